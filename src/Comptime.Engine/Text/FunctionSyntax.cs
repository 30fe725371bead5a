namespace Comptime.Engine.Text;

/// <summary>Treats the syntax of members, accessors, local functions and lambdas alike.</summary>
static class FunctionSyntax
{
    public static BlockSyntax? BlockOf(SyntaxNode owner) =>
        owner switch
        {
            BaseMethodDeclarationSyntax method => method.Body,
            AccessorDeclarationSyntax accessor => accessor.Body,
            LocalFunctionStatementSyntax function => function.Body,
            _ => null,
        };

    public static SyntaxTokenList ModifiersOf(SyntaxNode declaration) =>
        declaration switch
        {
            MemberDeclarationSyntax member => member.Modifiers,
            LocalFunctionStatementSyntax function => function.Modifiers,
            _ => default,
        };

    /// <summary>The nodes of some code, without those inside its lambdas and local functions.</summary>
    public static IEnumerable<SyntaxNode> OwnNodes(SyntaxNode code) => code.DescendantNodes(node => !IsFunction(node));

    public static bool IsFunction(SyntaxNode node) =>
        node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax;

    /// <summary>Whether some code yields, other than in its local functions.</summary>
    public static bool Yields(SyntaxNode code) => OwnNodes(code).Any(node => node is YieldStatementSyntax);

    /// <summary>Whether some code awaits, other than in its lambdas and local functions.</summary>
    public static bool Awaits(SyntaxNode code) =>
        code.DescendantTokens(node => !IsFunction(node)).Any(token => token.IsKind(SyntaxKind.AwaitKeyword));
}
