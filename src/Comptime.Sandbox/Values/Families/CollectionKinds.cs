using static Comptime.Sandbox.Values.Families.ComparerKinds;

namespace Comptime.Sandbox.Values.Families;

static class CollectionKinds
{
    public static Recipe Describe<T>(List<T> list) => Recipe.New<List<T>>(Recipe.Items(list)).Mutable();

    public static Recipe Describe<T>(LinkedList<T> list) => Recipe.New<LinkedList<T>>(Recipe.Items(list)).Mutable();

    public static Recipe Describe<T>(Queue<T> queue) => Recipe.New<Queue<T>>(Recipe.Items(queue)).Mutable();

    public static Recipe Describe<T>(Stack<T> stack) => Recipe.New<Stack<T>>(Recipe.Items(stack.Reverse())).Mutable();

    public static Recipe Describe<T>(HashSet<T> set) =>
        Recipe.New<HashSet<T>>([Recipe.Items(set), .. Equality(set.Comparer)]).Mutable();

    public static Recipe Describe<T>(SortedSet<T> set) =>
        Recipe.New<SortedSet<T>>([Recipe.Items(set), .. Order(set.Comparer)]).Mutable();

    public static Recipe Describe<TKey, TValue>(Dictionary<TKey, TValue> map)
        where TKey : notnull => Recipe.New<Dictionary<TKey, TValue>>(Equality(map.Comparer)).AddingPairs(map);

    // Only the dictionary behind the keys knows their comparer. Its values cannot be reached, and are left out.
    public static Recipe Describe<TKey, TValue>(Dictionary<TKey, TValue>.KeyCollection keys)
        where TKey : notnull
    {
        var owner = (Dictionary<TKey, TValue>)OwnerOf(keys);
        var bare = Describe(keys.ToDictionary(key => key, _ => default(TValue)!, owner.Comparer)) with
        {
            IsMutable = false,
        };
        return ConstructionStep.Code("{0}.Keys", (Dictionary<TKey, TValue> map) => map.Keys, []).With(bare);
    }

    public static Recipe Describe<TKey, TValue>(SortedDictionary<TKey, TValue>.KeyCollection keys)
        where TKey : notnull
    {
        var empty = keys.Select(key => KeyValuePair.Create(key, default(TValue)!));
        var bare = Recipe
            .New<SortedDictionary<TKey, TValue>>(Order(((SortedDictionary<TKey, TValue>)OwnerOf(keys)).Comparer))
            .AddingPairs(empty);
        return ConstructionStep
            .Code("{0}.Keys", (SortedDictionary<TKey, TValue> map) => map.Keys, [])
            .With(bare with { IsMutable = false });
    }

    public static Recipe Describe<TKey, TValue>(OrderedDictionary<TKey, TValue> map)
        where TKey : notnull => Recipe.New<OrderedDictionary<TKey, TValue>>(Equality(map.Comparer)).AddingPairs(map);

    public static Recipe Describe<TKey, TValue>(SortedDictionary<TKey, TValue> map)
        where TKey : notnull => Recipe.New<SortedDictionary<TKey, TValue>>(Order(map.Comparer)).AddingPairs(map);

    public static Recipe Describe<TKey, TValue>(SortedList<TKey, TValue> map)
        where TKey : notnull => Recipe.New<SortedList<TKey, TValue>>(Order(map.Comparer)).AddingPairs(map);

    // Enqueued in the order of the heap, no item moves, so ties come out as they would have.
    public static Recipe Describe<TElement, TPriority>(PriorityQueue<TElement, TPriority> queue) =>
        Recipe
            .New<PriorityQueue<TElement, TPriority>>(Order(queue.Comparer))
            .AddingPairs(
                queue.UnorderedItems.Select(item => KeyValuePair.Create(item.Element, item.Priority)),
                nameof(queue.Enqueue)
            );

    static object OwnerOf(object keys) => keys.GetType().GetFields(DataMember.Declared).Single().GetValue(keys)!;
}
