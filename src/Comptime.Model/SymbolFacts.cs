namespace Comptime.Model;

/// <summary>Questions about symbols that Roslyn leaves to its users.</summary>
static class SymbolFacts
{
    /// <summary>The one symbol that stands for a member, however it is constructed, reduced or split up.</summary>
    public static ISymbol Definition(ISymbol symbol)
    {
        if (symbol is IMethodSymbol method)
        {
            // In 'text.Shout()', an extension method is reduced: its symbol lacks the 'this' parameter.
            var unreduced = method.ReducedFrom ?? method;
            var original = unreduced.OriginalDefinition;
            return original.PartialDefinitionPart ?? ExtensionBlocks.MemberBehind(original) ?? original;
        }

        if (symbol is IPropertySymbol property)
        {
            var original = property.OriginalDefinition;
            return original.PartialDefinitionPart ?? original;
        }

        if (symbol is IEventSymbol { OriginalDefinition.PartialDefinitionPart: { } declaringHalf })
        {
            return declaringHalf;
        }

        return symbol.OriginalDefinition;
    }

    /// <summary>
    /// The members or statements that declare a symbol: both halves of a partial member, and the whole line of a field
    /// or local.
    /// </summary>
    public static IEnumerable<SyntaxNode> Declarations(ISymbol symbol)
    {
        var definition = Definition(symbol);
        IEnumerable<SyntaxReference> references = definition.DeclaringSyntaxReferences;
        if (PartialImplementationOf(definition) is { } implementation)
        {
            references = references.Concat(implementation.DeclaringSyntaxReferences);
        }

        return references.Select(WholeDeclaration);
    }

    /// <summary>The inverse of <see cref="Declarations"/>. One line can declare several fields or locals.</summary>
    public static IEnumerable<ISymbol> DeclaredBy(SyntaxNode declaration, SemanticModel model)
    {
        IEnumerable<SyntaxNode> declarators = declaration switch
        {
            BaseFieldDeclarationSyntax field => field.Declaration.Variables,
            LocalDeclarationStatementSyntax local => local.Declaration.Variables,
            _ => [declaration],
        };
        return declarators.Select(declarator => model.GetDeclaredSymbol(declarator)).OfType<ISymbol>();
    }

    /// <summary>Whether a symbol is declared somewhere inside a node.</summary>
    public static bool IsDeclaredIn(ISymbol symbol, SyntaxNode scope) =>
        symbol.Locations.Any(location =>
            location.SourceTree == scope.SyntaxTree && scope.Span.Contains(location.SourceSpan)
        );

    /// <summary>What a name means, or would mean but for an error.</summary>
    public static ISymbol? MeaningOf(SyntaxNode name, SemanticModel model)
    {
        var binding = NameBinding.Of(name, model);
        return binding.Symbol ?? binding.CandidateSymbols.FirstOrDefault();
    }

    /// <summary>The types around a symbol, innermost first.</summary>
    public static IEnumerable<INamedTypeSymbol> ContainingTypes(ISymbol symbol)
    {
        for (var type = symbol.ContainingType; type is not null; type = type.ContainingType)
        {
            yield return type;
        }
    }

    /// <summary>A type itself, or else the type around a symbol. A namespace has none.</summary>
    public static INamedTypeSymbol? SelfOrContainingType(ISymbol symbol) =>
        symbol as INamedTypeSymbol ?? symbol.ContainingType;

    /// <summary>A type and its base classes, nearest first.</summary>
    public static IEnumerable<INamedTypeSymbol> SelfAndBaseTypes(INamedTypeSymbol type)
    {
        for (var current = type; current is not null; current = current.BaseType)
        {
            yield return current;
        }
    }

    /// <summary>The definitions of the members that a member overrides, nearest first.</summary>
    public static IEnumerable<ISymbol> OverriddenMembers(ISymbol member)
    {
        for (var current = DirectlyOverridden(member); current is not null; current = DirectlyOverridden(current))
        {
            yield return Definition(current);
        }
    }

    /// <summary>The members that a member overrides or implements.</summary>
    public static IEnumerable<ISymbol> ContractsOf(ISymbol member)
    {
        if (member.ContainingType is not { } type)
        {
            return [];
        }

        var implemented = type
            .AllInterfaces.SelectMany(contract => contract.GetMembers())
            .Where(contract =>
                SymbolEqualityComparer.Default.Equals(type.FindImplementationForInterfaceMember(contract), member)
            );
        return OverriddenMembers(member).Take(1).Concat(implemented);
    }

    /// <summary>The types in a namespace or a type, at any depth.</summary>
    public static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container)
    {
        var inNamespaces = (container as INamespaceSymbol)?.GetNamespaceMembers().SelectMany(TypesIn) ?? [];
        return container.GetTypeMembers().SelectMany(type => TypesIn(type).Prepend(type)).Concat(inNamespaces);
    }

    public static bool IsPrivate(ISymbol symbol) => symbol.DeclaredAccessibility == Accessibility.Private;

    public static bool IsAttributeClass(INamedTypeSymbol type) =>
        SelfAndBaseTypes(type)
            .Any(ancestor => ancestor is { Name: nameof(Attribute), ContainingNamespace.Name: nameof(System) });

    /// <summary>Whether a member is a property for which the compiler makes a field.</summary>
    public static bool HasBackingField(ISymbol member) =>
        member is IPropertySymbol
        && member
            .ContainingType.GetMembers($"<{member.Name}>k__BackingField")
            .OfType<IFieldSymbol>()
            .Any(field =>
                field.AssociatedSymbol is { } owner
                && SymbolEqualityComparer.Default.Equals(Definition(owner), Definition(member))
            );

    /// <summary>The members in source through which a type implements its interfaces.</summary>
    public static IEnumerable<ISymbol> InterfaceImplementations(INamedTypeSymbol type)
    {
        var interfaceMembers = type.AllInterfaces.SelectMany(contract => contract.GetMembers());
        return interfaceMembers
            .Select(type.FindImplementationForInterfaceMember)
            .OfType<ISymbol>()
            .Where(implementation => !implementation.DeclaringSyntaxReferences.IsEmpty);
    }

    /// <summary>A type and every type that it is made of.</summary>
    public static IEnumerable<ITypeSymbol> SelfAndComponentTypes(ITypeSymbol type) =>
        DirectParts(type).SelectMany(SelfAndComponentTypes).Prepend(type);

    public static bool IsInNameOf(SyntaxNode node) => NameOfAround(node) is not null;

    /// <returns>The <c>nameof(A.B)</c> whose argument is this node or has it as a part, or null.</returns>
    public static InvocationExpressionSyntax? NameOfAround(SyntaxNode node)
    {
        var parentOfPath = node.Ancestors().FirstOrDefault(ancestor => ancestor is not MemberAccessExpressionSyntax);
        if (parentOfPath is not ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call })
        {
            return null;
        }

        if (call.Expression is not IdentifierNameSyntax { Identifier.Text: "nameof" })
        {
            return null;
        }

        return call;
    }

    static ISymbol? PartialImplementationOf(ISymbol definition) =>
        definition switch
        {
            IMethodSymbol method => method.PartialImplementationPart,
            IPropertySymbol property => property.PartialImplementationPart,
            IEventSymbol @event => @event.PartialImplementationPart,
            _ => null,
        };

    static ISymbol? DirectlyOverridden(ISymbol member) =>
        member switch
        {
            IMethodSymbol method => method.OverriddenMethod,
            IPropertySymbol property => property.OverriddenProperty,
            IEventSymbol @event => @event.OverriddenEvent,
            _ => null,
        };

    static SyntaxNode WholeDeclaration(SyntaxReference reference)
    {
        var node = reference.GetSyntax();
        if (node is VariableDeclaratorSyntax)
        {
            // Above a variable stands its list of variables, and above that the whole statement or field.
            return node.Parent!.Parent!;
        }

        return node;
    }

    static IEnumerable<ITypeSymbol> DirectParts(ITypeSymbol type) =>
        type switch
        {
            IArrayTypeSymbol array => [array.ElementType],
            IPointerTypeSymbol pointer => [pointer.PointedAtType],
            INamedTypeSymbol { IsAnonymousType: true } => PropertyTypesOf(type),
            INamedTypeSymbol { IsUnboundGenericType: false } named => AllTypeArgumentsOf(named),
            _ => [],
        };

    static IEnumerable<ITypeSymbol> PropertyTypesOf(ITypeSymbol type) =>
        type.GetMembers().OfType<IPropertySymbol>().Select(property => property.Type);

    // 'List<int>.Enumerator' has no type arguments of its own, but is made of 'int'.
    static IEnumerable<ITypeSymbol> AllTypeArgumentsOf(INamedTypeSymbol type) =>
        ContainingTypes(type).Append(type).SelectMany(part => part.TypeArguments);
}
