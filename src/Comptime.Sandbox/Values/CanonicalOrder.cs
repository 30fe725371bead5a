namespace Comptime.Sandbox.Values;

/// <summary>An order for collections that have none. Theirs follows string hashes, which differ in each process, and so would the assembly.</summary>
static class CanonicalOrder
{
    const int MaxDepth = 8;

    public static IEnumerable<T> Order<T>(IEnumerable<T> items) => By(items, item => item);

    public static IEnumerable<KeyValuePair<TKey, TValue>> OrderByKey<TKey, TValue>(
        IEnumerable<KeyValuePair<TKey, TValue>> entries
    ) => By(entries, entry => entry.Key);

    static IEnumerable<T> By<T, TKey>(IEnumerable<T> items, Func<T, TKey> key) =>
        typeof(TKey).IsPrimitive || typeof(TKey).IsEnum
            ? items.OrderBy(key)
            : items.OrderBy(item => key(item) as string ?? Spell(key(item), typeof(TKey), 0), StringComparer.Ordinal);

    static string Spell(object? value, Type declared, int depth) =>
        value is null || RuntimeTypes.IsScalar(value.GetType()) ? $"{value?.GetType().Name} {value}"
        : depth == MaxDepth ? ""
        : Spell(RecipeTable.Describe(value, declared), depth + 1);

    static string Spell(Recipe recipe, int depth) =>
        $"{recipe.Step.Type.Name} {recipe.Step.Template}({string.Join(", ", [
        .. recipe.Operands.Cast<object?>().Select((operand, index) => Spell(operand, recipe.Step.SlotOf(index), depth)),
        .. recipe.Fills.Select(fill => Spell(fill, depth))])})";
}
