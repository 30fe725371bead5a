using System.Collections.Concurrent;

namespace Comptime.Sandbox.Values.Families;

static class ConcurrentKinds
{
    public static Recipe Describe<T>(ConcurrentQueue<T> queue) =>
        Recipe.New<ConcurrentQueue<T>>(Recipe.Items(queue)).Mutable();

    public static Recipe Describe<T>(ConcurrentStack<T> stack) =>
        Recipe.New<ConcurrentStack<T>>(Recipe.Items(stack.Reverse())).Mutable();

    public static Recipe Describe<T>(ConcurrentBag<T> bag) =>
        Recipe.New<ConcurrentBag<T>>(Recipe.Items(CanonicalOrder.Order(bag))).Mutable();

    public static Recipe Describe<TKey, TValue>(ConcurrentDictionary<TKey, TValue> map)
        where TKey : notnull =>
        Recipe
            .New<ConcurrentDictionary<TKey, TValue>>(ComparerKinds.Equality(map.Comparer))
            .AddingPairs(CanonicalOrder.OrderByKey(map), nameof(map.TryAdd));
}
