namespace Comptime.Sandbox.BuiltIns;

/// <summary>Finds files on disk, and records all that the answer depends on. It enters no excluded folder.</summary>
sealed class GlobSearch(List<Glob> exclusions, JobJournal journal)
{
    /// <summary>The full paths of the files that match, and that no exclusion covers.</summary>
    public List<string> FindFiles(Glob glob)
    {
        if (IsExcluded(glob.Root) || (glob.IsLiteral && !glob.RootExists(journal)))
        {
            return [];
        }

        journal.CheckAndRecordPath(InputKind.Presence, glob.Root);
        if (!Directory.Exists(glob.Root))
        {
            // A file has nothing below it for a wildcard to match.
            return File.Exists(glob.Root) && !glob.HasWildcard ? [glob.Root] : [];
        }

        if (!glob.HasWildcard)
        {
            glob = glob with { Segments = [new GlobSegment("**"), new GlobSegment("*")] };
        }

        return [.. Search(glob, glob.Root, glob.Start(), realAncestors: [])];
    }

    /// <summary>The paths on disk that differ from a full path in letter case at most.</summary>
    public List<string> FindSpellings(string path)
    {
        // How the project's folder is spelled is not up to the glob.
        if (RealPath.IsWithin(journal.Rules.ProjectDirectory, path) || Path.GetDirectoryName(path) is not { } parent)
        {
            return [path];
        }

        var spellings = new List<string>();
        foreach (var folder in FindSpellings(parent))
        {
            var candidate = Path.Join(folder, Path.GetFileName(path));
            if (journal.Rules.CheckRead(folder) is null)
            {
                journal.RecordInput(InputKind.Spelling, candidate);
                spellings.AddRange(InputProbe.Spellings(candidate));
            }
            else
            {
                spellings.Add(candidate);
            }
        }

        return spellings;
    }

    IEnumerable<string> Search(Glob glob, string folder, HashSet<int> positions, string[] realAncestors)
    {
        journal.CheckAndRecordPath(InputKind.Folder, folder);

        // A link may lead back to a folder above it.
        var realPath = RealPath.Of(folder);
        if (realAncestors.Contains(realPath))
        {
            yield break;
        }

        foreach (var entry in List(folder).Where(entry => !glob.Skips(entry)))
        {
            var path = Path.Join(folder, entry.Name);
            var next = glob.Advance(positions, entry.Name);
            if (entry is FileInfo && glob.IsMatch(next) && !IsExcluded(path))
            {
                yield return path;
            }
            else if (entry is DirectoryInfo && glob.CanMatchBelow(next) && !IsExcluded(path))
            {
                foreach (var file in Search(glob, path, next, [.. realAncestors, realPath]))
                {
                    yield return file;
                }
            }
        }
    }

    static FileSystemInfo[] List(string folder)
    {
        try
        {
            return new DirectoryInfo(folder).GetFileSystemInfos();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw MacroFailures.BadInput(
                $"The folder '{folder}' cannot be listed: {error.Message} Make it readable, or exclude it with '!'."
            );
        }
    }

    bool IsExcluded(string path) => exclusions.Exists(exclusion => exclusion.Covers(path));
}
