using System.Reflection;

namespace Comptime.Sandbox.Values;

/// <summary>Where the value for one parameter of a constructor comes from.</summary>
/// <param name="Parameter">The parameter.</param>
/// <param name="Source">The member that holds its value, or null if it takes its default.</param>
sealed record ConstructorArgument(ParameterInfo Parameter, DataMember? Source)
{
    /// <summary>Whether a member of one type could hold what was passed for a parameter of another.</summary>
    public static bool CanComeFrom(Type memberType, Type parameterType)
    {
        if (parameterType.IsAssignableFrom(memberType))
        {
            return true;
        }

        // A member may show its argument as a base type, as an IReadOnlyList<T> does a List<T>.
        if (!memberType.IsValueType && memberType.IsAssignableFrom(parameterType))
        {
            return true;
        }

        return CanCopyElements(memberType, parameterType);
    }

    /// <summary>What to pass for the parameter, to rebuild an object.</summary>
    public object? ValueFor(object original)
    {
        if (Source is null)
        {
            return DefaultValue();
        }

        var value = Source.Get(original);
        var parameterType = Parameter.ParameterType;
        if (value is null || parameterType.IsInstanceOfType(value))
        {
            return value;
        }

        // The constructor may have copied its argument into a collection of another type, which is copied back here.
        if (CanCopyElements(value.GetType(), parameterType))
        {
            return CopyElements(value, parameterType);
        }

        return value;
    }

    object? DefaultValue()
    {
        var value = Parameter.DefaultValue;

        // Reflection gives null for a struct's default. A new array holds one, and runs no constructor to make it.
        if (value is null && Parameter.ParameterType.IsValueType)
        {
            return Array.CreateInstance(Parameter.ParameterType, 1).GetValue(0);
        }

        return value;
    }

    static bool CanCopyElements(Type sourceType, Type parameterType)
    {
        var isArrayOrList =
            parameterType.IsSZArray || RuntimeTypes.GenericDefinitionOf(parameterType) == typeof(List<>);
        if (!isArrayOrList)
        {
            return false;
        }

        // A pointer cannot be a type argument.
        var elementType = ElementTypeOf(parameterType);
        return !RuntimeTypes.IsPointer(elementType)
            && typeof(IEnumerable<>).MakeGenericType(elementType).IsAssignableFrom(sourceType);
    }

    static object? CopyElements(object collection, Type arrayOrListType)
    {
        var methodName = arrayOrListType.IsArray ? nameof(Enumerable.ToArray) : nameof(Enumerable.ToList);
        var copy = typeof(Enumerable).GetMethod(methodName)!.MakeGenericMethod(ElementTypeOf(arrayOrListType));
        return copy.Invoke(null, [collection]);
    }

    static Type ElementTypeOf(Type arrayOrListType) =>
        arrayOrListType.GetElementType() ?? arrayOrListType.GenericTypeArguments[0];
}
