namespace Comptime.Sandbox.BuiltIns;

/// <summary>Finds the files that a list of globs matches. A glob that starts with <c>!</c> excludes.</summary>
static class Globs
{
    /// <returns>Paths that start at the project's folder, with <c>/</c>, in ordinal order.</returns>
    public static string[] Match(string[] patterns, JobJournal journal)
    {
        var (inclusions, exclusions) = Parse(patterns, journal);
        var search = new GlobSearch(exclusions, journal);
        var files = new List<string>();
        var matchesAsSpelled = false;
        foreach (var glob in inclusions)
        {
            var found = search.FindFiles(glob);
            files.AddRange(found);
            matchesAsSpelled = matchesAsSpelled || (found.Count > 0 && !IsRootMisspelled(glob, search));
        }

        if (!matchesAsSpelled && FindInAnotherCase(inclusions, exclusions, journal) is { } other)
        {
            throw MacroFailures.BadInput(
                $"Nothing matches '{string.Join("', '", patterns)}', but '{Relative(other, journal)}' does in another "
                    + "letter case. Use that spelling, so that every system finds the same files."
            );
        }

        return [.. files.Select(file => Relative(file, journal)).Distinct().Order(StringComparer.Ordinal)];
    }

    static (List<Glob> Inclusions, List<Glob> Exclusions) Parse(string[] patterns, JobJournal journal)
    {
        var parser = new GlobParser(journal);
        var inclusions = new List<Glob>();
        var exclusions = new List<Glob>();
        foreach (var (text, isLiteral) in patterns.SelectMany(pattern => GlobAlternatives.Of(pattern ?? "")))
        {
            if (text.StartsWith('!'))
            {
                exclusions.AddRange(parser.Parse(text[1..], isLiteral));
            }
            else
            {
                inclusions.AddRange(parser.Parse(text, isLiteral));
            }
        }

        return (inclusions, exclusions);
    }

    // Windows and macOS find the root in any letter case, and the same build would find nothing on Linux.
    static bool IsRootMisspelled(Glob glob, GlobSearch search)
    {
        try
        {
            var spellings = search.FindSpellings(glob.Root);
            return spellings.Count > 0 && !spellings.Contains(glob.Root);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A folder above the root cannot be listed, so its spelling is unknown.
            return false;
        }
    }

    static string? FindInAnotherCase(List<Glob> inclusions, List<Glob> exclusions, JobJournal journal)
    {
        var inAnyCase = exclusions.Select(exclusion => exclusion with { IgnoresCase = true });
        var search = new GlobSearch([.. exclusions, .. inAnyCase], journal);
        return inclusions.SelectMany(glob => FindIgnoringCase(glob, search)).Min(StringComparer.Ordinal);
    }

    static List<string> FindIgnoringCase(Glob glob, GlobSearch search)
    {
        try
        {
            var roots = search.FindSpellings(glob.Root);
            return [.. roots.SelectMany(root => search.FindFiles(glob with { Root = root, IgnoresCase = true }))];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The glob as it is spelled does not lead there, so that folder must not fail the build.
            return [];
        }
    }

    static string Relative(string file, JobJournal journal) =>
        Path.GetRelativePath(journal.Rules.ProjectDirectory, file).Replace(Path.DirectorySeparatorChar, '/');
}
