namespace Comptime.Engine.Describe;

/// <summary>What a type has through its base classes and its interfaces.</summary>
static class InheritedMembers
{
    /// <summary>
    /// The properties that a name finds in a type: inherited ones first, without those that are private to a base
    /// class, overridden or hidden.
    /// </summary>
    public static IEnumerable<ISymbol> PropertiesOf(ISymbol symbol, MemberLists lists)
    {
        var properties = new List<ISymbol>();
        var takenNames = new HashSet<string>();
        foreach (var (depth, type) in SelfAndBases(symbol).Index())
        {
            var members = lists
                .MembersOf(type)
                .Where(member => depth == 0 || !SymbolFacts.IsPrivate(member))
                .Where(member => !takenNames.Contains(member.Name))
                .ToList();
            takenNames.UnionWith(members.Select(member => member.Name));
            properties.InsertRange(0, members.Where(IsNamedProperty));
        }

        return properties;
    }

    /// <summary>Whether a class or a struct has a member for that of an interface. A default body is none.</summary>
    public static bool Implements(ITypeSymbol type, ModelNode member)
    {
        if (member is not DeclarationNode { Symbol: { ContainingType.TypeKind: TypeKind.Interface } wanted })
        {
            return false;
        }

        var implementation = TypeFacts.Bound(type).FindImplementationForInterfaceMember(wanted);
        return implementation is { ContainingType.TypeKind: not TypeKind.Interface };
    }

    static bool IsNamedProperty(ISymbol member) =>
        member is IPropertySymbol { IsIndexer: false, ExplicitInterfaceImplementations.IsEmpty: true };

    static IEnumerable<ISymbol> SelfAndBases(ISymbol symbol)
    {
        if (symbol is INamedTypeSymbol { TypeKind: TypeKind.Interface } contract)
        {
            return contract.AllInterfaces.Prepend(contract);
        }

        var types = new List<ISymbol>();
        for (var type = symbol as INamedTypeSymbol; type is not null; type = type.BaseType)
        {
            types.Add(type);
        }

        return types;
    }
}
