namespace Comptime.Sandbox.Values.Families;

/// <summary>The collections of <c>System.Collections.Generic</c>.</summary>
static class CollectionRecipes
{
    public static Recipe Describe<T>(List<T> list) => Recipe.New<List<T>>(Recipe.ArrayOf(list)).Mutable();

    public static Recipe Describe<T>(LinkedList<T> list) => Recipe.New<LinkedList<T>>(Recipe.ArrayOf(list)).Mutable();

    public static Recipe Describe<T>(Queue<T> queue) => Recipe.New<Queue<T>>(Recipe.ArrayOf(queue)).Mutable();

    // A stack gives its items from the top, and takes them from the bottom.
    public static Recipe Describe<T>(Stack<T> stack) => Recipe.New<Stack<T>>(Recipe.ArrayOf(stack.Reverse())).Mutable();

    public static Recipe Describe<T>(HashSet<T> set)
    {
        var items = Recipe.ArrayOf(set);
        var comparer = ComparerOperands.ForEquality(set.Comparer);
        return Recipe.New<HashSet<T>>([items, .. comparer]).Mutable();
    }

    public static Recipe Describe<T>(SortedSet<T> set)
    {
        var items = Recipe.ArrayOf(set);
        var comparer = ComparerOperands.ForOrder(set.Comparer);
        return Recipe.New<SortedSet<T>>([items, .. comparer]).Mutable();
    }

    public static Recipe Describe<TKey, TValue>(Dictionary<TKey, TValue> dictionary)
        where TKey : notnull
    {
        var comparer = ComparerOperands.ForEquality(dictionary.Comparer);
        return Recipe.New<Dictionary<TKey, TValue>>(comparer).ThenAddPairs(dictionary);
    }

    public static Recipe Describe<TKey, TValue>(OrderedDictionary<TKey, TValue> dictionary)
        where TKey : notnull
    {
        var comparer = ComparerOperands.ForEquality(dictionary.Comparer);
        return Recipe.New<OrderedDictionary<TKey, TValue>>(comparer).ThenAddPairs(dictionary);
    }

    public static Recipe Describe<TKey, TValue>(SortedDictionary<TKey, TValue> dictionary)
        where TKey : notnull
    {
        var comparer = ComparerOperands.ForOrder(dictionary.Comparer);
        return Recipe.New<SortedDictionary<TKey, TValue>>(comparer).ThenAddPairs(dictionary);
    }

    public static Recipe Describe<TKey, TValue>(SortedList<TKey, TValue> list)
        where TKey : notnull
    {
        var comparer = ComparerOperands.ForOrder(list.Comparer);
        return Recipe.New<SortedList<TKey, TValue>>(comparer).ThenAddPairs(list);
    }

    // Only the dictionary behind the keys knows their comparer. Its values cannot be reached, and are left out.
    public static Recipe Describe<TKey, TValue>(Dictionary<TKey, TValue>.KeyCollection keys)
        where TKey : notnull
    {
        var original = (Dictionary<TKey, TValue>)DictionaryBehind(keys);
        var withoutValues = Describe(keys.ToDictionary(key => key, _ => default(TValue)!, original.Comparer));
        var getKeys = ConstructionStep.Expression("{0}.Keys", (Dictionary<TKey, TValue> owner) => owner.Keys, []);
        return getKeys.With(withoutValues.ReadOnly());
    }

    public static Recipe Describe<TKey, TValue>(SortedDictionary<TKey, TValue>.KeyCollection keys)
        where TKey : notnull
    {
        var original = (SortedDictionary<TKey, TValue>)DictionaryBehind(keys);
        var comparer = ComparerOperands.ForOrder(original.Comparer);
        var pairs = keys.Select(key => KeyValuePair.Create(key, default(TValue)!));
        var withoutValues = Recipe.New<SortedDictionary<TKey, TValue>>(comparer).ThenAddPairs(pairs);
        var getKeys = ConstructionStep.Expression("{0}.Keys", (SortedDictionary<TKey, TValue> owner) => owner.Keys, []);
        return getKeys.With(withoutValues.ReadOnly());
    }

    // Enqueued in the order of the heap, no item moves, so ties come out as they would have.
    public static Recipe Describe<TElement, TPriority>(PriorityQueue<TElement, TPriority> queue)
    {
        var comparer = ComparerOperands.ForOrder(queue.Comparer);
        var pairs = queue.UnorderedItems.Select(item => KeyValuePair.Create(item.Element, item.Priority));
        return Recipe.New<PriorityQueue<TElement, TPriority>>(comparer).ThenAddPairs(pairs, nameof(queue.Enqueue));
    }

    static object DictionaryBehind(object keyCollection)
    {
        var onlyField = keyCollection.GetType().GetFields(DataMember.DeclaredInstanceMembers).Single();
        return onlyField.GetValue(keyCollection)!;
    }
}
