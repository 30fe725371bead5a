using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Comptime.Sandbox.Values;

/// <summary>Questions about run-time types.</summary>
static class RuntimeTypes
{
    static readonly Dictionary<Type, DataMember[]> FieldsByType = [];

    /// <summary>How a scalar is stored in an instruction. Other types give <see cref="TypeCode.Object"/>.</summary>
    public static TypeCode ScalarCodeOf(Type type)
    {
        var code = Type.GetTypeCode(type);
        return code is TypeCode.DateTime or TypeCode.DBNull ? TypeCode.Object : code;
    }

    /// <summary>Whether a type is one that C# has literals for, or an enum.</summary>
    public static bool IsScalar(Type type) => ScalarCodeOf(type) != TypeCode.Object;

    /// <summary>Whether a type is one of .NET's own. The project and its libraries are loaded elsewhere.</summary>
    public static bool IsFramework(Type type) =>
        AssemblyLoadContext.GetLoadContext(type.Assembly) == AssemblyLoadContext.Default;

    public static bool IsAnonymous(Type type) => type.Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal);

    /// <summary>Whether a program could tell this object from an equal one, so that sharing it must be kept.</summary>
    public static bool HasIdentity([NotNullWhen(true)] object? value) =>
        value is not (null or string or ValueType or Recipe or Type or Array { Length: 0 });

    /// <summary>A generic type without its type arguments. Any other type is its own definition.</summary>
    public static Type GenericDefinitionOf(Type type) => type.IsGenericType ? type.GetGenericTypeDefinition() : type;

    /// <returns>The form of a generic interface that a type is or implements, or null.</returns>
    public static Type? FindInterface(Type type, Type definition) =>
        type.GetInterfaces().Append(type).FirstOrDefault(candidate => GenericDefinitionOf(candidate) == definition);

    /// <summary>The type, then its base types as far as they are not the framework's.</summary>
    public static IEnumerable<Type> SelfAndOwnBases(Type type)
    {
        yield return type;

        var baseType = type.BaseType;
        while (baseType is not null && !IsFramework(baseType))
        {
            yield return baseType;
            baseType = baseType.BaseType;
        }
    }

    /// <summary>The framework class, such as a list, whose state a type inherits. Null if there is none.</summary>
    public static Type? FrameworkBaseWithState(Type type)
    {
        var frameworkBase = SelfAndOwnBases(type).Last().BaseType;
        if (frameworkBase is null || frameworkBase.GetFields(DataMember.DeclaredInstanceMembers).Length == 0)
        {
            return null;
        }

        return frameworkBase;
    }

    /// <summary>The instance fields, private ones too, of <see cref="SelfAndOwnBases"/>.</summary>
    public static DataMember[] FieldsOf(Type type)
    {
        if (!FieldsByType.TryGetValue(type, out var fields))
        {
            fields = SelfAndOwnBases(type)
                .SelectMany(declaringType => declaringType.GetFields(DataMember.DeclaredInstanceMembers))
                .Select(field => new DataMember(field))
                .ToArray();
            FieldsByType[type] = fields;
        }

        return fields;
    }

    /// <summary>Whether one of an object's fields refers to another object.</summary>
    public static bool HoldsInField(object holder, object content) =>
        Array.Exists(FieldsOf(holder.GetType()), field => ReferenceEquals(field.Get(holder), content));

    /// <summary>Whether reflection would miss part of a type's state: an inline array, a buffer or a pointer.</summary>
    public static bool HasRawMemory(Type type) =>
        type.IsDefined(typeof(InlineArrayAttribute), inherit: false)
        || type.IsDefined(typeof(UnsafeValueTypeAttribute), inherit: false)
        || Array.Exists(FieldsOf(type), field => IsPointer(field.Type));

    public static bool IsPointer(Type type) => type.IsPointer || type.IsFunctionPointer;

    /// <summary>A type as a message shows it, such as <c>List&lt;Int32&gt;</c>.</summary>
    public static string DisplayName(Type type)
    {
        if (!type.IsConstructedGenericType || IsAnonymous(type))
        {
            return type.Name;
        }

        var nameWithoutArity = type.Name.Split('`')[0];
        var typeArguments = string.Join(", ", type.GenericTypeArguments.Select(DisplayName));
        return $"{nameWithoutArity}<{typeArguments}>";
    }
}
