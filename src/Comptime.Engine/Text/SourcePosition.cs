namespace Comptime.Engine.Text;

/// <summary>A place in the user's own file, after <c>#line</c> directives. Lines and columns start at 1.</summary>
readonly record struct SourcePosition(string File, int Line, int Column)
{
    public static SourcePosition Of(Location location)
    {
        var span = location.GetMappedLineSpan();
        var file = span.Path ?? "";

        // A path in a #line directive is relative to the file that holds the directive.
        if (span.HasMappedPath && location.SourceTree is { } tree)
        {
            file = Path.GetFullPath(file, Path.GetDirectoryName(tree.FilePath)!);
        }

        var start = span.StartLinePosition;
        return new(file, Line: start.Line + 1, Column: start.Character + 1);
    }
}
