using System.Runtime.CompilerServices;

namespace Comptime.Model;

/// <summary>The words in a file. They only rule files out, so that most are never walked or bound.</summary>
static class IdentifierIndex
{
    static readonly ConditionalWeakTable<SyntaxTree, HashSet<string>> Known = new();

    public static HashSet<string> Of(SyntaxTree tree) => Known.GetValue(tree, Split);

    /// <summary>The names in a file, those in documentation comments too, that are spelled in one of these ways.</summary>
    public static IEnumerable<SimpleNameSyntax> Names(SyntaxTree tree, HashSet<string> spellings) =>
        HasAny(tree, spellings)
            ? tree.GetRoot()
                .DescendantNodes(descendIntoTrivia: true)
                .OfType<SimpleNameSyntax>()
                .Where(name => spellings.Contains(name.Identifier.ValueText))
            : [];

    public static bool HasAny(SyntaxTree tree, HashSet<string> spellings) =>
        Of(tree) is var words
        && (words.Count < spellings.Count ? spellings.Overlaps(words) : words.Overlaps(spellings));

    public static HashSet<string> In(string text)
    {
        var words = new HashSet<string>();
        for (int start = 0, end; start < text.Length; start = end + 1)
        {
            for (end = start; end < text.Length && SyntaxFacts.IsIdentifierPartCharacter(text[end]); )
            {
                end++;
            }

            if (end > start)
            {
                words.Add(text.Substring(start, end - start));
            }
        }

        return words;
    }

    static HashSet<string> Split(SyntaxTree tree)
    {
        var text = tree.GetText().ToString();
        var words = In(text);

        // An identifier may be spelled with escapes.
        if (text.Contains(@"\u") || text.Contains(@"\U"))
        {
            words.UnionWith(
                tree.GetRoot()
                    .DescendantTokens()
                    .Where(token => token.IsKind(SyntaxKind.IdentifierToken))
                    .Select(token => token.ValueText)
            );
        }

        return words;
    }
}
