namespace Comptime.Engine.Text;

/// <summary>Writes the directives that keep the user's line numbers when rewriting adds lines to a file.</summary>
static class LineNumbering
{
    /// <summary>The text after which the line and column are those of a position.</summary>
    public static string ResumeAt(SyntaxTree tree, int position)
    {
        var start = tree.GetMappedLineSpan(new TextSpan(position, 0)).StartLinePosition;
        var indentation = new string(' ', start.Character);

        // A number ends '#line hidden'. That directive is repeated, and takes one line itself.
        if (tree.GetLineVisibility(position) == LineVisibility.Hidden && start.Line > 0)
        {
            return $"\n#line {start.Line}\n#line hidden\n{indentation}";
        }

        return $"\n#line {start.Line + 1}\n{indentation}";
    }

    /// <summary>
    /// The changes that give each <c>#line default</c> in a node its present number. It would count added lines too.
    /// </summary>
    public static IEnumerable<TextChange> PinDefaults(SyntaxNode node)
    {
        var tree = node.SyntaxTree;
        foreach (var directive in ActiveLineDirectives(node).OfType<LineDirectiveTriviaSyntax>())
        {
            if (!directive.Line.IsKind(SyntaxKind.DefaultKeyword))
            {
                continue;
            }

            var nextLine = tree.GetLineSpan(directive.Line.Span).StartLinePosition.Line + 2;
            var namesOtherFiles = ActiveLineDirectives(tree.GetRoot()).Any(other => other.File.Text.Length > 0);
            var file = namesOtherFiles ? $" \"{Path.GetFileName(tree.FilePath)}\"" : "";
            yield return new TextChange(directive.Line.Span, $"{nextLine}{file}");
        }
    }

    /// <summary>Does <see cref="PinDefaults"/> in text that has a span's directives at their old offsets.</summary>
    public static string WithDefaultsPinned(string text, SyntaxNode node, TextSpan span)
    {
        var changes = PinDefaults(node)
            .Where(change => span.Contains(change.Span))
            .Select(change => new TextChange(new(change.Span.Start - span.Start, change.Span.Length), change.NewText!));
        return SourceText.From(text).WithChanges(changes).ToString();
    }

    public static int CountLineBreaks(string text) => SourceText.From(text).Lines.Count - 1;

    /// <summary>The outermost interpolated string around a node. No directive can stand inside it.</summary>
    public static SyntaxNode? StringAround(SyntaxNode node) =>
        node.Ancestors().OfType<InterpolatedStringExpressionSyntax>().LastOrDefault();

    static IEnumerable<LineOrSpanDirectiveTriviaSyntax> ActiveLineDirectives(SyntaxNode node) =>
        SourceEdits.ActiveDirectives(node).OfType<LineOrSpanDirectiveTriviaSyntax>();
}
