using System.Runtime.CompilerServices;

namespace Comptime.Model;

/// <summary>
/// All that looks like an identifier in a file, in its strings and comments too. This only rules files out, so that
/// most are never walked or bound.
/// </summary>
static class IdentifierIndex
{
    static readonly ConditionalWeakTable<SyntaxTree, HashSet<string>> IdentifiersByTree = new();
    static readonly ConditionalWeakTable<SyntaxNode, ILookup<string, SimpleNameSyntax>> NamesByScope = new();

    /// <summary>The identifiers of a file. They are found once, and kept for as long as its tree lives.</summary>
    public static HashSet<string> Of(SyntaxTree tree) => IdentifiersByTree.GetValue(tree, ScanFile);

    /// <summary>The names in a file that have one of these spellings, those in documentation comments too.</summary>
    public static IEnumerable<SimpleNameSyntax> FindNames(SyntaxTree tree, HashSet<string> spellings)
    {
        if (!HasAny(tree, spellings))
        {
            return [];
        }

        return tree.GetRoot()
            .DescendantNodes(descendIntoTrivia: true)
            .OfType<SimpleNameSyntax>()
            .Where(name => spellings.Contains(name.Identifier.ValueText));
    }

    /// <summary>The names in some code, by their spelling. They are found once.</summary>
    public static ILookup<string, SimpleNameSyntax> NamesIn(SyntaxNode scope) =>
        NamesByScope.GetValue(scope, code =>
            code.DescendantNodes().OfType<SimpleNameSyntax>().ToLookup(name => name.Identifier.ValueText)
        );

    public static bool HasAny(SyntaxTree tree, HashSet<string> spellings)
    {
        // Overlaps walks its argument, so that should be the smaller set.
        var identifiers = Of(tree);
        if (identifiers.Count < spellings.Count)
        {
            return spellings.Overlaps(identifiers);
        }

        return identifiers.Overlaps(spellings);
    }

    /// <summary>Each run of identifier characters in a text, which need not be C#.</summary>
    public static HashSet<string> Scan(string text)
    {
        var identifiers = new HashSet<string>();
        var start = 0;
        while (start < text.Length)
        {
            var end = start;
            while (end < text.Length && SyntaxFacts.IsIdentifierPartCharacter(text[end]))
            {
                end++;
            }

            if (end > start)
            {
                identifiers.Add(text.Substring(start, end - start));
            }

            start = end + 1;
        }

        return identifiers;
    }

    static HashSet<string> ScanFile(SyntaxTree tree)
    {
        var text = tree.GetText().ToString();
        var identifiers = Scan(text);

        // An identifier may be spelled with escapes, and only its token has the decoded name.
        if (text.Contains(@"\u") || text.Contains(@"\U"))
        {
            var tokens = tree.GetRoot().DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken));
            identifiers.UnionWith(tokens.Select(token => token.ValueText));
        }

        return identifiers;
    }
}
