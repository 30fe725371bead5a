using System.Reflection;

namespace Comptime.Sandbox.Values;

/// <summary>Which members code at the call can use.</summary>
/// <param name="Project">The assembly whose internal members are open.</param>
/// <param name="Scope">The full names of the types whose private members are open.</param>
sealed record MemberAccessScope(Assembly Project, string[] Scope)
{
    public bool CanUse(MemberInfo member) =>
        !member.Name.Contains('<')
        && (
            !IsPrivilege(member)
            || (
                member.Module.Assembly == Project
                && Scope.Contains(RuntimeTypes.Definition(member.DeclaringType!).FullName)
            )
        )
        && (member.GetCustomAttribute<ObsoleteAttribute>() is not { IsError: true } || IsGuardedByCompiler(member));

    public bool CanGet(DataMember member) =>
        IsOpen(member.Info is PropertyInfo property ? property.GetMethod! : member.Info) && CanUse(member.Info);

    public bool CanSet(DataMember member) =>
        member.Info is FieldInfo { IsInitOnly: false } or PropertyInfo { CanWrite: true } && CanUse(member.Info);

    /// <summary>Whether only code inside a type can call this constructor, or set this member.</summary>
    public bool IsPrivilege(MemberInfo member) =>
        !IsOpen(member is PropertyInfo property ? property.SetMethod ?? property.GetMethod! : member);

    bool IsOpen(MemberInfo member) =>
        member is FieldInfo { IsPublic: true } or MethodBase { IsPublic: true }
        || (
            member.Module.Assembly == Project
            && member
                is FieldInfo { IsAssembly: true }
                    or FieldInfo { IsFamilyOrAssembly: true }
                    or MethodBase { IsAssembly: true }
                    or MethodBase { IsFamilyOrAssembly: true }
        );

    // The constructors of a type with required members are marked obsolete, to keep older compilers away.
    static bool IsGuardedByCompiler(MemberInfo member) =>
        member.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "CompilerFeatureRequiredAttribute");
}
