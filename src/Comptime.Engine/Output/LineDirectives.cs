using Comptime.Engine.Text;

namespace Comptime.Engine.Output;

/// <summary>Makes a copy point to its original: in warnings, caller paths, stack traces and the PDB.</summary>
/// <param name="original">The file as it was written.</param>
/// <param name="copyPath">Where its copy will be.</param>
/// <param name="linesAbove">How many lines the original has above the code that was rewritten.</param>
sealed class LineDirectives(SyntaxTree original, string copyPath, int linesAbove)
{
    // The ids by which a PDB knows these algorithms.
    const string Sha1Id = "{ff1816ec-aa5e-4d10-87f7-6f4963833460}";
    const string Sha256Id = "{8829d00f-11b8-4213-878b-770e8597ac16}";

    /// <returns>The text of the copy.</returns>
    public string AddTo(SyntaxTree rewritten)
    {
        var originalPath = QuotedPathFromCopy(original.FilePath);
        var edits = new SourceEdits();
        foreach (var directive in SourceEdits.ActiveDirectives(rewritten.GetRoot()))
        {
            if (AdjustmentOf(directive, originalPath) is { } change)
            {
                edits.Overwrite(rewritten, change.Span, change.NewText!);
            }
        }

        return $"{ChecksumDirective(originalPath)}\n#line {linesAbove + 1} {originalPath}\n{edits.Apply(rewritten)}";
    }

    /// <returns>The change that keeps a directive's meaning in the copy, or null if it needs none.</returns>
    TextChange? AdjustmentOf(DirectiveTriviaSyntax directive, string originalPath)
    {
        // '#line default' would go back to the lines of the copy.
        if (directive is LineDirectiveTriviaSyntax line && line.Line.IsKind(SyntaxKind.DefaultKeyword))
        {
            var keyword = line.Line;
            var ownLineNumber = keyword.GetLocation().GetLineSpan().StartLinePosition.Line + 1;
            return new TextChange(keyword.Span, $"{linesAbove + ownLineNumber + 1} {originalPath}");
        }

        var file = FileNamedBy(directive);
        if (IsRelativePath(file.ValueText))
        {
            return new TextChange(file.Span, QuotedPathFromCopy(file.ValueText));
        }

        // '#!' and '#:' must start the file. They have done their work, and become comments.
        if (directive is ShebangDirectiveTriviaSyntax or IgnoredDirectiveTriviaSyntax)
        {
            return new TextChange(new TextSpan(directive.SpanStart, length: 2), "//");
        }

        return null;
    }

    static SyntaxToken FileNamedBy(DirectiveTriviaSyntax directive) =>
        directive switch
        {
            LineOrSpanDirectiveTriviaSyntax line => line.File,
            PragmaChecksumDirectiveTriviaSyntax checksum => checksum.File,
            _ => default,
        };

    static bool IsRelativePath(string path) =>
        !string.IsNullOrEmpty(path) && !Path.IsPathRooted(path) && !path.Contains("://");

    // A path relative to the copy gives the same assembly from any checkout, as a full one does not.
    string QuotedPathFromCopy(string pathFromOriginal)
    {
        var fullPath = Path.GetFullPath(pathFromOriginal, Path.GetDirectoryName(original.FilePath)!);
        return $"\"{Path.GetRelativePath(Path.GetDirectoryName(copyPath)!, fullPath)}\"";
    }

    string ChecksumDirective(string originalPath)
    {
        var text = original.GetText();
        var algorithm = text.ChecksumAlgorithm == SourceHashAlgorithm.Sha1 ? Sha1Id : Sha256Id;
        var checksum = Convert.ToHexString(text.GetChecksum().AsSpan());
        return $"#pragma checksum {originalPath} \"{algorithm}\" \"{checksum}\"";
    }
}
