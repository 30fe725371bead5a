namespace Comptime.Model;

/// <summary>A place where code uses a macro.</summary>
/// <param name="Macro">The macro.</param>
/// <param name="Symbol">The macro with the type arguments of this place.</param>
/// <param name="Kind">How it is used.</param>
/// <param name="Node">The whole use, such as the call with its arguments, the <c>nameof</c> or the loop.</param>
sealed record MacroReference(Macro Macro, ISymbol Symbol, ReferenceKind Kind, SyntaxNode Node)
{
    public bool IsValueCall => Kind == ReferenceKind.Call && Macro.CallsBecomeValues;

    /// <returns>The mention, or null if the name means no macro.</returns>
    public static MacroReference? Of(SimpleNameSyntax name, MacroCatalog catalog)
    {
        var model = catalog.Model(name);
        var whole = name.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == name => access,
            QualifiedNameSyntax qualified when qualified.Right == name => qualified,
            MemberBindingExpressionSyntax binding => binding,
            _ => (ExpressionSyntax)name,
        };
        if (MisreadAsType(whole) is { } pattern)
        {
            var meant = model
                .GetSpeculativeSymbolInfo(
                    pattern.SpanStart,
                    SyntaxFactory.ParseExpression(pattern.ToString()),
                    SpeculativeBindingOption.BindAsExpression
                )
                .Symbol;
            return catalog.Find(meant) is { CallsBecomeValues: true } constant
                ? new(constant, meant!, ReferenceKind.Pattern, pattern)
                : null;
        }

        var info = model.GetSymbolInfo(name);
        var symbol = info.Symbol
            ?? info.CandidateSymbols.FirstOrDefault(candidate => catalog.Find(candidate) is not null);
        if (catalog.Find(symbol) is not { } macro)
        {
            return null;
        }

        var (kind, node) =
            name.FirstAncestorOrSelf<XmlCrefAttributeSyntax>() is { } cref ? (ReferenceKind.Cref, cref.Cref)
            : SymbolFacts.NameOfAround(whole) is { } nameOf ? (ReferenceKind.NameOf, nameOf)
            : symbol is IPropertySymbol ? (IsTested(whole) ? ReferenceKind.Implicit : ReferenceKind.Call, whole)
            : whole.Parent is InvocationExpressionSyntax call && call.Expression == whole ? (ReferenceKind.Call, call)
            : (ReferenceKind.MethodGroup, (SyntaxNode)whole);
        var isUnbound =
            info.Symbol is null && kind == ReferenceKind.Call && info.CandidateReason != CandidateReason.LateBound;
        return new(macro, symbol!, isUnbound ? ReferenceKind.Unbound : kind, node);
    }

    // As in 'text is { Length.Twice: 6 }'.
    static bool IsTested(SyntaxNode property) =>
        property.Ancestors().First(ancestor => ancestor is not MemberAccessExpressionSyntax)
            is BaseExpressionColonSyntax { Parent: SubpatternSyntax };

    // In 'case M.Bits():' and 'x is M.Limit', the parser takes the macro's name for that of a type.
    static SyntaxNode? MisreadAsType(ExpressionSyntax name) =>
        name.Parent switch
        {
            RecursivePatternSyntax
            {
                PositionalPatternClause: not null,
                PropertyPatternClause: null,
                Designation: null
            } pattern => pattern,
            BinaryExpressionSyntax test when test.IsKind(SyntaxKind.IsExpression) && test.Right == name => name,
            _ => null,
        };
}

enum ReferenceKind
{
    Call,

    /// <summary>A call that the compiler cannot bind, such as one with a wrong argument.</summary>
    Unbound,

    /// <summary>A call that was parsed as a pattern with a type.</summary>
    Pattern,

    NameOf,
    Cref,

    /// <summary>A method group.</summary>
    MethodGroup,

    /// <summary>A call that the compiler adds, such as that of <c>GetEnumerator</c> in a loop.</summary>
    Implicit,
}
