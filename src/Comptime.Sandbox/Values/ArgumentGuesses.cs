using System.Reflection;
using System.Text;

namespace Comptime.Sandbox.Values;

/// <summary>
/// The values to try for a parameter that no member holds, but that shapes the object: a flag, a mode, the length of an
/// array, text that is kept as bytes, or the items of a collection.
/// </summary>
/// <param name="parameter">The parameter.</param>
/// <param name="reached">The fields whose values the constructor works out from it.</param>
sealed class ArgumentGuesses(ParameterInfo parameter, DataMember[] reached)
{
    const int MaxDepth = 2;

    readonly Type parameterType = MethodSignatures.TypeOf(parameter);

    bool IsChoice => parameterType == typeof(bool) || parameterType.IsEnum;

    bool IsLengthOrText => reached.Length > 0 && (parameterType == typeof(int) || parameterType == typeof(string));

    /// <summary>Whether there can be anything to try, for objects of a type.</summary>
    public bool ExistFor(Type owner) => IsChoice || IsLengthOrText || AreItemsOf(owner);

    /// <summary>Whether the parameter would take the items of an object of a type.</summary>
    public bool AreItemsOf(Type owner) => ItemTypeFor(owner) is not null;

    /// <summary>The values to try, the likeliest first. A wrong one shows whether the parameter matters.</summary>
    public IEnumerable<object?> For(object original)
    {
        if (parameterType == typeof(bool))
        {
            return [false, true];
        }

        if (parameterType.IsEnum)
        {
            return Enum.GetValues(parameterType).Cast<object?>();
        }

        if (ItemTypeFor(original.GetType()) is { } itemType)
        {
            var arrayType = itemType.MakeArrayType();
            var carrier = parameterType.IsAssignableFrom(arrayType) ? arrayType : parameterType;
            var noItems = Array.CreateInstance(itemType, 0);
            return
            [
                ConstructorArgument.CopyElements(original, carrier),
                ConstructorArgument.CopyElements(noItems, carrier),
            ];
        }

        var arrays = reached.SelectMany(field => ArraysIn(field.Get(original), depth: 0));
        if (parameterType == typeof(int))
        {
            return arrays.SelectMany(array => new object?[] { array.Length, array.Length + 1 });
        }

        return arrays.Select(TextIn).OfType<string>().SelectMany(text => new object?[] { text, text + "?" });
    }

    /// <summary>The type of the owner's items, if it is a collection and the parameter can take all of them.</summary>
    Type? ItemTypeFor(Type owner)
    {
        var itemType = parameterType.GetElementType() ?? parameterType.GenericTypeArguments.FirstOrDefault();
        if (itemType is null || itemType.IsByRefLike || RuntimeTypes.IsPointer(itemType))
        {
            return null;
        }

        var takesItems =
            parameterType.IsAssignableFrom(itemType.MakeArrayType())
            || parameterType == typeof(List<>).MakeGenericType(itemType);
        var hasItems =
            owner.IsAssignableTo(typeof(IReadOnlyCollection<>).MakeGenericType(itemType))
            || owner.IsAssignableTo(typeof(ICollection<>).MakeGenericType(itemType));
        return takesItems && hasItems ? itemType : null;
    }

    static IEnumerable<Array> ArraysIn(object? value, int depth)
    {
        if (value is Array array)
        {
            return [array];
        }

        if (value is null || depth == MaxDepth || RuntimeTypes.IsFramework(value.GetType()))
        {
            return [];
        }

        return RuntimeTypes.FieldsOf(value.GetType()).SelectMany(field => ArraysIn(field.Get(value), depth + 1));
    }

    static string? TextIn(Array array) =>
        array switch
        {
            byte[] bytes => Encoding.UTF8.GetString(bytes),
            char[] characters => new string(characters),
            _ => null,
        };
}
