using System.Globalization;
using System.Text;

namespace Comptime.Engine.Describe.Code;

/// <summary>Puts together the text that <c>MacroSyntax.Rewrite</c> gives.</summary>
static class CodeRewriter
{
    /// <param name="root">The node that is rewritten.</param>
    /// <param name="replacements">
    /// A run of <c>place:length:code</c>, where the place counts the root and its descendants.
    /// </param>
    public static string Rewrite(SyntaxNode root, string replacements)
    {
        var codeByPlace = ReadReplacements(replacements);
        if (codeByPlace.TryGetValue(0, out var codeForRoot))
        {
            return codeForRoot;
        }

        var changes = new List<TextChange>();
        var replaced = new HashSet<SyntaxNode?>();
        var holes = new HashSet<ExpressionSyntax>();
        foreach (var (place, node) in root.DescendantNodesAndSelf().Index())
        {
            if (replaced.Contains(node.Parent))
            {
                replaced.Add(node);
                continue;
            }

            if (!codeByPlace.TryGetValue(place, out var code) || ReplacementFitter.Fit(node, code) is not { } change)
            {
                continue;
            }

            changes.Add(change);
            if (change.Span == node.Span)
            {
                replaced.Add(node);
            }

            if (code.Contains("::") && HoleAround(node, root) is { } hole)
            {
                holes.Add(hole);
            }
        }

        // In a hole of an interpolated string, the colon of 'global::' would start a format.
        foreach (var hole in holes)
        {
            changes.Add(new TextChange(new TextSpan(hole.SpanStart, 0), "("));
            changes.Add(new TextChange(new TextSpan(hole.Span.End, 0), ")"));
        }

        return TextOf(root, root.Span, changes);
    }

    /// <summary>A part of a node's text with some changes, and without a half of an <c>#if</c>.</summary>
    public static string TextOf(SyntaxNode node, TextSpan span, List<TextChange> changes)
    {
        var original = node.ToString();
        var origin = node.SpanStart;
        var text = new StringBuilder();
        var position = span.Start;
        var allChanges = changes.Concat(RemovalsOfCutDirectives(node, span, changes));
        foreach (var change in allChanges.OrderBy(change => change.Span))
        {
            Append(text, original.AsSpan(position - origin, change.Span.Start - position));
            Append(text, change.NewText);
            position = change.Span.End;
        }

        Append(text, original.AsSpan(position - origin, span.End - position));
        return text.ToString();
    }

    static ExpressionSyntax? HoleAround(SyntaxNode node, SyntaxNode root)
    {
        var hole = node.Ancestors().OfType<InterpolationSyntax>().FirstOrDefault();
        return hole is not null && root.Span.Contains(hole.Span) ? hole.Expression : null;
    }

    // In 'return(a);', a name in the place of '(a)' would become a part of the keyword.
    static void Append(StringBuilder text, ReadOnlySpan<char> part)
    {
        var endsInWord = text.Length > 0 && SyntaxFacts.IsIdentifierPartCharacter(text[^1]);
        if (endsInWord && part.Length > 0 && SyntaxFacts.IsIdentifierPartCharacter(part[0]))
        {
            text.Append(' ');
        }

        text.Append(part);
    }

    /// <summary>
    /// If the text has lost a part of an <c>#if</c> or a <c>#region</c>, the changes that leave only its active code.
    /// </summary>
    static IEnumerable<TextChange> RemovalsOfCutDirectives(SyntaxNode node, TextSpan span, List<TextChange> changes)
    {
        if (!node.ContainsDirectives)
        {
            return [];
        }

        bool IsKept(TextSpan part) => span.Contains(part) && !changes.Exists(change => change.Span.Contains(part));

        var branching = node.DescendantTrivia().Where(IsBranching).Where(trivia => IsKept(trivia.Span)).ToList();
        var isCut = branching
            .Select(trivia => trivia.GetStructure())
            .OfType<DirectiveTriviaSyntax>()
            .SelectMany(directive => directive.GetRelatedDirectives())
            .Any(related => !IsKept(related.Span));
        return isCut ? branching.Select(trivia => new TextChange(trivia.FullSpan, "")) : [];
    }

    static bool IsBranching(SyntaxTrivia trivia) =>
        trivia.IsKind(SyntaxKind.DisabledTextTrivia)
        || trivia.GetStructure()
            is BranchingDirectiveTriviaSyntax
                or EndIfDirectiveTriviaSyntax
                or RegionDirectiveTriviaSyntax
                or EndRegionDirectiveTriviaSyntax
                or DirectiveTriviaSyntax { IsActive: false };

    static Dictionary<int, string> ReadReplacements(ReadOnlySpan<char> rest)
    {
        var codeByPlace = new Dictionary<int, string>();
        while (
            TryReadNumber(ref rest, out var place) && TryReadNumber(ref rest, out var length) && length <= rest.Length
        )
        {
            codeByPlace[place] = rest[..length].ToString();
            rest = rest[length..];
        }

        return codeByPlace;
    }

    static bool TryReadNumber(ref ReadOnlySpan<char> rest, out int number)
    {
        var end = rest.IndexOf(':');
        var digits = rest[..Math.Max(end, 0)];
        rest = rest[(end + 1)..];
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out number);
    }
}
