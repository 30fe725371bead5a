namespace Comptime.Engine.Describe;

/// <summary>Decides which symbols are one node of the model. Roslyn has several for what users see as one.</summary>
static class SymbolIdentity
{
    static readonly SymbolDisplayFormat AnnotatedFormat =
        SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(
            SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
        );

    /// <summary>The symbol that stands for a declaration. It keeps its type arguments.</summary>
    public static ISymbol Representative(ISymbol symbol) =>
        symbol switch
        {
            IAliasSymbol alias => Representative(alias.Target),
            IMethodSymbol { ReducedFrom: not null } reduced => reduced.GetConstructedReducedFrom() ?? reduced,
            IMethodSymbol { PartialDefinitionPart: { } definition } => definition,
            IPropertySymbol { PartialDefinitionPart: { } definition } => definition,
            IEventSymbol { PartialDefinitionPart: { } definition } => definition,
            IParameterSymbol parameter => InDefinition(parameter, parameter.Ordinal, DeclarationFacts.ParametersOf),
            INamedTypeSymbol { IsUnboundGenericType: true } => symbol.OriginalDefinition,
            ITypeSymbol { NullableAnnotation: NullableAnnotation.Annotated, IsValueType: false } type => Representative(
                type.WithNullableAnnotation(NullableAnnotation.NotAnnotated)
            ),
            ITypeParameterSymbol { DeclaringMethod: not null } parameter => InDefinition(
                parameter,
                parameter.Ordinal,
                DeclarationFacts.TypeParametersOf
            ),
            _ => symbol,
        };

    /// <summary>The half of a partial member that has the body, or null if there is none.</summary>
    public static ISymbol? ImplementationOf(ISymbol symbol) =>
        symbol.OriginalDefinition switch
        {
            IMethodSymbol method => method.PartialImplementationPart,
            IPropertySymbol property => property.PartialImplementationPart,
            IEventSymbol @event => @event.PartialImplementationPart,
            _ => null,
        };

    /// <summary>All parts of a type, or both halves of a member.</summary>
    public static IEnumerable<SyntaxNode> PartsOf(ISymbol symbol) =>
        symbol
            .OriginalDefinition.DeclaringSyntaxReferences.Concat(
                ImplementationOf(symbol)?.DeclaringSyntaxReferences ?? []
            )
            .Select(reference => reference.GetSyntax());

    /// <summary>
    /// Whether all facts of two symbols are the same. A <c>?</c> makes a difference, but whether a type was written
    /// where annotations are off does not.
    /// </summary>
    public static bool AreAlike(ISymbol first, ISymbol second)
    {
        if (SymbolEqualityComparer.IncludeNullability.Equals(first, second))
        {
            return true;
        }

        return SymbolEqualityComparer.Default.Equals(first, second) && AnnotatedText(first) == AnnotatedText(second);
    }

    // A member's annotations come from the type arguments of what is around it.
    static string AnnotatedText(ISymbol symbol)
    {
        var text = symbol.ToDisplayString(AnnotatedFormat);
        if (symbol is ITypeSymbol || symbol.ContainingSymbol is null)
        {
            return text;
        }

        return $"{AnnotatedText(symbol.ContainingSymbol)}.{text}";
    }

    static ISymbol InDefinition(ISymbol parameter, int ordinal, Func<ISymbol, IEnumerable<ISymbol>> parametersOf)
    {
        var owner = parameter.ContainingSymbol;
        var isInImplementation =
            owner
            is IMethodSymbol { PartialDefinitionPart: not null }
                or IPropertySymbol { PartialDefinitionPart: not null };
        if (!isInImplementation)
        {
            return parameter;
        }

        return parametersOf(Representative(owner)).ElementAtOrDefault(ordinal) ?? parameter;
    }
}
