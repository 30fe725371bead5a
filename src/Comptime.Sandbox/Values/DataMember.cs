using System.Reflection;
using System.Runtime.CompilerServices;

namespace Comptime.Sandbox.Values;

/// <summary>An instance field or property.</summary>
/// <param name="info">The field or property.</param>
/// <param name="parent">The member that it is reached through, as <c>Smtp</c> is for <c>Smtp.Host</c>.</param>
sealed class DataMember(MemberInfo info, DataMember? parent = null)
{
    /// <summary>Finds the instance members, private ones too, that a type declares and does not inherit.</summary>
    public const BindingFlags DeclaredInstanceMembers =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public MemberInfo Info => info;

    /// <summary>The name in the source, also for a field that the compiler made.</summary>
    public string Name { get; } = parent is null ? SourceNameOf(info.Name) : $"{parent.Name}.{SourceNameOf(info.Name)}";

    /// <summary>The name as C#. Every keyword is all in lower case, so any such name is escaped.</summary>
    public string Identifier => string.Join('.', Name.Split('.').Select(Escape));

    /// <summary>What the member adds to the <see cref="ValuePath"/> in a message.</summary>
    public string Label => "." + Name;

    public Type Type => info is FieldInfo fieldInfo ? fieldInfo.FieldType : ((PropertyInfo)info).PropertyType;

    /// <summary>Whether it only stores its value, so that setting it runs no code of the user's.</summary>
    public bool IsFieldOrAutoProperty =>
        info is not PropertyInfo property || property.GetMethod!.IsDefined(typeof(CompilerGeneratedAttribute));

    // By name, since a project for an older framework declares the attribute itself.
    public bool IsRequired =>
        info.CustomAttributes.Any(attribute => attribute.AttributeType.Name == nameof(RequiredMemberAttribute));

    /// <summary>Whether it is a property with <c>init</c>, which no statement can assign.</summary>
    public bool IsInitOnly =>
        info is PropertyInfo { SetMethod: { } setter }
        && setter.ReturnParameter.GetRequiredCustomModifiers().Any(modifier => modifier.Name == nameof(IsExternalInit));

    public static DataMember ForProperty(Type owner, string propertyName) => new(owner.GetProperty(propertyName)!);

    /// <summary>The readable properties, then the fields, of a type and its own base types.</summary>
    public static DataMember[] AllOf(Type type)
    {
        var declaringTypes = type.IsInterface ? type.GetInterfaces().Prepend(type) : RuntimeTypes.SelfAndOwnBases(type);

        // Of a property and the one that it overrides or hides, only the most derived is kept.
        var properties = declaringTypes
            .SelectMany(declaringType => declaringType.GetProperties(DeclaredInstanceMembers))
            .Where(CanReadByReflection)
            .DistinctBy(property => property.Name)
            .Select(property => new DataMember(property));
        return [.. properties, .. RuntimeTypes.FieldsOf(type)];
    }

    /// <summary>This member of the object that another member holds.</summary>
    public DataMember Within(DataMember holder) => new(info, holder);

    public object? Get(object owner)
    {
        var holder = HolderIn(owner);
        return info is FieldInfo field ? field.GetValue(holder) : ((PropertyInfo)info).GetValue(holder);
    }

    /// <returns>False if a getter throws, or if a member on the way is null.</returns>
    public bool TryGet(object owner, out object? value)
    {
        try
        {
            value = Get(owner);
            return true;
        }
        catch (Exception error) when (error is TargetInvocationException or TargetException)
        {
            value = null;
            return false;
        }
    }

    /// <returns>The owner.</returns>
    public object Set(object owner, object? value)
    {
        if (info is FieldInfo field)
        {
            field.SetValue(HolderIn(owner), value);
        }
        else
        {
            ((PropertyInfo)info).SetValue(HolderIn(owner), value);
        }

        return owner;
    }

    object? HolderIn(object owner) => parent is null ? owner : parent.Get(owner);

    static string Escape(string name) => name.All(char.IsAsciiLetterLower) ? "@" + name : name;

    static bool CanReadByReflection(PropertyInfo property) =>
        property.CanRead
        && !property.PropertyType.IsByRefLike
        && !property.PropertyType.IsByRef
        && property.GetIndexParameters().Length == 0;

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
