namespace Comptime.Server.Watching;

/// <summary>
/// The sources that a design-time build would list now. Editors add and remove files without running another, so this
/// follows the SDK's default glob.
/// </summary>
sealed class ProjectSources
{
    readonly ProjectFolders folders;
    readonly string[] listed;

    /// <summary>The listed files, and those that were there but which the project leaves out.</summary>
    readonly HashSet<string> known;

    /// <summary>For each folder that had sources in or below it, whether the project listed any of them.</summary>
    readonly Dictionary<string, bool> compiledFolders = new(ProjectFolders.PathComparer);

    public ProjectSources(ProjectFolders folders, string[] listed)
    {
        this.folders = folders;
        this.listed = listed;
        known = new(listed.Select(Path.GetFullPath), ProjectFolders.PathComparer);
        foreach (var file in folders.FindSources())
        {
            var isListed = !known.Add(file);
            foreach (var folder in folders.FoldersAbove(file))
            {
                compiledFolders[folder] = isListed || compiledFolders.GetValueOrDefault(folder);
            }
        }
    }

    /// <returns>The listed files, even those that are missing, and the new ones.</returns>
    public List<string> Find()
    {
        List<string> sources = [.. listed];
        foreach (var file in folders.FindSources().Where(IsNew).Order(StringComparer.Ordinal))
        {
            // MSBuild sorts what a glob finds, and macros see the parts of a type in the order of their files.
            var next = sources.FindIndex(source => StringComparer.OrdinalIgnoreCase.Compare(source, file) > 0);
            sources.Insert(next < 0 ? sources.Count : next, file);
        }

        return sources;
    }

    bool IsNew(string file)
    {
        if (known.Contains(file))
        {
            return false;
        }

        // A folder of which nothing is compiled was probably removed as a whole.
        var nearest = folders.FoldersAbove(file).FirstOrDefault(compiledFolders.ContainsKey);
        return nearest is null || compiledFolders[nearest];
    }
}
