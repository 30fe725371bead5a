namespace Comptime.Engine.Slice;

/// <summary>The types whose values are sure never to change.</summary>
static class ImmutableTypes
{
    static readonly HashSet<string> KnownNames =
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
        "MacroType",
    ];

    /// <summary>Whether a type is immutable, and so are all the types that it is made of.</summary>
    public static bool Contains(ITypeSymbol type) => SymbolFacts.SelfAndComponentTypes(type).All(IsImmutableItself);

    // A type of the project's own may have one of the known names.
    static bool IsImmutableItself(ITypeSymbol type) =>
        ConstantPosition.IsConstantType(type)
        || (type.DeclaringSyntaxReferences.IsEmpty && KnownNames.Contains(type.Name));
}
