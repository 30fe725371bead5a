namespace Comptime.Engine.Editor;

/// <summary>Lays out a source macro's output for an editor, where go-to-definition opens it.</summary>
static class ReadableLayout
{
    const int MaxLineLength = 120;

    /// <summary>A larger file is a table that nobody reads, and a save must not wait for its layout.</summary>
    const int MaxFileLength = 200_000;

    /// <returns>The same tokens on indented lines, or the text as it is if its macro has laid it out.</returns>
    public static string Of(SyntaxTree written)
    {
        var root = written.GetRoot();
        if (written.Length > MaxFileLength || root.ContainsDiagnostics || !IsCrowded(written))
        {
            return written.ToString();
        }

        var text = root.NormalizeWhitespace(indentation: "    ", eol: "\n").ToFullString().TrimEnd() + "\n";

        // Roslyn's layout does not promise to leave the inside of interpolated strings alone.
        var laidOut = CSharpSyntaxTree.ParseText(text, (CSharpParseOptions)written.Options);
        var isSame = !laidOut.GetRoot().ContainsDiagnostics && TokensOf(laidOut).SequenceEqual(TokensOf(written));
        return isSame ? text : written.ToString();
    }

    static IEnumerable<string> TokensOf(SyntaxTree tree) =>
        tree.GetRoot().DescendantTokens().Select(token => token.Text);

    static bool IsCrowded(SyntaxTree tree)
    {
        var lines = tree.GetText().Lines;
        if (lines.Any(line => line.Span.Length > MaxLineLength))
        {
            return true;
        }

        var declarationLines = tree.GetRoot()
            .DescendantNodes(node => node is CompilationUnitSyntax or MemberDeclarationSyntax)
            .OfType<MemberDeclarationSyntax>()
            .Select(member => lines.IndexOf(member.SpanStart))
            .ToList();
        return declarationLines.Distinct().Count() < declarationLines.Count;
    }
}
