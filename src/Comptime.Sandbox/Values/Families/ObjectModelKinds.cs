using System.Collections.ObjectModel;

namespace Comptime.Sandbox.Values.Families;

static class ObjectModelKinds
{
    public static Recipe Describe<T>(Collection<T> list) => Recipe.New<Collection<T>>().Adding(list);

    public static Recipe Describe<T>(ObservableCollection<T> list) =>
        Recipe.New<ObservableCollection<T>>(Recipe.Items(list)).Mutable();

    public static Recipe Describe<T>(ReadOnlyCollection<T> list) =>
        Recipe.New<ReadOnlyCollection<T>>(Recipe.Items(list));

    public static Recipe Describe<T>(ReadOnlySet<T> set) =>
        Recipe.New<ReadOnlySet<T>>(Wrapped<ReadOnlySet<T>>(set, "Set"));

    public static Recipe Describe<TKey, TValue>(ReadOnlyDictionary<TKey, TValue> map)
        where TKey : notnull =>
        Recipe.New<ReadOnlyDictionary<TKey, TValue>>(Wrapped<ReadOnlyDictionary<TKey, TValue>>(map, "Dictionary"));

    // Only the collection behind the wrapper knows the comparer.
    static Recipe Wrapped<T>(T wrapper, string property)
    {
        var inner = typeof(T).GetProperty(property, DataMember.Declared)!.GetValue(wrapper)!;
        return RecipeTable.Describe(inner, inner.GetType()) with { IsMutable = false };
    }
}
