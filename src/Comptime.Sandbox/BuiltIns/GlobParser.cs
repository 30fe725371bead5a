namespace Comptime.Sandbox.BuiltIns;

/// <summary>Splits globs at their first wildcard.</summary>
sealed class GlobParser(JobJournal journal)
{
    /// <summary>The ways to read a glob. There are two if a <c>[</c> or a <c>?</c> may be part of a name.</summary>
    /// <param name="pattern">One glob, without its <c>!</c>. A <c>;</c> or a brace is a plain character here.</param>
    /// <param name="isLiteral">See <see cref="GlobAlternative.IsLiteral"/>.</param>
    public List<Glob> Parse(string pattern, bool isLiteral)
    {
        if (pattern.Length == 0 || pattern.Contains('\0'))
        {
            throw MacroFailures.BadInput("A glob is empty or not valid. Name some files, or use '**' for all.");
        }

        var path = pattern.Replace('\\', '/');
        var segments = path.Split('/');

        // The '?' of a Windows prefix such as '\\?\C:\' is no wildcard.
        var rootCount = Path.GetPathRoot(path)!.Count(character => character is '/' or '\\');
        var beforeWildcard =
            rootCount + segments.Skip(rootCount).TakeWhile(segment => !GlobSegment.HasWildcard(segment)).Count();
        var beforeStar = segments.TakeWhile(segment => !segment.Contains('*')).Count();

        var globs = new List<Glob>();
        var glob = Split(segments, beforeWildcard, isLiteral);
        if (beforeStar > beforeWildcard && Split(segments, beforeStar, isLiteral: true) is { } literal)
        {
            globs.Add(literal);

            // In a full path through a folder such as '[work]', macros may not list what is beside that folder.
            var isUsable = glob is not null && journal.Rules.CheckRead(glob.Root) is null;
            if (!isUsable && literal.RootExists(journal))
            {
                return globs;
            }
        }

        if (glob is not null)
        {
            globs.Add(glob);
        }
        else if (!isLiteral)
        {
            throw MacroFailures.BadInput($"The glob '{pattern}' has '..' after a wildcard. Move it to the front.");
        }

        return globs;
    }

    /// <returns>Null if a <c>..</c> follows the plain segments.</returns>
    Glob? Split(string[] segments, int plainCount, bool isLiteral)
    {
        var rest = segments[plainCount..];
        if (rest.Contains(".."))
        {
            return null;
        }

        // The last slash makes the root of '/*' the root of the file system, rather than empty.
        var plainPath = plainCount == 0 ? "." : string.Join('/', segments[..plainCount]) + "/";
        var root = Path.TrimEndingDirectorySeparator(journal.Rules.Locate(plainPath));
        return new Glob(root, [.. Normalize(rest).Select(text => new GlobSegment(text))], isLiteral);
    }

    /// <summary>Spells out the short forms, so that the last segment always matches a file's name.</summary>
    static List<string> Normalize(string[] segments)
    {
        var normalized = new List<string>();
        foreach (var segment in segments.Where(segment => segment is not ("" or ".")))
        {
            if (segment.StartsWith("**.", StringComparison.Ordinal))
            {
                normalized.AddRange("**", segment[1..]);
            }
            else
            {
                // As on Windows and in MSBuild, '*.*' also matches a name without a dot.
                normalized.Add(segment == "*.*" ? "*" : segment);
            }
        }

        if (segments is [.., "" or "**"])
        {
            normalized.AddRange("**", "*");
        }

        return normalized;
    }
}
