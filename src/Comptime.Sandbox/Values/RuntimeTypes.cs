using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Comptime.Sandbox.Values;

/// <summary>Questions about run-time types.</summary>
static class RuntimeTypes
{
    static readonly Dictionary<Type, DataMember[]> Fields = [];

    /// <summary>How a value of a type is stored in an instruction, or <see cref="TypeCode.Object"/> if it is not.</summary>
    public static TypeCode CodeOf(Type type) =>
        Type.GetTypeCode(type) is var code and not (TypeCode.DateTime or TypeCode.DBNull) ? code : TypeCode.Object;

    public static bool IsScalar(Type type) => CodeOf(type) != TypeCode.Object;

    /// <summary>Whether a type is one of .NET's own. The project and its libraries are loaded apart from those.</summary>
    public static bool IsFramework(Type type) =>
        AssemblyLoadContext.GetLoadContext(type.Assembly) == AssemblyLoadContext.Default;

    public static bool IsAnonymous(Type type) => type.Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal);

    public static Type Definition(Type type) => type.IsGenericType ? type.GetGenericTypeDefinition() : type;

    /// <summary>The type and its bases, down to the first that belongs to the framework.</summary>
    public static IEnumerable<Type> OwnLevels(Type type)
    {
        for (var level = type; level is not null && (level == type || !IsFramework(level)); level = level.BaseType)
        {
            yield return level;
        }
    }

    /// <summary>The framework class, such as a list, whose state a type inherits.</summary>
    public static Type? FrameworkBase(Type type) =>
        OwnLevels(type).Last().BaseType is { } inherited && inherited.GetFields(DataMember.Declared).Length > 0
            ? inherited
            : null;

    public static DataMember[] FieldsOf(Type type) =>
        Fields.TryGetValue(type, out var fields)
            ? fields
            : Fields[type] = [
                .. OwnLevels(type)
                    .SelectMany(level => level.GetFields(DataMember.Declared))
                    .Select(field => new DataMember(field)),
            ];

    /// <summary>Whether reflection would miss part of a type's state.</summary>
    public static bool HasRawMemory(Type type) =>
        type.IsDefined(typeof(InlineArrayAttribute))
        || type.IsDefined(typeof(UnsafeValueTypeAttribute))
        || Array.Exists(FieldsOf(type), field => field.Type.IsPointer || field.Type.IsFunctionPointer);

    public static TypeName NameOf(Type type) =>
        type switch
        {
            { IsArray: true } => new("", "", [NameOf(type.GetElementType()!)], type.GetArrayRank(), []),
            { FullName: null } or { HasElementType: true } => throw new UnwritableValueException(
                $"the type {type.Name} has no name in C#"
            ),
            _ when IsAnonymous(type) => new(
                "",
                "",
                [.. type.GenericTypeArguments.Select(NameOf)],
                0,
                [.. type.GetProperties().Select(property => property.Name)]
            ),
            _ => new(
                Definition(type).FullName!,
                type.Assembly.GetName().Name!,
                [.. type.GenericTypeArguments.Select(NameOf)],
                0,
                []
            ),
        };

    /// <summary>A type as a message shows it.</summary>
    public static string Show(Type type) =>
        type.IsConstructedGenericType && !IsAnonymous(type)
            ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(Show))}>"
            : type.Name;

    static bool IsDefined(this Type type, Type attribute) => type.IsDefined(attribute, inherit: false);
}
