namespace Comptime.Engine.Slice;

/// <summary>Questions about what a type inherits. Type arguments do not count in them.</summary>
static class TypeHierarchy
{
    public static IEnumerable<INamedTypeSymbol> SelfAndBases(INamedTypeSymbol? type)
    {
        while (type is not null)
        {
            yield return type;
            type = type.BaseType;
        }
    }

    /// <summary>Whether one type has another among its base classes.</summary>
    public static bool DerivesFrom(INamedTypeSymbol type, ITypeSymbol other) =>
        SelfAndBases(type.BaseType).Any(baseType => HaveSameDefinition(baseType, other));

    /// <summary>Whether one type is another, derives from it or implements it.</summary>
    public static bool IsOrInherits(INamedTypeSymbol type, ITypeSymbol other) =>
        SelfAndBases(type).Concat(type.AllInterfaces).Any(inherited => HaveSameDefinition(inherited, other));

    static bool HaveSameDefinition(ITypeSymbol left, ITypeSymbol right) =>
        SymbolEqualityComparer.Default.Equals(left.OriginalDefinition, right.OriginalDefinition);
}
