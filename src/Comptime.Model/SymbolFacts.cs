namespace Comptime.Model;

/// <summary>Questions about symbols that Roslyn leaves to its users.</summary>
static class SymbolFacts
{
    /// <summary>The one symbol that stands for a member, however it is constructed, reduced or split into parts.</summary>
    public static ISymbol Definition(ISymbol symbol) =>
        symbol switch
        {
            IMethodSymbol method when (method.ReducedFrom ?? method).OriginalDefinition is var original =>
                original.PartialDefinitionPart ?? ExtensionBlocks.MemberBehind(original) ?? original,
            IPropertySymbol property => property.OriginalDefinition.PartialDefinitionPart
                ?? property.OriginalDefinition,
            _ => symbol.OriginalDefinition,
        };

    /// <summary>The members or statements that declare a symbol: both halves of a partial member, and the whole line of a field or local.</summary>
    public static IEnumerable<SyntaxNode> Declarations(ISymbol symbol)
    {
        var definition = Definition(symbol);
        ISymbol? other = (definition as IMethodSymbol)?.PartialImplementationPart
            ?? (ISymbol?)(definition as IPropertySymbol)?.PartialImplementationPart;
        return definition
            .DeclaringSyntaxReferences.Concat(other?.DeclaringSyntaxReferences ?? [])
            .Select(reference => reference.GetSyntax())
            .Select(node => node is VariableDeclaratorSyntax ? node.Parent!.Parent! : node);
    }

    /// <summary>The inverse of <see cref="Declarations"/>.</summary>
    public static IEnumerable<ISymbol> DeclaredBy(SyntaxNode declaration, SemanticModel model) =>
        (
            (
                (declaration as BaseFieldDeclarationSyntax)?.Declaration
                ?? (declaration as LocalDeclarationStatementSyntax)?.Declaration
            )?.Variables
            ?? (IEnumerable<SyntaxNode>)[declaration]
        )
            .Select(node => model.GetDeclaredSymbol(node))
            .OfType<ISymbol>();

    /// <summary>What a name means, or would mean but for an error.</summary>
    public static ISymbol? MeaningOf(SyntaxNode name, SemanticModel model) =>
        model.GetSymbolInfo(name) is var info && info.Symbol is { } symbol
            ? symbol
            : info.CandidateSymbols.FirstOrDefault();

    /// <summary>The types around a symbol, innermost first.</summary>
    public static IEnumerable<INamedTypeSymbol> Containers(ISymbol symbol)
    {
        for (var type = symbol.ContainingType; type is not null; type = type.ContainingType)
        {
            yield return type;
        }
    }

    /// <summary>The members in source through which a type implements its interfaces.</summary>
    public static IEnumerable<ISymbol> Implementations(INamedTypeSymbol type) =>
        type
            .AllInterfaces.SelectMany(contract => contract.GetMembers())
            .Select(type.FindImplementationForInterfaceMember)
            .OfType<ISymbol>()
            .Where(implementation => !implementation.DeclaringSyntaxReferences.IsEmpty);

    /// <summary>A type and every type that it is made of.</summary>
    public static IEnumerable<ITypeSymbol> Parts(ITypeSymbol type)
    {
        IEnumerable<ITypeSymbol> parts = type switch
        {
            IArrayTypeSymbol array => [array.ElementType],
            IPointerTypeSymbol pointer => [pointer.PointedAtType],
            INamedTypeSymbol { IsAnonymousType: true } => type.GetMembers()
                .OfType<IPropertySymbol>()
                .Select(property => property.Type),
            INamedTypeSymbol { IsUnboundGenericType: false } named => Containers(named)
                .Append(named)
                .SelectMany(part => part.TypeArguments),
            _ => [],
        };
        return parts.SelectMany(Parts).Prepend(type);
    }

    public static bool IsInNameOf(SyntaxNode node) => NameOfAround(node) is not null;

    public static InvocationExpressionSyntax? NameOfAround(SyntaxNode node) =>
        node.Ancestors().SkipWhile(ancestor => ancestor is MemberAccessExpressionSyntax).FirstOrDefault()
            is ArgumentSyntax
            {
                Parent.Parent: InvocationExpressionSyntax
                {
                    Expression: IdentifierNameSyntax { Identifier.Text: "nameof" }
                } call
            }
            ? call
            : null;
}
