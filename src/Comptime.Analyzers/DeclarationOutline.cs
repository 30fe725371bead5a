using System.Runtime.CompilerServices;
using System.Text;

namespace Comptime.Analyzers;

/// <summary>All that a macro can learn of a file's declarations without asking for the syntax of a body.</summary>
static class DeclarationOutline
{
    static readonly ConditionalWeakTable<SyntaxTree, string> OutlinesByTree = new();

    /// <summary>A text that changes with any declaration or its documentation, and not with a body.</summary>
    public static string Of(SyntaxTree tree) => OutlinesByTree.GetValue(tree, Write);

    static string Write(SyntaxTree tree)
    {
        var outline = new StringBuilder(tree.FilePath);
        foreach (var part in tree.GetRoot().DescendantNodesAndTokens(node => !IsBody(node)))
        {
            if (part.IsToken)
            {
                var comments = part.GetLeadingTrivia().Where(IsDocumentationOrNullableDirective);
                outline.Append(' ').Append(string.Concat(comments)).Append(part.AsToken().Text);
            }
            else if (
                IsBody(part.AsNode()!) && part.AsNode()!.DescendantNodes().Any(node => node is YieldStatementSyntax)
            )
            {
                outline.Append(" iterator");
            }
        }

        return outline.ToString();
    }

    static bool IsBody(SyntaxNode node) => node is BlockSyntax or ArrowExpressionClauseSyntax or GlobalStatementSyntax;

    // Without a documentation file, the compiler takes '///' for an ordinary comment.
    static bool IsDocumentationOrNullableDirective(SyntaxTrivia trivia)
    {
        if (trivia.IsKind(SyntaxKind.NullableDirectiveTrivia))
        {
            return true;
        }

        var text = trivia.ToFullString();
        return text.StartsWith("///", StringComparison.Ordinal) || text.StartsWith("/**", StringComparison.Ordinal);
    }
}
