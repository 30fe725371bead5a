namespace Comptime.Sandbox.Values.Families;

/// <summary>Lookups and groups. They have no public constructor, so LINQ makes them from key-element pairs.</summary>
static class LookupRecipes
{
    public static Recipe Describe<TKey, TElement>(Lookup<TKey, TElement> lookup)
    {
        var toLookup = ConstructionStep.Expression(
            "{2}.ToLookup({0}, pair => pair.Key, pair => pair.Value, {1})",
            (KeyValuePair<TKey, TElement>[] pairs, IEqualityComparer<TKey> comparer) =>
                pairs.ToLookup(pair => pair.Key, pair => pair.Value, comparer),
            namedTypes: [typeof(Enumerable)]
        );
        return toLookup.With(PairsOf(lookup), ReadHiddenComparer(lookup));
    }

    public static Recipe Describe<TKey, TElement>(IGrouping<TKey, TElement> group)
    {
        var toGroup = ConstructionStep.Expression(
            "{1}.First({1}.GroupBy({0}, pair => pair.Key, pair => pair.Value))",
            (KeyValuePair<TKey, TElement>[] pairs) => pairs.GroupBy(pair => pair.Key, pair => pair.Value).First(),
            namedTypes: [typeof(Enumerable)]
        );
        return toGroup.With(PairsOf([group]));
    }

    static Recipe PairsOf<TKey, TElement>(IEnumerable<IGrouping<TKey, TElement>> groups)
    {
        var pairs = from grouping in groups from element in grouping select KeyValuePair.Create(grouping.Key, element);
        return Recipe.ArrayOf(pairs);
    }

    // The field is private, so another version of .NET may not have it.
    static object ReadHiddenComparer<TKey, TElement>(Lookup<TKey, TElement> lookup)
    {
        var field = typeof(Lookup<TKey, TElement>).GetField("_comparer", DataMember.DeclaredInstanceMembers);
        return field?.GetValue(lookup) ?? throw UnwritableValueException.Unsupported(lookup.GetType());
    }
}
