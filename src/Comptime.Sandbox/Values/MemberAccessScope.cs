using System.Reflection;

namespace Comptime.Sandbox.Values;

/// <summary>Which members the code that is written for a call can use.</summary>
/// <param name="Project">The assembly whose internal members it can use.</param>
/// <param name="EnclosingTypes">The full names of the types whose private members it can use.</param>
sealed record MemberAccessScope(Assembly Project, string[] EnclosingTypes)
{
    /// <summary>Whether the code can call this constructor, or name this member.</summary>
    public bool CanUse(MemberInfo member)
    {
        var isCompilerGenerated = member.Name.Contains('<');
        if (isCompilerGenerated)
        {
            return false;
        }

        if (NeedsPrivateAccess(member) && !IsInEnclosingType(member))
        {
            return false;
        }

        return !IsErrorToUse(member);
    }

    public bool CanGet(DataMember member)
    {
        var getterOrField = member.Info is PropertyInfo property ? property.GetMethod! : member.Info;
        return IsOpenToProject(getterOrField) && CanUse(member.Info);
    }

    public bool CanSet(DataMember member)
    {
        var isWritable = member.Info is FieldInfo { IsInitOnly: false } or PropertyInfo { CanWrite: true };
        return isWritable && CanUse(member.Info);
    }

    /// <summary>Whether only code inside a type can call this constructor, or set this member.</summary>
    public bool NeedsPrivateAccess(MemberInfo member)
    {
        if (member is PropertyInfo property)
        {
            return !IsOpenToProject(property.SetMethod ?? property.GetMethod!);
        }

        return !IsOpenToProject(member);
    }

    bool IsInEnclosingType(MemberInfo member) =>
        IsInProject(member)
        && EnclosingTypes.Contains(RuntimeTypes.GenericDefinitionOf(member.DeclaringType!).FullName);

    bool IsOpenToProject(MemberInfo member) => IsPublic(member) || (IsInProject(member) && IsInternal(member));

    bool IsInProject(MemberInfo member) => member.Module.Assembly == Project;

    static bool IsPublic(MemberInfo member) => member is FieldInfo { IsPublic: true } or MethodBase { IsPublic: true };

    /// <summary>Whether a member is <c>internal</c> or <c>protected internal</c>.</summary>
    static bool IsInternal(MemberInfo member) =>
        member switch
        {
            FieldInfo field => field.IsAssembly || field.IsFamilyOrAssembly,
            MethodBase method => method.IsAssembly || method.IsFamilyOrAssembly,
            _ => false,
        };

    static bool IsErrorToUse(MemberInfo member)
    {
        if (member.GetCustomAttribute<ObsoleteAttribute>() is not { IsError: true })
        {
            return false;
        }

        // The constructors of a type with required members are marked obsolete only to keep older compilers away.
        var isOnlyForOlderCompilers = member.CustomAttributes.Any(attribute =>
            attribute.AttributeType.Name == "CompilerFeatureRequiredAttribute"
        );
        return !isOnlyForOlderCompilers;
    }
}
