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
            var target = TargetOf(line.TrimStart());
            if (!target.IsEmpty)
            {
                targets.Add(target);
            }
        }

        var folder = Path.GetDirectoryName(sourcePath)!;
        return [.. targets.Set.Select(target => Path.Combine(folder, target))];
    }

    /// <returns>The file that a line names, or nothing if it is no such directive.</returns>
    static ReadOnlySpan<char> TargetOf(ReadOnlySpan<char> line)
    {
        if (!line.StartsWith('#') || !line[1..].TrimStart().StartsWith("line") || !line.Contains('"'))
        {
            return [];
        }

        var afterQuote = line[(line.IndexOf('"') + 1)..];
        var length = afterQuote.IndexOf('"');
        return length < 0 ? [] : afterQuote[..length];
    }
}
