namespace Comptime.Sandbox.Values;

/// <summary>
/// Sorts the items of collections that have no order. They come in the order of string hashes, which differ in each
/// process, so without this each build would give another assembly.
/// </summary>
static class CanonicalOrder
{
    /// <summary>How many levels of an item go into its sort key. The limit also ends a cycle.</summary>
    const int MaxDepth = 8;

    public static IEnumerable<T> Sort<T>(IEnumerable<T> items) => SortBy(items, item => item);

    public static IEnumerable<KeyValuePair<TKey, TValue>> SortByKey<TKey, TValue>(
        IEnumerable<KeyValuePair<TKey, TValue>> pairs
    ) => SortBy(pairs, pair => pair.Key);

    static IEnumerable<T> SortBy<T, TKey>(IEnumerable<T> items, Func<T, TKey> keyOf)
    {
        if (typeof(TKey).IsPrimitive || typeof(TKey).IsEnum)
        {
            return items.OrderBy(keyOf);
        }

        return items.OrderBy(item => SortKeyOf(keyOf(item), typeof(TKey)), StringComparer.Ordinal);
    }

    static string SortKeyOf(object? key, Type declaredType) =>
        key as string ?? TextOfValue(key, declaredType, depth: 0);

    /// <summary>Text that depends only on what a value holds, and so is the same in every process.</summary>
    static string TextOfValue(object? value, Type declaredType, int depth)
    {
        if (value is null || RuntimeTypes.IsScalar(value.GetType()))
        {
            return $"{value?.GetType().Name} {value}";
        }

        if (depth == MaxDepth)
        {
            return "";
        }

        return TextOfRecipe(RecipeTable.Describe(value, declaredType), depth + 1);
    }

    static string TextOfRecipe(Recipe recipe, int depth)
    {
        var step = recipe.Step;
        var operands = recipe
            .Operands.Cast<object?>()
            .Select((operand, index) => TextOfValue(operand, step.SlotOf(index), depth));
        var fills = recipe.Fills.Select(fill => TextOfRecipe(fill, depth));
        var parts = string.Join(", ", operands.Concat(fills));
        return $"{step.Type.Name} {step.Template}({parts})";
    }
}
