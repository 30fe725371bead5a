namespace Comptime.Analyzers.Rules;

/// <summary>A place where code uses a macro.</summary>
/// <param name="Macro">The macro.</param>
/// <param name="Symbol">The macro with the type arguments of this place.</param>
/// <param name="Kind">How it is used.</param>
/// <param name="Node">The whole use, such as the call with its arguments, the <c>nameof</c> or the loop.</param>
sealed record Mention(Macro Macro, ISymbol Symbol, MentionKind Kind, SyntaxNode Node)
{
    public bool IsValueCall => Kind == MentionKind.Call && Macro.Role == Role.Value;

    /// <returns>The mention, or null if the name means no macro.</returns>
    public static Mention? Of(SimpleNameSyntax name, Catalog catalog)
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
            return catalog.Find(meant) is { Role: Role.Value } constant ? new(constant, meant!, MentionKind.Pattern, pattern) : null;
        }

        var info = model.GetSymbolInfo(name);
        var symbol = info.Symbol ?? info.CandidateSymbols.FirstOrDefault(candidate => catalog.Find(candidate) is not null);
        if (catalog.Find(symbol) is not { } macro)
        {
            return null;
        }

        var (kind, node) =
            name.FirstAncestorOrSelf<XmlCrefAttributeSyntax>() is { } cref ? (MentionKind.Cref, cref.Cref)
            : Symbols.NameOfAround(whole) is { } nameOf ? (MentionKind.NameOf, nameOf)
            : symbol is IPropertySymbol ? (IsTested(whole) ? MentionKind.Implicit : MentionKind.Call, whole)
            : whole.Parent is InvocationExpressionSyntax call && call.Expression == whole ? (MentionKind.Call, call)
            : (MentionKind.Reference, (SyntaxNode)whole);
        var isUnbound = info.Symbol is null && kind == MentionKind.Call && info.CandidateReason != CandidateReason.LateBound;
        return new(macro, symbol!, isUnbound ? MentionKind.Unbound : kind, node);
    }

    // As in 'text is { Length.Twice: 6 }'.
    static bool IsTested(SyntaxNode property) =>
        property.Ancestors().First(ancestor => ancestor is not MemberAccessExpressionSyntax)
            is BaseExpressionColonSyntax { Parent: SubpatternSyntax };

    // In 'case M.Bits():' and 'x is M.Limit', the parser takes the macro's name for that of a type.
    static SyntaxNode? MisreadAsType(ExpressionSyntax name) =>
        name.Parent switch
        {
            RecursivePatternSyntax { PositionalPatternClause: not null, PropertyPatternClause: null, Designation: null } pattern => pattern,
            BinaryExpressionSyntax test when test.IsKind(SyntaxKind.IsExpression) && test.Right == name => name,
            _ => null,
        };
}

enum MentionKind
{
    Call,

    /// <summary>A call that the compiler cannot bind, such as one with a wrong argument.</summary>
    Unbound,

    /// <summary>A call that was parsed as a pattern with a type.</summary>
    Pattern,

    NameOf,
    Cref,

    /// <summary>A method group.</summary>
    Reference,

    /// <summary>A call that the compiler adds, such as that of <c>GetEnumerator</c> in a loop.</summary>
    Implicit,
}
