using System.Collections.Frozen;
using System.Collections.Immutable;

namespace Comptime.Sandbox.Values.Families;

/// <summary>The immutable and the frozen collections.</summary>
static class ImmutableRecipes
{
    public static Recipe Describe<T>(ImmutableArray<T> array)
    {
        if (array.IsDefault)
        {
            return Recipe.Default<ImmutableArray<T>>();
        }

        return CreateRange(typeof(ImmutableArray), array);
    }

    public static Recipe Describe<T>(ImmutableList<T> list) => CreateRange(typeof(ImmutableList), list);

    public static Recipe Describe<T>(ImmutableQueue<T> queue) => CreateRange(typeof(ImmutableQueue), queue);

    public static Recipe Describe<T>(ImmutableStack<T> stack) => CreateRange(typeof(ImmutableStack), stack.Reverse());

    public static Recipe Describe<T>(ImmutableHashSet<T> set)
    {
        var comparer = ComparerOperands.ForEquality(set.KeyComparer);
        return CreateSet(typeof(ImmutableHashSet), comparer, CanonicalOrder.Sort(set));
    }

    public static Recipe Describe<T>(ImmutableSortedSet<T> set)
    {
        var comparer = ComparerOperands.ForOrder(set.KeyComparer);
        return CreateSet(typeof(ImmutableSortedSet), comparer, set);
    }

    public static Recipe Describe<TKey, TValue>(ImmutableDictionary<TKey, TValue> dictionary)
        where TKey : notnull
    {
        var keyComparer = Recipe.WithStaticType(dictionary.KeyComparer);
        var pairs = CanonicalOrder.SortByKey(dictionary);
        return CreateDictionary(typeof(ImmutableDictionary), keyComparer, dictionary.ValueComparer, pairs);
    }

    public static Recipe Describe<TKey, TValue>(ImmutableSortedDictionary<TKey, TValue> dictionary)
        where TKey : notnull
    {
        var keyComparer = Recipe.WithStaticType(dictionary.KeyComparer);
        return CreateDictionary(typeof(ImmutableSortedDictionary), keyComparer, dictionary.ValueComparer, dictionary);
    }

    public static Recipe Describe<T>(FrozenSet<T> set)
    {
        var items = Recipe.ArrayOf(CanonicalOrder.Sort(set));
        var comparer = Recipe.WithStaticType(set.Comparer);
        return Recipe.CallGeneric(typeof(FrozenSet), nameof(FrozenSet.ToFrozenSet), [typeof(T)], items, comparer);
    }

    public static Recipe Describe<TKey, TValue>(FrozenDictionary<TKey, TValue> dictionary)
        where TKey : notnull
    {
        var pairs = Recipe.ArrayOf(CanonicalOrder.SortByKey(dictionary));
        var comparer = Recipe.WithStaticType(dictionary.Comparer);
        return Recipe.CallGeneric(
            typeof(FrozenDictionary),
            nameof(FrozenDictionary.ToFrozenDictionary),
            [typeof(TKey), typeof(TValue)],
            pairs,
            comparer
        );
    }

    static Recipe CreateRange<T>(Type factory, IEnumerable<T> items) =>
        Recipe.CallGeneric(factory, "CreateRange", [typeof(T)], Recipe.ArrayOf(items));

    static Recipe CreateSet<T>(Type factory, object?[] comparerOperands, IEnumerable<T> items) =>
        Recipe.CallGeneric(factory, "CreateRange", [typeof(T)], [.. comparerOperands, Recipe.ArrayOf(items)]);

    // The comparer of keys is always passed, since no overload takes that of values without it.
    static Recipe CreateDictionary<TKey, TValue>(
        Type factory,
        object keyComparerOperand,
        IEqualityComparer<TValue> valueComparer,
        IEnumerable<KeyValuePair<TKey, TValue>> pairs
    )
    {
        var valueComparerOperands = ComparerOperands.ForEquality(valueComparer);
        object?[] operands = [keyComparerOperand, .. valueComparerOperands, Recipe.ArrayOf(pairs)];
        return Recipe.CallGeneric(factory, "CreateRange", [typeof(TKey), typeof(TValue)], operands);
    }
}
