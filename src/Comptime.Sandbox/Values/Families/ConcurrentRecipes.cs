using System.Collections.Concurrent;

namespace Comptime.Sandbox.Values.Families;

/// <summary>The collections of <c>System.Collections.Concurrent</c>.</summary>
static class ConcurrentRecipes
{
    public static Recipe Describe<T>(ConcurrentQueue<T> queue) =>
        Recipe.New<ConcurrentQueue<T>>(Recipe.ArrayOf(queue)).Mutable();

    public static Recipe Describe<T>(ConcurrentStack<T> stack) =>
        Recipe.New<ConcurrentStack<T>>(Recipe.ArrayOf(stack.Reverse())).Mutable();

    public static Recipe Describe<T>(ConcurrentBag<T> bag) =>
        Recipe.New<ConcurrentBag<T>>(Recipe.ArrayOf(CanonicalOrder.Sort(bag))).Mutable();

    public static Recipe Describe<TKey, TValue>(ConcurrentDictionary<TKey, TValue> dictionary)
        where TKey : notnull
    {
        var comparer = ComparerOperands.ForEquality(dictionary.Comparer);
        var pairs = CanonicalOrder.SortByKey(dictionary);
        return Recipe.New<ConcurrentDictionary<TKey, TValue>>(comparer).ThenAddPairs(pairs, nameof(dictionary.TryAdd));
    }
}
