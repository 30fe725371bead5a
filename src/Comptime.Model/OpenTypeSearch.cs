namespace Comptime.Model;

/// <summary>Finds the open type parameters that a call depends on: those that only run time gives a type.</summary>
/// <param name="catalog">The compilation's macros.</param>
/// <param name="call">The call.</param>
/// <param name="visitedDeclarations">
/// The declarations that go to the build with the call. The search adds each member that it looks into.
/// </param>
sealed class OpenTypeSearch(MacroCatalog catalog, SyntaxNode call, HashSet<SyntaxNode> visitedDeclarations)
{
    /// <returns>The first open type parameter that a use of a symbol depends on, or null.</returns>
    public ITypeParameterSymbol? FirstUsedBy(ISymbol symbol)
    {
        if (symbol is ITypeSymbol type)
        {
            return FirstIn([type]);
        }

        if (symbol is IMethodSymbol method && FirstIn(method.TypeArguments) is { } typeArgument)
        {
            return typeArgument;
        }

        // A member of an open generic type has one value, as long as it makes no use of the type parameters.
        if (symbol is { IsStatic: true, ContainingType: { } owner } && FirstIn([owner]) is not null)
        {
            return FirstInCodeOf(symbol);
        }

        return null;
    }

    ITypeParameterSymbol? FirstInCodeOf(ISymbol member)
    {
        foreach (var declaration in SymbolFacts.Declarations(member).Where(catalog.Owns))
        {
            if (!visitedDeclarations.Add(declaration))
            {
                continue;
            }

            foreach (var name in declaration.DescendantNodes().OfType<SimpleNameSyntax>())
            {
                if (FirstBehind(name) is { } typeParameter)
                {
                    return typeParameter;
                }
            }
        }

        return null;
    }

    ITypeParameterSymbol? FirstBehind(SimpleNameSyntax name) =>
        SymbolFacts.MeaningOf(name, catalog.ModelOf(name)) switch
        {
            null => null,
            ITypeParameterSymbol { DeclaringType: not null } parameterOfType => parameterOfType,

            // A method's own type parameter gets its type from the caller, whose type arguments are already checked.
            ITypeParameterSymbol => null,
            var symbol => FirstUsedBy(symbol),
        };

    ITypeParameterSymbol? FirstIn(IEnumerable<ITypeSymbol> types) =>
        types.SelectMany(SymbolFacts.SelfAndComponentTypes).OfType<ITypeParameterSymbol>().FirstOrDefault(IsOpen);

    bool IsOpen(ITypeParameterSymbol parameter) =>
        !SymbolFacts.IsDeclaredIn(parameter, call)
        && !visitedDeclarations.Any(declaration => SymbolFacts.IsDeclaredIn(parameter, declaration));
}
