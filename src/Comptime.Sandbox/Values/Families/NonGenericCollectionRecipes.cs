using System.Collections;
using System.Collections.Specialized;
using System.Web;

namespace Comptime.Sandbox.Values.Families;

/// <summary>The collections from before generics.</summary>
static class NonGenericCollectionRecipes
{
    public static Recipe Describe(ArrayList list) => Recipe.New<ArrayList>(Recipe.ArrayOf(list.ToArray())).Mutable();

    public static Recipe Describe(BitArray bits) => Recipe.New<BitArray>(Recipe.ArrayOf(bits.Cast<bool>())).Mutable();

    public static Recipe Describe(StringCollection list) => Recipe.New<StringCollection>().ThenAdd(list.Cast<string>());

    public static Recipe Describe(Hashtable table)
    {
        var comparer = ReadHiddenComparer(table, typeof(Hashtable), "EqualityComparer");
        var pairs = table.Cast<DictionaryEntry>().Select(entry => KeyValuePair.Create(entry.Key, entry.Value));
        return Recipe.New<Hashtable>(Recipe.WithStaticType(comparer)).ThenAddPairs(CanonicalOrder.SortByKey(pairs));
    }

    public static Recipe Describe(NameValueCollection collection) =>
        DescribeEmpty(collection).ThenAddPairs(PairsOf(collection));

    static Recipe DescribeEmpty(NameValueCollection collection)
    {
        // A parsed query is of a hidden subclass, whose ToString gives the query back.
        var type = collection.GetType();
        var isParsedQuery = type != typeof(NameValueCollection) && RuntimeTypes.IsFramework(type);
        if (isParsedQuery)
        {
            return Recipe.Call(typeof(HttpUtility), nameof(HttpUtility.ParseQueryString), "");
        }

        var comparer = ReadHiddenComparer(collection, typeof(NameObjectCollectionBase), "Comparer");
        return Recipe.New<NameValueCollection>(Recipe.WithStaticType(comparer));
    }

    static IEnumerable<KeyValuePair<string?, string?>> PairsOf(NameValueCollection collection)
    {
        for (var index = 0; index < collection.Count; index++)
        {
            var name = collection.GetKey(index);
            var values = collection.GetValues(index);

            // A name that has no values is made by adding it with null.
            if (values is null)
            {
                yield return new(name, null);
                continue;
            }

            foreach (var value in values)
            {
                yield return new(name, value);
            }
        }
    }

    static IEqualityComparer? ReadHiddenComparer(object collection, Type declaringType, string propertyName)
    {
        var property = declaringType.GetProperty(propertyName, DataMember.DeclaredInstanceMembers)!;
        return (IEqualityComparer?)property.GetValue(collection);
    }
}
