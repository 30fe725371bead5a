using System.Text;

namespace Comptime.Engine.Text;

/// <summary>Changes to source text that leave all other text on its line.</summary>
/// <remarks>
/// Wherever the new text is no longer than the old, all other text stays in its column too. A change inside a part that
/// is replaced is dropped with that part.
/// </remarks>
sealed class SourceEdits
{
    readonly Dictionary<SyntaxTree, List<TextChange>> changesByTree = [];

    public bool IsEmpty => changesByTree.Count == 0;

    /// <summary>The spans of the old text that change.</summary>
    public IEnumerable<(SyntaxTree Tree, TextSpan Span)> Spans =>
        changesByTree.Keys.SelectMany(EffectiveChanges, (tree, change) => (tree, change.Span));

    /// <summary>The directives in a node, and the text that they switch off.</summary>
    public static IEnumerable<SyntaxTrivia> Directives(SyntaxNode node)
    {
        if (!node.ContainsDirectives)
        {
            return [];
        }

        return node.DescendantTrivia()
            .Where(trivia => trivia.IsDirective || trivia.IsKind(SyntaxKind.DisabledTextTrivia));
    }

    /// <summary>The directives in a node that no <c>#if</c> switches off.</summary>
    public static IEnumerable<DirectiveTriviaSyntax> ActiveDirectives(SyntaxNode node) =>
        Directives(node)
            .Select(trivia => trivia.GetStructure())
            .OfType<DirectiveTriviaSyntax>()
            .Where(directive => directive.IsActive);

    public bool Touches(SyntaxTree tree) => changesByTree.ContainsKey(tree);

    public void Insert(SyntaxTree tree, int position, string text) => Overwrite(tree, new(position, 0), text);

    /// <summary>Adds text on a new line at the end of a file.</summary>
    public void Append(SyntaxTree tree, string text) => Insert(tree, tree.Length, "\n" + text);

    public void Replace(SyntaxNode node, string text) => Replace(node, node.Span, text);

    /// <summary>Puts text at the start of a part of a node, and blanks the rest of that part.</summary>
    public void Replace(SyntaxNode node, TextSpan span, string text)
    {
        // The text uses up the spaces of the first line, but never a line break.
        var blank = Blank(node, span);
        var lineBreak = blank.AsSpan().IndexOfAny('\r', '\n');
        var firstLineLength = lineBreak >= 0 ? lineBreak : blank.Length;
        var covered = Math.Min(text.Length, firstLineLength);
        Overwrite(node.SyntaxTree, span, text + blank[covered..]);
    }

    public void Remove(SyntaxToken token) => Replace(token.Parent!, token.Span, "");

    /// <summary>Blanks a node, with its documentation comment.</summary>
    public void Remove(SyntaxNode node)
    {
        var comment = node.GetLeadingTrivia().FirstOrDefault(IsDocumentation);
        var start = comment == default ? node.SpanStart : comment.FullSpan.Start;
        Replace(node, TextSpan.FromBounds(start, node.Span.End), "");
    }

    /// <summary>Puts text in the place of a span, and keeps nothing of it, not even its line breaks.</summary>
    public void Overwrite(SyntaxTree tree, TextSpan span, string text)
    {
        if (!changesByTree.TryGetValue(tree, out var changes))
        {
            changes = [];
            changesByTree[tree] = changes;
        }

        changes.Add(new(span, text));
    }

    /// <summary>Overwrites the span of each change with its text.</summary>
    public void Overwrite(SyntaxTree tree, IEnumerable<TextChange> changes)
    {
        foreach (var change in changes)
        {
            Overwrite(tree, change.Span, change.NewText!);
        }
    }

    /// <summary>The new text of a file.</summary>
    public string Apply(SyntaxTree tree) => Apply(tree, new(0, tree.Length));

    /// <summary>The new text of a part of a file.</summary>
    public string Apply(SyntaxTree tree, TextSpan part)
    {
        var oldText = tree.GetText();
        var newText = new StringBuilder();
        var position = part.Start;
        foreach (var change in EffectiveChanges(tree).Where(change => part.Contains(change.Span)))
        {
            newText.Append(oldText.ToString(TextSpan.FromBounds(position, change.Span.Start)));
            newText.Append(change.NewText);
            position = change.Span.End;
        }

        newText.Append(oldText.ToString(TextSpan.FromBounds(position, part.End)));
        return newText.ToString();
    }

    /// <summary>The position in the old text that a position in the new text came from.</summary>
    public int OldPositionOf(SyntaxTree tree, int newPosition)
    {
        // Undoes the changes before the position, one by one from the start of the file.
        var position = newPosition;
        foreach (var change in EffectiveChanges(tree))
        {
            if (position < change.Span.Start)
            {
                break;
            }

            var isInNewText = position < change.Span.Start + change.NewText!.Length;
            if (isInNewText)
            {
                return change.Span.Start;
            }

            position -= GrowthOf(change);
        }

        return position;
    }

    /// <summary>Where the text of a replaced span has gone.</summary>
    public TextSpan NewSpanOf(SyntaxTree tree, TextSpan span)
    {
        var changes = EffectiveChanges(tree).ToList();
        var changesBefore = changes.Where(change => change.Span.End <= span.Start);
        var replacementsInside = changes.Where(change => !change.Span.IsEmpty && span.Contains(change.Span));
        return new(span.Start + changesBefore.Sum(GrowthOf), span.Length + replacementsInside.Sum(GrowthOf));
    }

    /// <summary>The changes of a file in order of position, without those that start inside an earlier one.</summary>
    IEnumerable<TextChange> EffectiveChanges(SyntaxTree tree)
    {
        // At one position, insertions come first, in the order that they were made. Then the longest replacement wins.
        var ordered = changesByTree
            .GetValueOrDefault(tree, [])
            .OrderBy(change => change.Span.Start)
            .ThenByDescending(change => change.Span.IsEmpty)
            .ThenByDescending(change => change.Span.Length);

        var previousEnd = 0;
        foreach (var change in ordered)
        {
            if (change.Span.Start >= previousEnd)
            {
                previousEnd = change.Span.End;
                yield return change;
            }
        }
    }

    static int GrowthOf(TextChange change) => change.NewText!.Length - change.Span.Length;

    static bool IsDocumentation(SyntaxTrivia trivia) => trivia.GetStructure() is DocumentationCommentTriviaSyntax;

    /// <summary>The text of a span, with spaces for all but its line breaks and directives.</summary>
    static string Blank(SyntaxNode node, TextSpan span)
    {
        var text = node.SyntaxTree.GetText();
        var blank = new char[span.Length];
        for (var index = 0; index < blank.Length; index++)
        {
            var character = text[span.Start + index];
            blank[index] = SyntaxFacts.IsNewLine(character) ? character : ' ';
        }

        // Directives stay, with the text that they switch off: an #if may end outside the span, and a #pragma or #line
        // holds beyond it.
        foreach (var directive in Directives(node).Select(trivia => trivia.FullSpan).Where(span.Contains))
        {
            text.CopyTo(directive.Start, blank, directive.Start - span.Start, directive.Length);
        }

        return new string(blank);
    }
}
