using System.Reflection;
using System.Runtime.CompilerServices;

namespace Comptime.Sandbox.Values;

/// <summary>An instance field or property.</summary>
sealed class DataMember(MemberInfo info)
{
    /// <summary>Finds the instance members, private ones too, that a type declares and does not inherit.</summary>
    public const BindingFlags DeclaredInstanceMembers =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public MemberInfo Info => info;

    /// <summary>The name in the source, also for a field that the compiler made.</summary>
    public string Name { get; } = SourceNameOf(info.Name);

    /// <summary>The name as C#. Every keyword is all in lower case, so any such name is escaped.</summary>
    public string Identifier => Name.All(char.IsAsciiLetterLower) ? "@" + Name : Name;

    /// <summary>What the member adds to the <see cref="ValuePath"/> in a message.</summary>
    public string Label => "." + Name;

    public Type Type => info is FieldInfo fieldInfo ? fieldInfo.FieldType : ((PropertyInfo)info).PropertyType;

    /// <summary>Whether it only stores its value, so that setting it runs no code of the user's.</summary>
    public bool IsFieldOrAutoProperty =>
        info is not PropertyInfo property || property.GetMethod!.IsDefined(typeof(CompilerGeneratedAttribute));

    // By name, since a project for an older framework declares the attribute itself.
    public bool IsRequired =>
        info.CustomAttributes.Any(attribute => attribute.AttributeType.Name == nameof(RequiredMemberAttribute));

    public static DataMember ForProperty(Type owner, string propertyName) => new(owner.GetProperty(propertyName)!);

    public object? Get(object owner) =>
        info is FieldInfo field ? field.GetValue(owner) : ((PropertyInfo)info).GetValue(owner);

    /// <returns>The owner.</returns>
    public object Set(object owner, object? value)
    {
        if (info is FieldInfo field)
        {
            field.SetValue(owner, value);
        }
        else
        {
            ((PropertyInfo)info).SetValue(owner, value);
        }

        return owner;
    }

    // The field behind a property is <Name>k__BackingField, and that behind a primary constructor's parameter <name>P.
    static string SourceNameOf(string metadataName)
    {
        if (metadataName.StartsWith('<'))
        {
            return metadataName[1..metadataName.IndexOf('>')];
        }

        return metadataName;
    }
}
