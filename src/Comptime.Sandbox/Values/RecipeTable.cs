using Comptime.Sandbox.Values.Families;

namespace Comptime.Sandbox.Values;

/// <summary>Finds the recipe for a value, by asking each source of recipes in turn.</summary>
static class RecipeTable
{
    /// <summary>The project's <c>[ComptimeLiteral]</c> methods.</summary>
    public static List<Delegate> LiteralWriters { get; } = [];

    /// <exception cref="UnwritableValueException">There is no recipe.</exception>
    public static Recipe Describe(object? value, Type declaredType)
    {
        if (value is null)
        {
            return ConstructionStep.Null.With();
        }

        if (value is Recipe given)
        {
            return given;
        }

        var type = value.GetType();
        if (IsArrayOfAnotherValueType(type, declaredType))
        {
            var actualName = RuntimeTypes.DisplayName(type);
            var declaredName = RuntimeTypes.DisplayName(declaredType);
            throw new UnwritableValueException($"only the runtime, and not C#, takes {actualName} for {declaredName}");
        }

        if (RuntimeTypes.IsScalar(type))
        {
            return ConstructionStep.Scalar(type).With(value);
        }

        var recipe = StaticReferences.TryDescribe(value, declaredType)
            ?? TryDescribeWithLiteralWriter(value)
            ?? TryDescribeAsFrameworkType(value, type)
            ?? LockRecipes.TryDescribePlainObject(type)
            ?? SequenceRecipes.TryDescribe(value, declaredType)
            ?? TupleRecipes.TryDescribe(value)
            ?? ObjectPlan.CandidatesFor(value)[0].Describe(value);
        if (recipe.IsMutable && SequenceRecipes.IsReadOnlyInterface(declaredType))
        {
            return recipe.ReadOnly();
        }

        return recipe;
    }

    /// <summary>Describes a value as an array, or as a type that one of the families knows.</summary>
    /// <param name="value">The value.</param>
    /// <param name="type">Its type, or one of its base types.</param>
    public static Recipe? TryDescribeAsFrameworkType(object value, Type type)
    {
        if (value is Array array)
        {
            return DescribeArray(array, type);
        }

        return RecipeFamilies.TryDescribe(value, type);
    }

    // The runtime lets a byte[] stand for an sbyte[], and an array of enums for an int[]. No C# conversion does.
    static bool IsArrayOfAnotherValueType(Type type, Type declaredType)
    {
        if (type.GetElementType() is not { IsValueType: true } elementType)
        {
            return false;
        }

        var declaredElementType = declaredType.GetElementType() ?? declaredType.GenericTypeArguments.FirstOrDefault();
        return declaredElementType is not null && declaredElementType != elementType;
    }

    static Recipe DescribeArray(Array array, Type arrayType)
    {
        if (!CanCSharpMake(array, arrayType))
        {
            throw new UnwritableValueException("C# cannot make an array that does not start at 0");
        }

        return new Recipe(ConstructionStep.NewArray(arrayType), array) { IsMutable = array.Length > 0 };
    }

    static bool CanCSharpMake(Array array, Type arrayType)
    {
        if (array.Rank == 1)
        {
            return arrayType.IsSZArray;
        }

        return Enumerable.Range(0, array.Rank).All(dimension => array.GetLowerBound(dimension) == 0);
    }

    static Recipe? TryDescribeWithLiteralWriter(object value)
    {
        foreach (var writer in LiteralWriters)
        {
            // A writer is a Func<T, string>.
            var writtenType = writer.GetType().GenericTypeArguments[0];
            if (!writtenType.IsInstanceOfType(value))
            {
                continue;
            }

            if (writer.DynamicInvoke(value) is not string code)
            {
                throw new UnwritableValueException(
                    $"the [ComptimeLiteral] method '{writer.Method.Name}' returned null"
                );
            }

            return ConstructionStep.CustomLiteral(writtenType, code).With();
        }

        return null;
    }
}
