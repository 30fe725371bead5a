namespace Comptime.Model;

/// <summary>Recognizes what is Comptime's own in a project: the directive, the built-ins and the API's types.</summary>
static class Markers
{
    /// <summary>The name of the assembly that users compile against, and of its namespace.</summary>
    public const string AssemblyName = "Comptime";

    public const string DirectiveText = "use macro";

    /// <summary>The types whose methods and properties are all macros.</summary>
    public static readonly ImmutableArray<string> BuiltInTypes = ["ThisBuild", "Embed", "Git"];

    public static bool IsApiType(ITypeSymbol type, string name) =>
        type.Name == name && type.ContainingAssembly?.Name == AssemblyName;

    public static bool IsBuiltIn(ISymbol symbol) =>
        symbol is IMethodSymbol or IPropertySymbol
        && symbol.ContainingAssembly?.Name == AssemblyName
        && BuiltInTypes.Contains(symbol.ContainingType.Name);

    /// <summary>Whether a member lets any macro look at types: <c>ThisBuild.Types</c> or <c>MacroType.Of</c>.</summary>
    public static bool OpensModel(ISymbol member) =>
        member.ContainingAssembly?.Name == AssemblyName
        && (member.ContainingType.Name, member.Name) is ("ThisBuild", "Types") or ("MacroType", "Of");

    /// <summary>Whether this is <c>_ = "use macro";</c> or <c>"use macro";</c>, at the start of a body.</summary>
    public static bool IsDirective(SyntaxNode? node)
    {
        if (node is not ExpressionStatementSyntax { Parent: BlockSyntax block } statement)
        {
            return false;
        }

        if (!IsFunctionBody(block) || block.Statements[0] != statement)
        {
            return false;
        }

        return WithoutDiscard(statement.Expression) is LiteralExpressionSyntax { Token.Value: DirectiveText };
    }

    /// <summary>Whether this is <c>"use macro";</c>, the form of the directive that the compiler refuses.</summary>
    public static bool IsBareDirective(SyntaxNode? node) =>
        node is ExpressionStatementSyntax { Expression: LiteralExpressionSyntax } && IsDirective(node);

    /// <summary>Whether a block is the body of a member, a local function or a lambda, not of a statement.</summary>
    static bool IsFunctionBody(BlockSyntax block) =>
        block.Parent switch
        {
            LocalFunctionStatementSyntax => true,
            StatementSyntax or GlobalStatementSyntax => false,
            ElseClauseSyntax or SwitchSectionSyntax or CatchClauseSyntax or FinallyClauseSyntax => false,
            _ => true,
        };

    static ExpressionSyntax WithoutDiscard(ExpressionSyntax expression)
    {
        if (expression is AssignmentExpressionSyntax { Left: IdentifierNameSyntax { Identifier.Text: "_" } } discard)
        {
            return discard.Right;
        }

        return expression;
    }
}
