using Comptime.Engine.Text;

namespace Comptime.Engine.Output;

/// <summary>Makes a copy speak of its original: in warnings, caller paths, stack traces and the PDB.</summary>
static class LineDirectives
{
    public static string Apply(SyntaxTree original, SyntaxTree rewritten, string copyPath)
    {
        // A path relative to the copy gives the same assembly from any checkout, as a full one does not.
        string FromCopy(string path) =>
            $"\"{Path.GetRelativePath(Path.GetDirectoryName(copyPath)!, Path.GetFullPath(path, Path.GetDirectoryName(original.FilePath)!))}\"";

        var (edits, own, text) = (new SourceEdits(), FromCopy(original.FilePath), original.GetText());
        foreach (
            var directive in SourceEdits
                .Directives(rewritten.GetRoot())
                .Select(trivia => trivia.GetStructure())
                .OfType<DirectiveTriviaSyntax>()
                .Where(directive => directive.IsActive)
        )
        {
            var file = (directive as LineOrSpanDirectiveTriviaSyntax)?.File
                ?? (directive as PragmaChecksumDirectiveTriviaSyntax)?.File
                ?? default;
            if (directive is LineDirectiveTriviaSyntax { Line: { RawKind: (int)SyntaxKind.DefaultKeyword } keyword })
            {
                edits.Overwrite(
                    rewritten,
                    keyword.Span,
                    $"{keyword.GetLocation().GetLineSpan().StartLinePosition.Line + 2} {own}"
                );
            }
            else if (file.ValueText is { Length: > 0 } path && !Path.IsPathRooted(path) && !path.Contains("://"))
            {
                edits.Overwrite(rewritten, file.Span, FromCopy(path));
            }
            else if (directive is ShebangDirectiveTriviaSyntax or IgnoredDirectiveTriviaSyntax)
            {
                edits.Overwrite(rewritten, new(directive.SpanStart, 2), "//"); // These must start the file, and have done their work.
            }
        }

        var algorithm =
            text.ChecksumAlgorithm == SourceHashAlgorithm.Sha1
                ? "ff1816ec-aa5e-4d10-87f7-6f4963833460"
                : "8829d00f-11b8-4213-878b-770e8597ac16";
        var checksum = Convert.ToHexString([.. text.GetChecksum()]);
        return $"#pragma checksum {own} \"{{{algorithm}}}\" \"{checksum}\"\n#line 1 {own}\n{edits.Apply(rewritten)}";
    }
}
