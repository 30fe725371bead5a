namespace Comptime.Model;

/// <summary>What makes a macro without an attribute: the directive, or being a built-in.</summary>
static class Markers
{
    public const string Assembly = "Comptime";
    public static readonly ImmutableArray<string> BuiltInTypes = ["ThisBuild", "Embed", "Git"];

    public static bool IsBuiltIn(ISymbol symbol) =>
        symbol is IMethodSymbol or IPropertySymbol
        && symbol.ContainingAssembly?.Name == Assembly
        && BuiltInTypes.Contains(symbol.ContainingType.Name);

    /// <summary>Whether this is <c>_ = "use macro";</c> or <c>"use macro";</c>, as the first statement of a body.</summary>
    public static bool IsDirective(SyntaxNode? node) =>
        node
            is ExpressionStatementSyntax
            {
                Parent: BlockSyntax { Parent: not (BlockSyntax or GlobalStatementSyntax or ElseClauseSyntax) } body
            } statement
        && body.Parent
            is LocalFunctionStatementSyntax
                or not (StatementSyntax or SwitchSectionSyntax or CatchClauseSyntax or FinallyClauseSyntax)
        && body.Statements[0] == statement
        && (
            statement.Expression
                is AssignmentExpressionSyntax { Left: IdentifierNameSyntax { Identifier.Text: "_" } } discard
                ? discard.Right
                : statement.Expression
        )
            is LiteralExpressionSyntax { Token.Value: "use macro" };

    /// <summary>Whether this is the form of the directive that the compiler refuses.</summary>
    public static bool IsBareDirective(SyntaxNode? node) =>
        node is ExpressionStatementSyntax { Expression: LiteralExpressionSyntax } && IsDirective(node);

    public static StatementSyntax? DirectiveOf(SyntaxNode declaration)
    {
        var body = declaration switch
        {
            BaseMethodDeclarationSyntax method => method.Body,
            LocalFunctionStatementSyntax function => function.Body,
            BasePropertyDeclarationSyntax property => property
                .AccessorList?.Accessors.FirstOrDefault(accessor => accessor.IsKind(SyntaxKind.GetAccessorDeclaration))
                ?.Body,
            _ => null,
        };
        return body?.Statements.FirstOrDefault() is { } first && IsDirective(first) ? first : null;
    }
}
