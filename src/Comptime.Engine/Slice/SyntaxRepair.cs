using Comptime.Engine.Text;

namespace Comptime.Engine.Slice;

/// <summary>
/// Takes out of a slice the syntax errors that belong to no member, and so would not go with the members that it drops.
/// Only a run for an editor gets this far with such errors.
/// </summary>
static class SyntaxRepair
{
    public static void RemoveStrayTokens(CompilationUnitSyntax root, SourceEdits edits)
    {
        if (!root.ContainsSkippedText)
        {
            return;
        }

        foreach (var trivia in root.DescendantTrivia().Where(IsStray))
        {
            edits.Replace(root, trivia.FullSpan, "");
        }
    }

    /// <summary>Adds the braces that a type or a namespace lacks.</summary>
    public static void Close(SyntaxNode container, SourceEdits edits)
    {
        if (!container.ContainsDiagnostics)
        {
            return;
        }

        var tree = container.SyntaxTree;
        foreach (var token in container.ChildTokens().Where(token => token.IsMissing))
        {
            // The file may end in a comment.
            edits.Insert(tree, token.SpanStart, TextOf(token, isAtEnd: token.SpanStart == tree.Length));
        }
    }

    static string TextOf(SyntaxToken missing, bool isAtEnd) =>
        (isAtEnd ? "\n" : "") + SyntaxFacts.GetText(missing.Kind());

    static bool IsStray(SyntaxTrivia trivia)
    {
        if (!trivia.IsKind(SyntaxKind.SkippedTokensTrivia))
        {
            return false;
        }

        var unit = SliceUnits.Around(trivia.Token.Parent!);
        return unit is TypeDeclarationSyntax or CompilationUnitSyntax || !unit.Span.Contains(trivia.Span);
    }
}
