namespace Comptime.Engine.Evaluate;

/// <summary>A project's snapshots, in one build. Each is fetched once at most, however many macros ask.</summary>
/// <param name="projectDirectory">The project's folder.</param>
/// <param name="settings">Say when to fetch.</param>
/// <param name="startTicks">When the build began, in UTC.</param>
sealed class SnapshotStore(string projectDirectory, ComptimeSettings settings, long startTicks)
{
    readonly HashSet<string> fetchedPaths = [];

    public SnapshotMode Mode => settings.Snapshots;

    /// <summary>The folder with the links above it resolved. It may not be a link itself.</summary>
    public string Folder => Path.Join(RealPath.Of(projectDirectory), SnapshotFile.FolderName);

    /// <summary>Whether this build must fetch again what some cached outcomes have read.</summary>
    public bool Outdates(JobOutcome[] outcomes)
    {
        if (!settings.RefetchesSnapshots)
        {
            return false;
        }

        var folder = WindowsPath.Plain(Path.GetFullPath(SnapshotFile.FolderName, projectDirectory));
        var inputs = outcomes.SelectMany(outcome => outcome.Inputs);
        return inputs.Any(input => input.Kind == InputKind.File && RealPath.IsWithin(input.Name, folder));
    }

    /// <returns>The file of a valid name, or null if a link leads it out of the folder.</returns>
    public string? Locate(string name)
    {
        var folder = Folder;
        var path = RealPath.Of(Path.Join(folder, name.Replace('\\', '/')));
        return RealPath.IsWithin(path, folder) ? path : null;
    }

    public bool NeedsFetch(string path) =>
        Mode switch
        {
            SnapshotMode.Update => !fetchedPaths.Contains(path) && !WasStoredDuringBuild(path),
            SnapshotMode.Verify => !fetchedPaths.Contains(path),
            _ => !File.Exists(path),
        };

    /// <summary>Replaces a file in one step, so that no failure leaves half of it.</summary>
    public void Store(string path, byte[] content)
    {
        Disk.Replace(path, stream =>
        {
            stream.Write(content);

            // Or a power failure could leave the new name on an empty file.
            ((FileStream)stream).Flush(flushToDisk: true);
        });
        fetchedPaths.Add(path);
    }

    /// <returns>How the stored file differs from what was fetched, or null if it does not.</returns>
    public string? Compare(string path, string fetched)
    {
        fetchedPaths.Add(path);
        if (!File.Exists(path))
        {
            return "has not been stored";
        }

        var stored = SnapshotFile.Decode(File.ReadAllBytes(path)) ?? "";
        if (stored == fetched)
        {
            return null;
        }

        if (stored.Replace("\r\n", "\n") == fetched.Replace("\r\n", "\n"))
        {
            return "differs from what was fetched in its line endings alone. If git converts them, "
                + $"add '{SnapshotFile.FolderName}/** -text' to a .gitattributes file beside the project";
        }

        var commonLength = stored.AsSpan().CommonPrefixLength(fetched);
        var line = stored.AsSpan(0, commonLength).Count('\n') + 1;
        return $"differs from what was fetched, first at line {line}";
    }

    // Then the build for another framework has just updated it, and both must get the same text.
    bool WasStoredDuringBuild(string path) => Disk.WasWrittenSince(path, startTicks);
}
