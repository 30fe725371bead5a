using System.Collections;
using System.Collections.Specialized;
using System.Web;

namespace Comptime.Sandbox.Values.Families;

/// <summary>The collections from before generics.</summary>
static class ClassicCollectionKinds
{
    public static Recipe Describe(ArrayList list) => Recipe.New<ArrayList>(Recipe.Items(list.ToArray())).Mutable();

    public static Recipe Describe(BitArray bits) => Recipe.New<BitArray>(Recipe.Items(bits.Cast<bool>())).Mutable();

    public static Recipe Describe(StringCollection list) => Recipe.New<StringCollection>().Adding(list.Cast<string>());

    public static Recipe Describe(Hashtable table) =>
        Recipe
            .New<Hashtable>(
                Recipe.As(
                    (IEqualityComparer?)
                        typeof(Hashtable).GetProperty("EqualityComparer", DataMember.Declared)!.GetValue(table)
                )
            )
            .AddingPairs(
                CanonicalOrder.OrderByKey(
                    table.Cast<DictionaryEntry>().Select(entry => KeyValuePair.Create(entry.Key, entry.Value))
                )
            );

    public static Recipe Describe(NameValueCollection pairs)
    {
        // A parsed query is of a hidden subclass, whose ToString gives the query back.
        var empty =
            pairs.GetType() == typeof(NameValueCollection) || !RuntimeTypes.IsFramework(pairs.GetType())
                ? Recipe.New<NameValueCollection>(
                    Recipe.As(
                        (IEqualityComparer?)
                            typeof(NameObjectCollectionBase)
                                .GetProperty("Comparer", DataMember.Declared)!
                                .GetValue(pairs)
                    )
                )
                : Recipe.Call(typeof(HttpUtility), nameof(HttpUtility.ParseQueryString), [], "");
        return empty.AddingPairs(
            Enumerable
                .Range(0, pairs.Count)
                .SelectMany(index =>
                    (pairs.GetValues(index) ?? new string[1]).Select(value =>
                        KeyValuePair.Create(pairs.GetKey(index), value)
                    )
                )
        );
    }
}
