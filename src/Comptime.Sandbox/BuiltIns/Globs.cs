namespace Comptime.Sandbox.BuiltIns;

/// <summary>Finds the files that a list of globs matches. A glob that starts with <c>!</c> excludes.</summary>
static class Globs
{
    /// <returns>Paths that start at the project's folder, with <c>/</c>, in ordinal order.</returns>
    public static string[] Match(string[] patterns, JobJournal journal)
    {
        var rules = journal.Rules;
        var exclusions = patterns.Where(IsExclusion).Select(pattern => Glob.Parse(pattern[1..], rules)).ToList();
        var paths = new List<string>();
        foreach (var pattern in patterns.Where(pattern => !IsExclusion(pattern)))
        {
            foreach (var file in Glob.Parse(pattern, rules).FindFiles(journal))
            {
                if (!exclusions.Exists(exclusion => exclusion.Matches(file)))
                {
                    var relativePath = Path.GetRelativePath(rules.ProjectDirectory, file);
                    paths.Add(relativePath.Replace(Path.DirectorySeparatorChar, '/'));
                }
            }
        }

        return [.. paths.Distinct().Order(StringComparer.Ordinal)];
    }

    static bool IsExclusion(string pattern) => pattern.StartsWith('!');
}
