using System.Globalization;
using System.Reflection;

namespace Comptime.Sandbox.Values;

/// <summary>Where the value for one parameter of a constructor comes from.</summary>
/// <param name="Parameter">The parameter.</param>
/// <param name="Source">The member that holds its value, or null if it takes its default.</param>
sealed record ConstructorArgument(ParameterInfo Parameter, DataMember? Source)
{
    /// <summary>What else to try, where the value has to be searched for.</summary>
    public ArgumentGuesses? Guesses { get; init; }

    /// <summary>Whether a member of one type could hold what was passed for a parameter of another.</summary>
    public static bool CanComeFrom(Type memberType, Type parameterType)
    {
        if (parameterType.IsAssignableFrom(memberType) || Nullable.GetUnderlyingType(memberType) == parameterType)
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

    /// <summary>Whether both types are numbers, characters or enums, which a cast converts between.</summary>
    public static bool CanConvert(Type memberType, Type parameterType) =>
        IsNumber(memberType) && IsNumber(parameterType);

    /// <summary>The values to try for the parameter, the likeliest first.</summary>
    public object?[] CandidatesFor(object original)
    {
        var guessed = Guesses?.For(original) ?? [];
        if (Source is not null || Parameter.HasDefaultValue)
        {
            guessed = guessed.Prepend(ValueFor(original));
        }

        return [.. guessed.Distinct()];
    }

    /// <summary>What to pass for the parameter, to rebuild an object.</summary>
    public object? ValueFor(object original)
    {
        var value = Source is null ? Parameter.DefaultValue : Source.Get(original);
        var parameterType = MethodSignatures.TypeOf(Parameter);
        if (value is null)
        {
            // Reflection gives null for a struct's default. A new array holds one, and runs no constructor to make it.
            return parameterType.IsValueType ? Array.CreateInstance(parameterType, 1).GetValue(0) : null;
        }

        if (parameterType.IsInstanceOfType(value))
        {
            return value;
        }

        // Reflection also gives a number for the default of a nullable enum.
        var plainType = Nullable.GetUnderlyingType(parameterType) ?? parameterType;
        if (CanConvert(value.GetType(), plainType))
        {
            var number = Convert.ChangeType(value, Type.GetTypeCode(plainType), CultureInfo.InvariantCulture);
            return plainType.IsEnum ? Enum.ToObject(plainType, number) : number;
        }

        // The constructor may have copied its argument into a collection of another type, which is copied back here.
        if (CanCopyElements(value.GetType(), parameterType))
        {
            return CopyElements(value, parameterType);
        }

        return value;
    }

    static bool IsNumber(Type type) => Type.GetTypeCode(type) is >= TypeCode.Char and <= TypeCode.Decimal;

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

    public static object? CopyElements(object collection, Type arrayOrListType)
    {
        var methodName = arrayOrListType.IsArray ? nameof(Enumerable.ToArray) : nameof(Enumerable.ToList);
        var copy = typeof(Enumerable).GetMethod(methodName)!.MakeGenericMethod(ElementTypeOf(arrayOrListType));
        return copy.Invoke(null, [collection]);
    }

    static Type ElementTypeOf(Type arrayOrListType) =>
        arrayOrListType.GetElementType() ?? arrayOrListType.GenericTypeArguments[0];
}
