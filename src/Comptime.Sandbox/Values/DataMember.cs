using System.Reflection;
using System.Runtime.CompilerServices;

namespace Comptime.Sandbox.Values;

/// <summary>An instance field or property.</summary>
sealed class DataMember(MemberInfo info)
{
    public const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public MemberInfo Info => info;

    /// <summary>The name in the source, also for the field behind a property or a primary constructor's parameter.</summary>
    public string Name { get; } = info.Name.StartsWith('<') ? info.Name[1..info.Name.IndexOf('>')] : info.Name;

    /// <summary>The name as an identifier. Every keyword is in lower case.</summary>
    public string Code => Name.All(char.IsAsciiLetterLower) ? "@" + Name : Name;

    public Type Type => (info as FieldInfo)?.FieldType ?? ((PropertyInfo)info).PropertyType;

    /// <summary>Whether setting it runs no code of the user's.</summary>
    public bool IsPlain =>
        info is not PropertyInfo property || property.GetMethod!.IsDefined(typeof(CompilerGeneratedAttribute));

    public bool IsRequired =>
        info.CustomAttributes.Any(attribute => attribute.AttributeType.Name == nameof(RequiredMemberAttribute));

    public static DataMember Named(Type type, string property) => new(type.GetProperty(property)!);

    public object? Get(object owner) =>
        info is FieldInfo field ? field.GetValue(owner) : ((PropertyInfo)info).GetValue(owner);

    public object Set(object owner, object? value)
    {
        (info as FieldInfo)?.SetValue(owner, value);
        (info as PropertyInfo)?.SetValue(owner, value);
        return owner;
    }
}
