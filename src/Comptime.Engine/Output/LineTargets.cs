namespace Comptime.Tasks;

/// <summary>
/// The files that a source names in its <c>#line</c> directives. The compiler embeds them with the source, and fails if
/// one is missing, as a template that was used on another machine is.
/// </summary>
static class LineTargets
{
    /// <returns>The copies and added sources that name a missing file.</returns>
    public static string[] FindUnembeddable(BuildReply reply)
    {
        var sources = reply.Copies.Select(copy => copy.Value).Concat(reply.AddedSources);
        var suspects = sources.Intersect(reply.MayHaveLineDirectives);
        return [.. suspects.Where(source => File.Exists(source) && HasMissing(source))];
    }

    /// <summary>It looks only at text, so it may take a line in a string or a comment for a directive.</summary>
    static bool HasMissing(string source)
    {
        foreach (var line in File.ReadLines(source))
        {
            if (TargetOf(line) is { } target && !Exists(target, source))
            {
                return true;
            }
        }

        return false;
    }

    static string? TargetOf(string line)
    {
        var text = line.TrimStart();
        if (!text.StartsWith("#", StringComparison.Ordinal))
        {
            return null;
        }

        var parts = text.Substring(1).TrimStart().Split('"');
        var namesFile = parts.Length > 1 && parts[0].StartsWith("line", StringComparison.Ordinal);
        return namesFile ? parts[1] : null;
    }

    static bool Exists(string target, string source)
    {
        // .NET Framework refuses to combine paths that have such a character.
        var isPath = target.IndexOfAny(Path.GetInvalidPathChars()) < 0;
        return isPath && File.Exists(Path.Combine(Path.GetDirectoryName(source), target));
    }
}
