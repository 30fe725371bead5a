namespace Comptime.Engine.Text;

/// <summary>A place in the user's own file, after <c>#line</c> directives. Lines and columns start at 1.</summary>
readonly record struct SourcePosition(string File, int Line, int Column)
{
    public static SourcePosition Of(Location location)
    {
        var span = location.GetMappedLineSpan();
        var file = span.Path ?? "";
        if (span.HasMappedPath && location.SourceTree is { } tree)
        {
            file = Path.GetFullPath(file, Path.GetDirectoryName(tree.FilePath)!);
        }

        return new(file, span.StartLinePosition.Line + 1, span.StartLinePosition.Character + 1);
    }
}
