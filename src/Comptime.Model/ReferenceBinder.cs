namespace Comptime.Model;

/// <summary>Decides whether a name means a macro, and how the code around the name uses it.</summary>
static class ReferenceBinder
{
    /// <returns>The reference, or null if the name means no macro.</returns>
    public static MacroReference? Bind(SimpleNameSyntax name, MacroCatalog catalog)
    {
        var fullName = NameBinding.WithQualifier(name);
        if (PatternThatReadsAsType(fullName) is { } pattern)
        {
            return BindPatternAsExpression(pattern, catalog);
        }

        var binding = NameBinding.Of(name, catalog.ModelOf(name));
        var symbol = binding.Symbol ?? FirstMacroAmong(binding.CandidateSymbols, catalog);
        if (symbol is null || catalog.Find(symbol) is not { } macro)
        {
            return null;
        }

        // A call with a dynamic argument has no symbol either, but the compiler finds no fault with it.
        var reference = Classify(macro, symbol, fullName);
        var failedToBind = binding.Symbol is null && binding.CandidateReason != CandidateReason.LateBound;
        if (reference.Kind == ReferenceKind.Call && failedToBind)
        {
            return reference with { Kind = ReferenceKind.Unbound };
        }

        return reference;
    }

    static ISymbol? FirstMacroAmong(ImmutableArray<ISymbol> candidates, MacroCatalog catalog) =>
        candidates.FirstOrDefault(candidate => catalog.Find(candidate) is not null);

    static MacroReference Classify(Macro macro, ISymbol symbol, ExpressionSyntax fullName)
    {
        if (fullName.FirstAncestorOrSelf<XmlCrefAttributeSyntax>() is { } attribute)
        {
            return new MacroReference(macro, symbol, ReferenceKind.Cref, attribute.Cref);
        }

        if (SymbolFacts.NameOfAround(fullName) is { } nameOf)
        {
            return new MacroReference(macro, symbol, ReferenceKind.NameOf, nameOf);
        }

        if (symbol is IPropertySymbol)
        {
            var kind = IsTestedByPattern(fullName) ? ReferenceKind.Implicit : ReferenceKind.Call;
            return new MacroReference(macro, symbol, kind, fullName);
        }

        if (fullName.Parent is InvocationExpressionSyntax call && call.Expression == fullName)
        {
            return new MacroReference(macro, symbol, ReferenceKind.Call, call);
        }

        return new MacroReference(macro, symbol, ReferenceKind.MethodGroup, fullName);
    }

    // As in 'text is { Length.Twice: 6 }'.
    static bool IsTestedByPattern(ExpressionSyntax property)
    {
        var parentOfPath = property.Ancestors().First(ancestor => ancestor is not MemberAccessExpressionSyntax);
        return parentOfPath is BaseExpressionColonSyntax { Parent: SubpatternSyntax };
    }

    // In 'case M.Bits():' and 'x is M.Limit', the parser takes the macro's name for that of a type.
    static SyntaxNode? PatternThatReadsAsType(ExpressionSyntax fullName) =>
        fullName.Parent switch
        {
            RecursivePatternSyntax pattern when LooksLikeCall(pattern) => pattern,
            BinaryExpressionSyntax test when test.IsKind(SyntaxKind.IsExpression) && test.Right == fullName => fullName,
            _ => null,
        };

    static bool LooksLikeCall(RecursivePatternSyntax pattern) =>
        pattern is { PositionalPatternClause: not null, PropertyPatternClause: null, Designation: null };

    static MacroReference? BindPatternAsExpression(SyntaxNode pattern, MacroCatalog catalog)
    {
        var expression = SyntaxFactory.ParseExpression(pattern.ToString());
        var binding = catalog
            .ModelOf(pattern)
            .GetSpeculativeSymbolInfo(pattern.SpanStart, expression, SpeculativeBindingOption.BindAsExpression);
        if (binding.Symbol is not { } symbol || catalog.Find(symbol) is not { CallsBecomeValues: true } macro)
        {
            return null;
        }

        return new MacroReference(macro, symbol, ReferenceKind.Pattern, pattern);
    }
}
