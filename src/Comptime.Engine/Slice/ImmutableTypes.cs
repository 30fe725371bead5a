namespace Comptime.Engine.Slice;

/// <summary>The types whose values are sure never to change.</summary>
static class ImmutableTypes
{
    static readonly HashSet<string> Names =
    [
        "DateTime",
        "DateTimeOffset",
        "TimeSpan",
        "DateOnly",
        "TimeOnly",
        "Guid",
        "Uri",
        "Version",
        "Regex",
        "Nullable",
        "ValueTuple",
        "ImmutableArray",
        "ImmutableList",
        "ImmutableHashSet",
        "ImmutableDictionary",
        "FrozenSet",
        "FrozenDictionary",
    ];

    public static bool Contains(ITypeSymbol whole) =>
        SymbolFacts
            .Parts(whole)
            .All(type =>
                ConstantPosition.IsConstantType(type)
                || (type.DeclaringSyntaxReferences.IsEmpty && Names.Contains(type.Name))
            );
}
