namespace Comptime.Engine.Evaluate;

/// <summary>Answers one job's requests about snapshots. From its first fetch on, other builds wait for it.</summary>
sealed class SnapshotRequestHandler(SnapshotStore store, CancellationToken cancellation) : IDisposable
{
    static readonly SandboxResponse Ready = new(Text: "", Image: []);

    readonly HashSet<string> pathsToFetch = [];
    readonly List<string> differences = [];
    SnapshotLock? folderLock;

    public static bool Handles(SandboxRequest request) =>
        request.Kind is SandboxRequestKind.OpenSnapshot or SandboxRequestKind.StoreSnapshot;

    public SandboxResponse Answer(SandboxRequest request)
    {
        var name = request.Subject;
        if (!SnapshotFile.IsValidName(name))
        {
            return Failed(
                $"'{name}' cannot name a snapshot. Use a path inside {SnapshotFile.FolderName} that is valid on every "
                    + "system, such as \"rates.json\" or \"api/users.json\"."
            );
        }

        try
        {
            if (store.Locate(name) is not { } path)
            {
                return Failed(
                    $"A link leads the snapshot '{name}' out of {SnapshotFile.FolderName}. "
                        + "Replace the link with a plain file or folder."
                );
            }

            if (request.Kind == SandboxRequestKind.OpenSnapshot)
            {
                return Open(name, path);
            }

            return Store(name, path, request.Content);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Failed(
                $"The snapshot '{SnapshotFile.RelativePath(name)}' cannot be stored: {error.Message} "
                    + "Check that the build may change it."
            );
        }
    }

    /// <summary>Fails a job whose snapshots differ. An exception would not do, since macros can catch those.</summary>
    public JobOutcome Complete(JobOutcome outcome)
    {
        if (differences.Count == 0)
        {
            return outcome;
        }

        var message =
            $"{string.Join(" ", differences)} To store what was fetched, build with -p:ComptimeSnapshots=update.";
        return outcome with { Value = null, Failure = new MacroFailure(DiagnosticCodes.SnapshotDiffers, message) };
    }

    public void Dispose() => folderLock?.Dispose();

    SandboxResponse Open(string name, string path)
    {
        if (Directory.Exists(path))
        {
            return Failed($"'{SnapshotFile.RelativePath(name)}' is a folder. Give the snapshot another name.");
        }

        if (!store.NeedsFetch(path))
        {
            return Ready;
        }

        if (store.Mode == SnapshotMode.Frozen)
        {
            return Failed(
                $"The snapshot '{SnapshotFile.RelativePath(name)}' is missing, and ComptimeSnapshots is frozen, as it "
                    + "is by default on CI. Build the project with -p:ComptimeSnapshots=auto, and commit the file."
            );
        }

        if (store.Mode != SnapshotMode.Verify)
        {
            folderLock ??= SnapshotLock.Take(store.Folder, cancellation);
        }

        // Another build may have stored it meanwhile.
        if (!store.NeedsFetch(path))
        {
            return Ready;
        }

        pathsToFetch.Add(path);
        return Ready with { AsksForFetch = true };
    }

    SandboxResponse Store(string name, string path, byte[] content)
    {
        if (!pathsToFetch.Contains(path) || SnapshotFile.Decode(content) is not { } text)
        {
            return Failed($"The fetch of the snapshot '{name}' ended after its macro. Await ThisBuild.Snapshot.");
        }

        // A macro may fetch one name twice at once. The first text stands.
        if (!store.NeedsFetch(path))
        {
            return Ready;
        }

        if (store.Mode != SnapshotMode.Verify)
        {
            store.Store(path, content);
        }
        else if (store.Compare(path, text) is { } difference)
        {
            differences.Add($"The snapshot '{SnapshotFile.RelativePath(name)}' {difference}.");
        }

        return Ready;
    }

    static SandboxResponse Failed(string message) =>
        Ready with
        {
            Failure = new MacroFailure(DiagnosticCodes.BadInput, message),
        };
}
