namespace Comptime.Engine.Output;

/// <summary>
/// The files that a source names in its <c>#line</c> directives. The compiler embeds them with the source, and fails if
/// one is missing, as a template that was used on another machine is.
/// </summary>
static class LineTargets
{
    /// <summary>It looks only at text, so it may take a line in a string or a comment for a directive.</summary>
    public static List<string> In(string text, string sourcePath)
    {
        // Razor names one file hundreds of times.
        var targets = new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (TryGetTarget(line.TrimStart(), out var target))
            {
                targets.Add(target);
            }
        }

        var folder = Path.GetDirectoryName(sourcePath)!;
        return [.. targets.Set.Select(target => Path.Combine(folder, target))];
    }

    /// <summary>A directive may name "", which is a missing file to the compiler.</summary>
    static bool TryGetTarget(ReadOnlySpan<char> line, out ReadOnlySpan<char> target)
    {
        target = [];
        if (!line.StartsWith('#') || !line[1..].TrimStart().StartsWith("line") || line.Count('"') < 2)
        {
            return false;
        }

        var afterQuote = line[(line.IndexOf('"') + 1)..];
        target = afterQuote[..afterQuote.IndexOf('"')];
        return true;
    }
}
