using System.Collections;
using System.Collections.ObjectModel;

namespace Comptime.Sandbox.Values;

/// <summary>
/// Compares a value with its rebuilt copy: objects field by field, and the framework's types by their recipes.
/// Each method returns null, or the first difference in words, with the path left pointing at it.
/// </summary>
sealed class RebuildComparer(ValuePath path)
{
    const int MaxShownTextLength = 60;

    readonly Dictionary<object, object?> copiesByOriginal = new(ReferenceEqualityComparer.Instance);

    public string? CompareValues(object? original, object? rebuilt, Type declaredType)
    {
        if (RuntimeTypes.HasIdentity(original))
        {
            var isFirstVisit = copiesByOriginal.TryAdd(original, rebuilt);
            if (!isFirstVisit)
            {
                return CompareWithEarlierCopy(original, rebuilt);
            }
        }

        if (ReferenceEquals(original, rebuilt))
        {
            return null;
        }

        if (original is null || rebuilt is null || RuntimeTypes.IsScalar(original.GetType()))
        {
            return CompareScalars(original, rebuilt);
        }

        // A plan may miss part of an object, so equal recipes would prove nothing.
        var originalRecipe = TryDescribe(original, declaredType);
        if (originalRecipe is null || originalRecipe.IsFromPlan)
        {
            if (StaticReferences.TryDescribe(rebuilt, declaredType) is { Step.StaticHolder.Length: > 0 })
            {
                return "the original is an object of its own, but it is rebuilt as that of a static field";
            }

            return CompareObjects(original, rebuilt);
        }

        return CompareRecipes(originalRecipe, RecipeTable.Describe(rebuilt, declaredType));
    }

    /// <summary>Compares two objects without asking for a recipe, which may still be in the making.</summary>
    public string? CompareByFields(object original, object rebuilt)
    {
        copiesByOriginal[original] = rebuilt;
        return CompareObjects(original, rebuilt);
    }

    /// <returns>Null for a part that cannot be written, but can be compared once a constructor has made it.</returns>
    static Recipe? TryDescribe(object value, Type declaredType)
    {
        try
        {
            return RecipeTable.Describe(value, declaredType);
        }
        catch (UnwritableValueException error)
            when (error.Code == DiagnosticCodes.Unwritable && CanCompareFields(value))
        {
            return null;
        }
    }

    static bool CanCompareFields(object value) =>
        !RuntimeTypes.IsFramework(value.GetType()) && ObjectPlanner.IsPlainData(value.GetType());

    string? CompareWithEarlierCopy(object original, object? rebuilt)
    {
        if (ReferenceEquals(copiesByOriginal[original], rebuilt))
        {
            return null;
        }

        return "an object that is shared with another part would become a copy";
    }

    string? CompareObjects(object original, object rebuilt)
    {
        var type = original.GetType();
        if (type != rebuilt.GetType())
        {
            return $"the original is a {RuntimeTypes.DisplayName(type)}, "
                + $"but it is rebuilt as a {RuntimeTypes.DisplayName(rebuilt.GetType())}";
        }

        return CompareFields(original, rebuilt, type) ?? CompareFrameworkState(original, rebuilt, type);
    }

    string? CompareFields(object original, object rebuilt, Type type)
    {
        foreach (var field in RuntimeTypes.FieldsOf(type))
        {
            path.Enter(field.Label);
            if (CompareValues(field.Get(original), field.Get(rebuilt), field.Type) is { } difference)
            {
                // Only the innermost type is named, and a difference that has its name ends in a parenthesis.
                var namesType = difference.EndsWith(')');
                return namesType ? difference : $"{difference} (in {RuntimeTypes.DisplayName(type)})";
            }

            path.Leave();
        }

        return null;
    }

    /// <summary>Compares what the fields do not show, such as the items of a class that derives from a list.</summary>
    string? CompareFrameworkState(object original, object rebuilt, Type type)
    {
        if (RuntimeTypes.FrameworkBaseWithState(type) is { } baseType)
        {
            if (RuntimeTypes.GenericDefinitionOf(baseType) == typeof(KeyedCollection<,>))
            {
                return CompareKeyedCollections(original, rebuilt, baseType);
            }

            // This abstract class holds only its line ending and its format provider.
            if (baseType == typeof(TextWriter))
            {
                return CompareFields(original, rebuilt, baseType);
            }

            var originalRecipe = RecipeTable.TryDescribeAsFrameworkType(original, baseType);
            if (originalRecipe is null)
            {
                throw UnwritableValueException.Unsupported(baseType);
            }

            var rebuiltRecipe = RecipeTable.TryDescribeAsFrameworkType(rebuilt, baseType)!;
            return CompareRecipes(originalRecipe, rebuiltRecipe);
        }

        // Equals says nothing about a value that does not even equal itself, as one that holds a NaN may not.
        if (RuntimeTypes.IsFramework(type) && !original.Equals(rebuilt) && original.Equals(original))
        {
            return $"{RuntimeTypes.DisplayName(type)} has hidden state";
        }

        return null;
    }

    // The class is abstract, so it has no recipe.
    string? CompareKeyedCollections(object original, object rebuilt, Type keyedType)
    {
        var comparer = DataMember.ForProperty(keyedType, nameof(KeyedCollection<,>.Comparer));
        var originalItems = RecipeTable.TryDescribeAsFrameworkType(original, keyedType.BaseType!)!;
        var rebuiltItems = RecipeTable.TryDescribeAsFrameworkType(rebuilt, keyedType.BaseType!)!;
        return CompareValues(comparer.Get(original), comparer.Get(rebuilt), comparer.Type)
            ?? CompareRecipes(originalItems, rebuiltItems)
            ?? CompareKeys(original, rebuilt, keyedType);
    }

    // An item stays under the key that it had when it was added.
    string? CompareKeys(object original, object rebuilt, Type keyedType)
    {
        var property = keyedType.GetProperty("Dictionary", DataMember.DeclaredInstanceMembers)!;
        if (property.GetValue(original) is not IDictionary originalIndex)
        {
            return null;
        }

        var rebuiltIndex = (IDictionary?)property.GetValue(rebuilt);
        foreach (DictionaryEntry entry in originalIndex)
        {
            if (CompareValues(entry.Value, rebuiltIndex?[entry.Key], keyedType.GenericTypeArguments[1]) is not null)
            {
                return "one of its items would be found under another key";
            }
        }

        return null;
    }

    string? CompareRecipes(Recipe original, Recipe rebuilt)
    {
        var haveSameShape =
            original.Step == rebuilt.Step
            && original.Operands.Length == rebuilt.Operands.Length
            && original.Fills.Count == rebuilt.Fills.Count;
        if (!haveSameShape)
        {
            var typeName = RuntimeTypes.DisplayName(original.Step.Type);
            return $"its constructor and accessible members rebuild this {typeName} "
                + "with another type, comparer or number of elements";
        }

        if (original.Step.IsArrayOfPrimitives)
        {
            return ComparePrimitiveArrays(original.Operands, rebuilt.Operands);
        }

        return CompareOperands(original, rebuilt) ?? CompareFills(original, rebuilt);
    }

    string? CompareOperands(Recipe original, Recipe rebuilt)
    {
        var pairs = original.Operands.Cast<object?>().Zip(rebuilt.Operands.Cast<object?>());
        var index = 0;
        foreach (var (originalOperand, rebuiltOperand) in pairs)
        {
            path.EnterOperand(original.Step, index);
            if (CompareValues(originalOperand, rebuiltOperand, original.Step.SlotOf(index)) is { } difference)
            {
                return difference;
            }

            path.Leave();
            index++;
        }

        return null;
    }

    string? CompareFills(Recipe original, Recipe rebuilt)
    {
        foreach (var (originalFill, rebuiltFill) in original.Fills.Zip(rebuilt.Fills))
        {
            path.Enter(originalFill.Label);
            if (CompareRecipes(originalFill, rebuiltFill) is { } difference)
            {
                return difference;
            }

            path.Leave();
        }

        return null;
    }

    static string? ComparePrimitiveArrays(Array original, Array rebuilt)
    {
        if (ValueEncoder.BytesOf(original).SequenceEqual(ValueEncoder.BytesOf(rebuilt)))
        {
            return null;
        }

        return "its constructor and accessible members rebuild other elements";
    }

    static string? CompareScalars(object? original, object? rebuilt)
    {
        if (AreSameScalar(original, rebuilt))
        {
            return null;
        }

        return $"the original is {Show(original)}, "
            + $"but its constructor and accessible members rebuild it as {Show(rebuilt)}";
    }

    // Bit for bit, since Equals takes 0.0 for -0.0, one NaN for another, and 1.0m for 1.00m.
    static bool AreSameScalar(object? original, object? rebuilt)
    {
        if (original is double originalDouble && rebuilt is double rebuiltDouble)
        {
            return BitConverter.DoubleToInt64Bits(originalDouble) == BitConverter.DoubleToInt64Bits(rebuiltDouble);
        }

        if (original is float originalFloat && rebuilt is float rebuiltFloat)
        {
            return BitConverter.SingleToInt32Bits(originalFloat) == BitConverter.SingleToInt32Bits(rebuiltFloat);
        }

        if (original is decimal originalDecimal && rebuilt is decimal rebuiltDecimal)
        {
            return decimal.GetBits(originalDecimal).AsSpan().SequenceEqual(decimal.GetBits(rebuiltDecimal));
        }

        return Equals(original, rebuilt);
    }

    /// <summary>A value as a message shows it.</summary>
    static string Show(object? value)
    {
        if (value is Enum or string { Length: > MaxShownTextLength })
        {
            return $"another {value.GetType().Name}";
        }

        if (value is null || RuntimeTypes.IsScalar(value.GetType()))
        {
            return ScalarLiteral.Of(value);
        }

        return $"a {RuntimeTypes.DisplayName(value.GetType())}";
    }
}
