using System.Collections.Frozen;
using System.Collections.Immutable;
using static Comptime.Sandbox.Values.Families.ComparerKinds;

namespace Comptime.Sandbox.Values.Families;

static class ImmutableKinds
{
    public static Recipe Describe<T>(ImmutableArray<T> array) =>
        array.IsDefault ? Recipe.Default<ImmutableArray<T>>() : Range(typeof(ImmutableArray), [], array);

    public static Recipe Describe<T>(ImmutableList<T> list) => Range(typeof(ImmutableList), [], list);

    public static Recipe Describe<T>(ImmutableQueue<T> queue) => Range(typeof(ImmutableQueue), [], queue);

    public static Recipe Describe<T>(ImmutableStack<T> stack) => Range(typeof(ImmutableStack), [], stack.Reverse());

    public static Recipe Describe<T>(ImmutableHashSet<T> set) =>
        Range(typeof(ImmutableHashSet), Equality(set.KeyComparer), CanonicalOrder.Order(set));

    public static Recipe Describe<T>(ImmutableSortedSet<T> set) =>
        Range(typeof(ImmutableSortedSet), Order(set.KeyComparer), set);

    public static Recipe Describe<TKey, TValue>(ImmutableDictionary<TKey, TValue> map)
        where TKey : notnull =>
        Map(typeof(ImmutableDictionary), Recipe.As(map.KeyComparer), map.ValueComparer, CanonicalOrder.OrderByKey(map));

    public static Recipe Describe<TKey, TValue>(ImmutableSortedDictionary<TKey, TValue> map)
        where TKey : notnull =>
        Map(typeof(ImmutableSortedDictionary), Recipe.As(map.KeyComparer), map.ValueComparer, map);

    public static Recipe Describe<T>(FrozenSet<T> set) =>
        Recipe.Call(
            typeof(FrozenSet),
            nameof(FrozenSet.ToFrozenSet),
            [typeof(T)],
            Recipe.Items(CanonicalOrder.Order(set)),
            Recipe.As(set.Comparer)
        );

    public static Recipe Describe<TKey, TValue>(FrozenDictionary<TKey, TValue> map)
        where TKey : notnull =>
        Recipe.Call(
            typeof(FrozenDictionary),
            nameof(FrozenDictionary.ToFrozenDictionary),
            [typeof(TKey), typeof(TValue)],
            Recipe.Items(CanonicalOrder.OrderByKey(map)),
            Recipe.As(map.Comparer)
        );

    static Recipe Range<T>(Type factory, object?[] comparer, IEnumerable<T> items) =>
        Recipe.Call(factory, "CreateRange", [typeof(T)], [.. comparer, Recipe.Items(items)]);

    static Recipe Map<TKey, TValue>(
        Type factory,
        object keys,
        IEqualityComparer<TValue> values,
        IEnumerable<KeyValuePair<TKey, TValue>> entries
    ) =>
        Recipe.Call(
            factory,
            "CreateRange",
            [typeof(TKey), typeof(TValue)],
            [keys, .. Equality(values), Recipe.Items(entries)]
        );
}
