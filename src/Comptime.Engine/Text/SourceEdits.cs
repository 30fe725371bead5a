using System.Text;

namespace Comptime.Engine.Text;

/// <summary>
/// Changes to source text that leave all else on its line and, wherever the new text is no longer than the old, in its column.
/// A change inside a part that is replaced is dropped with it.
/// </summary>
sealed class SourceEdits
{
    readonly Dictionary<SyntaxTree, List<TextChange>> changes = [];

    public bool Touches(SyntaxTree tree) => changes.ContainsKey(tree);

    public IEnumerable<(SyntaxTree Tree, TextSpan Span)> Spans =>
        changes.SelectMany(pair => InOrder(pair.Key), (pair, change) => (pair.Key, change.Span));

    public void Insert(SyntaxTree tree, int position, string text) => Overwrite(tree, new(position, 0), text);

    public void Append(SyntaxTree tree, string text) => Insert(tree, tree.Length, "\n" + text);

    public void Replace(SyntaxNode node, string text) => Replace(node, node.Span, text);

    /// <summary>Puts text at the start of a part of a node, and blanks the rest of that part.</summary>
    public void Replace(SyntaxNode node, TextSpan span, string text)
    {
        var blank = Blank(node, span);
        var firstLine = blank.AsSpan().IndexOfAny('\r', '\n') is >= 0 and var end ? end : blank.Length;
        Overwrite(node.SyntaxTree, span, text + blank[Math.Min(text.Length, firstLine)..]);
    }

    public void Remove(SyntaxToken token) => Replace(token.Parent!, token.Span, "");

    /// <summary>Blanks a node, with its documentation comment.</summary>
    public void Remove(SyntaxNode node)
    {
        var comment = node.GetLeadingTrivia()
            .FirstOrDefault(trivia => trivia.GetStructure() is DocumentationCommentTriviaSyntax);
        Replace(
            node,
            TextSpan.FromBounds(comment == default ? node.SpanStart : comment.FullSpan.Start, node.Span.End),
            ""
        );
    }

    /// <summary>Puts text in the place of a span, and keeps nothing of it.</summary>
    public void Overwrite(SyntaxTree tree, TextSpan span, string text)
    {
        var change = new TextChange(span, text);
        if (!changes.TryAdd(tree, [change]))
        {
            changes[tree].Add(change);
        }
    }

    public string Apply(SyntaxTree tree) => Apply(tree, new(0, tree.Length));

    public string Apply(SyntaxTree tree, TextSpan part)
    {
        var (source, result, done) = (tree.GetText(), new StringBuilder(), part.Start);
        foreach (var change in InOrder(tree).Where(change => part.Contains(change.Span)))
        {
            result.Append(source.ToString(TextSpan.FromBounds(done, change.Span.Start))).Append(change.NewText);
            done = change.Span.End;
        }

        return result.Append(source.ToString(TextSpan.FromBounds(done, part.End))).ToString();
    }

    /// <summary>The position in the old text that a position in the new text came from.</summary>
    public int Before(SyntaxTree tree, int position)
    {
        foreach (var change in InOrder(tree).TakeWhile(change => change.Span.Start <= position))
        {
            if (position < change.Span.Start + change.NewText!.Length)
            {
                return change.Span.Start;
            }

            position -= change.NewText.Length - change.Span.Length;
        }

        return position;
    }

    /// <summary>Where the text of a replaced span has gone.</summary>
    public TextSpan After(SyntaxTree tree, TextSpan span)
    {
        int Growth(Func<TextChange, bool> counts) =>
            InOrder(tree).Where(counts).Sum(change => change.NewText!.Length - change.Span.Length);
        return new(
            span.Start + Growth(change => change.Span.End <= span.Start),
            span.Length + Growth(change => change.Span.Length > 0 && span.Contains(change.Span))
        );
    }

    IEnumerable<TextChange> InOrder(SyntaxTree tree)
    {
        var done = 0;
        foreach (
            var change in changes
                .GetValueOrDefault(tree, [])
                .OrderBy(change => change.Span.Start)
                .ThenBy(change => change.Span.IsEmpty ? int.MinValue : -change.Span.Length)
        )
        {
            if (change.Span.Start >= done)
            {
                done = change.Span.End;
                yield return change;
            }
        }
    }

    // Directives stay, with the text that they switch off: an #if may end outside the span, and a #pragma or #line reaches beyond it.
    static string Blank(SyntaxNode node, TextSpan span)
    {
        var text = node.SyntaxTree.GetText();
        var blank = new char[span.Length];
        for (var index = 0; index < blank.Length; index++)
        {
            blank[index] = text[span.Start + index] is var letter && SyntaxFacts.IsNewLine(letter) ? letter : ' ';
        }

        foreach (var kept in Directives(node).Select(trivia => trivia.FullSpan).Where(span.Contains))
        {
            text.CopyTo(kept.Start, blank, kept.Start - span.Start, kept.Length);
        }

        return new(blank);
    }

    /// <summary>The directives in a node, and the text that they switch off.</summary>
    public static IEnumerable<SyntaxTrivia> Directives(SyntaxNode node) =>
        node.ContainsDirectives
            ? node.DescendantTrivia()
                .Where(trivia => trivia.IsDirective || trivia.IsKind(SyntaxKind.DisabledTextTrivia))
            : [];
}
