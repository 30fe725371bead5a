namespace Comptime.Sandbox.Values.Families;

static class LookupKinds
{
    const string ToLookup = "{2}.ToLookup({0}, pair => pair.Key, pair => pair.Value, {1})";

    public static Recipe Describe<TKey, TElement>(Lookup<TKey, TElement> lookup) =>
        ConstructionStep
            .Code(
                ToLookup,
                (KeyValuePair<TKey, TElement>[] pairs, IEqualityComparer<TKey> comparer) =>
                    pairs.ToLookup(pair => pair.Key, pair => pair.Value, comparer),
                [typeof(Enumerable)]
            )
            .With(
                Pairs(lookup),
                typeof(Lookup<TKey, TElement>).GetField("_comparer", DataMember.Declared)?.GetValue(lookup)
                    ?? throw UnwritableValueException.Unsupported(lookup.GetType())
            );

    public static Recipe Describe<TKey, TElement>(IGrouping<TKey, TElement> group) =>
        ConstructionStep
            .Code(
                "{1}.First({1}.GroupBy({0}, pair => pair.Key, pair => pair.Value))",
                (KeyValuePair<TKey, TElement>[] pairs) => pairs.GroupBy(pair => pair.Key, pair => pair.Value).First(),
                [typeof(Enumerable)]
            )
            .With(Pairs([group]));

    static Recipe Pairs<TKey, TElement>(IEnumerable<IGrouping<TKey, TElement>> groups) =>
        Recipe.Items(groups.SelectMany(group => group, (group, element) => KeyValuePair.Create(group.Key, element)));
}
