using System.Collections.ObjectModel;

namespace Comptime.Sandbox.Values.Families;

/// <summary>The collections of <c>System.Collections.ObjectModel</c>.</summary>
static class ObjectModelRecipes
{
    public static Recipe Describe<T>(Collection<T> collection) => Recipe.New<Collection<T>>().ThenAdd(collection);

    public static Recipe Describe<T>(ObservableCollection<T> collection) =>
        Recipe.New<ObservableCollection<T>>(Recipe.ArrayOf(collection)).Mutable();

    public static Recipe Describe<T>(ReadOnlyCollection<T> collection) =>
        Recipe.New<ReadOnlyCollection<T>>(Recipe.ArrayOf(collection));

    public static Recipe Describe<T>(ReadOnlySet<T> set) => DescribeWrapper(set, "Set");

    public static Recipe Describe<TKey, TValue>(ReadOnlyDictionary<TKey, TValue> dictionary)
        where TKey : notnull => DescribeWrapper(dictionary, "Dictionary");

    // Only the collection behind the wrapper knows the comparer. A protected property gives that collection.
    static Recipe DescribeWrapper<TWrapper>(TWrapper wrapper, string propertyName)
    {
        var property = typeof(TWrapper).GetProperty(propertyName, DataMember.DeclaredInstanceMembers)!;
        var wrapped = property.GetValue(wrapper)!;
        var wrappedRecipe = RecipeTable.Describe(wrapped, wrapped.GetType());
        return Recipe.New<TWrapper>(wrappedRecipe.ReadOnly());
    }
}
