using Stamps = System.Collections.Generic.Dictionary<(Comptime.Protocol.InputKind Kind, string Path), string>;

namespace Comptime.Server.Watching;

/// <summary>
/// Knows whether the files of an editor's request, or those that its macros read, have changed since the last run. It
/// compares stamps, which works on every file system and however an editor saves.
/// </summary>
sealed class WatchedFiles
{
    const string Missing = "missing";

    /// <summary>How many runs in a row may follow only because the macros' inputs changed while they ran.</summary>
    const int MaxRepeats = 3;

    /// <summary>The coarsest step in which a file system keeps times.</summary>
    static readonly TimeSpan CoarsestTimeStep = TimeSpan.FromSeconds(2);

    readonly BuildRequest request;
    readonly ProjectSources sources;

    MacroInput[] inputs = [];
    MacroInput[] lastGoodInputs = [];
    Stamps atLastRun = [];
    Stamps atLastLook = [];
    int repeats;
    bool isRetrying;

    public WatchedFiles(BuildRequest request)
    {
        this.request = request;
        Folders = new(request.Compilation.ProjectDirectory, request.OutputDirectory);
        sources = new(Folders, request.Compilation.Sources);
    }

    public ProjectFolders Folders { get; }

    public FileActivity Look()
    {
        var before = atLastLook;
        atLastLook = TakeStamps(sources.Find());
        if (AreEqual(atLastLook, atLastRun))
        {
            return FileActivity.None;
        }

        return AreEqual(atLastLook, before) ? FileActivity.Saved : FileActivity.Saving;
    }

    /// <summary>Takes the stamps before a run, so that a file that is saved meanwhile counts as changed.</summary>
    /// <returns>What the compiler would get now.</returns>
    public CompilationInputs StartRun()
    {
        var currentSources = sources.Find();
        atLastRun = TakeStamps(currentSources);
        var compilation = request.Compilation;
        return compilation with
        {
            Sources = [.. currentSources.Where(File.Exists)],
            AdditionalFiles = [.. compilation.AdditionalFiles.Where(File.Exists)],
            AnalyzerConfigs = [.. compilation.AnalyzerConfigs.Where(File.Exists)],
        };
    }

    /// <summary>Watches what the macros have read.</summary>
    public void EndRun(BuildReply reply)
    {
        MacroInput[] read = [.. reply.Inputs.Where(IsWatched)];
        if (reply.Problems.Length == 0)
        {
            lastGoodInputs = read;
        }

        // A macro that failed may not have come as far as the file in which the user will fix it.
        var oldInputs = inputs;
        inputs = [.. read.Concat(lastGoodInputs).DistinctBy(KeyOf)];
        var requestFiles = TakeRequestStamps(request.Compilation.Sources);
        foreach (var gone in oldInputs.Select(KeyOf).Except(inputs.Select(KeyOf)).Except(requestFiles.Keys))
        {
            atLastRun.Remove(gone);
        }

        NoteChangesDuringRun(read);

        // The client was cancelled, or a file was locked or replaced at the wrong moment. One more run may do.
        isRetrying = !isRetrying && reply.Problems.Any(problem => problem.Code == DiagnosticCodes.EngineFailed);
        if (isRetrying)
        {
            atLastRun = [];
        }
    }

    void NoteChangesDuringRun(MacroInput[] read)
    {
        var stamps = inputs.ToDictionary(KeyOf, StampOf);

        // An input that is new has no stamp from before the run, but the macro has recorded what it found.
        var probe = new InputProbe(request.Environment.Values, request.Compilation.ProjectDirectory);
        foreach (var input in read.Where(input => !atLastRun.ContainsKey(KeyOf(input))))
        {
            atLastRun[KeyOf(input)] = probe.IsUnchanged(input) ? stamps[KeyOf(input)] : "changed";
        }

        var hasChanged = stamps.Any(stamp => atLastRun.GetValueOrDefault(stamp.Key) != stamp.Value);
        if (hasChanged && repeats < MaxRepeats)
        {
            repeats++;
            return;
        }

        // Inputs that change in every run are changed by the run itself.
        repeats = 0;
        foreach (var (key, stamp) in stamps)
        {
            atLastRun[key] = stamp;
        }
    }

    Stamps TakeStamps(IEnumerable<string> currentSources)
    {
        var stamps = TakeRequestStamps(currentSources);
        foreach (var input in inputs)
        {
            stamps[KeyOf(input)] = StampOf(input);
        }

        return stamps;
    }

    Stamps TakeRequestStamps(IEnumerable<string> currentSources)
    {
        var compilation = request.Compilation;
        Stamps stamps = [];
        foreach (var path in currentSources.Concat(compilation.AdditionalFiles).Concat(compilation.AnalyzerConfigs))
        {
            Add(path, Folders.IsMadeByBuilds(path));
        }

        // A framework's files never change under one path.
        foreach (var reference in compilation.References.Where(reference => reference.Framework.Length == 0))
        {
            Add(reference.Path, isMadeByBuilds: true);
        }

        return stamps;

        void Add(string path, bool isMadeByBuilds)
        {
            if (Folders.IsOwnOutput(path))
            {
                return;
            }

            // A clean is no save. Macros would only fail without the libraries and the generated files that it deletes.
            var key = (InputKind.File, path);
            var stamp = StampOfFile(path);
            stamps[key] = isMadeByBuilds && stamp == Missing ? atLastRun.GetValueOrDefault(key, Missing) : stamp;
        }
    }

    // Git is not asked, since that takes a process. The next save brings its answers up to date.
    bool IsWatched(MacroInput input) =>
        input.Kind
            is InputKind.File
                or InputKind.Attributes
                or InputKind.Presence
                or InputKind.Spelling
                or InputKind.Folder
                or InputKind.Tree
        && !Folders.IsOwnOutput(input.Name);

    string StampOf(MacroInput input) =>
        input.Kind switch
        {
            InputKind.Folder => Folders.StampOfListing(input.Name, includesSubfolders: false),
            InputKind.Tree => Folders.StampOfListing(input.Name, includesSubfolders: true),
            InputKind.Presence or InputKind.Spelling => Path.Exists(input.Name) ? "present" : Missing,
            _ => StampOfFile(input.Name),
        };

    static string StampOfFile(string path)
    {
        try
        {
            // Where times are whole seconds, a second save may leave the stamp as it is. So it changes once more.
            var stamp = Disk.StampOf(path);
            var isCoarse = stamp.EndsWith("0000000", StringComparison.Ordinal);
            var mayHideSave = isCoarse && Disk.WasWrittenSince(path, (DateTime.UtcNow - CoarsestTimeStep).Ticks);
            return mayHideSave ? stamp + " recent" : stamp;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return "unreadable";
        }
    }

    static (InputKind, string) KeyOf(MacroInput input) => (input.Kind, input.Name);

    static bool AreEqual(Stamps first, Stamps second) =>
        first.Count == second.Count && first.All(stamp => second.GetValueOrDefault(stamp.Key) == stamp.Value);
}

enum FileActivity
{
    /// <summary>The files are as the last run found them.</summary>
    None,

    /// <summary>They have changed since the last look, and more may follow.</summary>
    Saving,

    /// <summary>They have changed since the last run, but not since the last look.</summary>
    Saved,
}
