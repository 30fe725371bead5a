using Comptime.Engine.Load;

namespace Comptime.Engine.Evaluate;

/// <summary>The outcomes that the cache has for a group of calls, or else why the group has to run.</summary>
sealed record CacheLookup(JobOutcome[]? Outcomes, string MissReason)
{
    public static CacheLookup Hit(JobOutcome[] outcomes) => new(outcomes, MissReason: "");

    public static CacheLookup Miss(string reason) => new(Outcomes: null, reason);
}

/// <summary>
/// The outcomes of earlier builds, one file for each group of calls. Only outcomes whose inputs are all known are kept.
/// </summary>
sealed class OutcomeCache : IDisposable
{
    public const string FolderName = "cache";

    /// <summary>Null for a cache that keeps nothing.</summary>
    readonly string? folder;
    readonly bool isRead;
    readonly DecodedFiles decoded;
    readonly HashSet<string> usedFiles = [];
    readonly List<Task> pendingWrites = [];

    OutcomeCache(string? folder, bool isRead, DecodedFiles decoded)
    {
        this.folder = folder;
        this.isRead = isRead;
        this.decoded = decoded;
    }

    /// <summary>A cache that finds nothing and keeps nothing.</summary>
    public static OutcomeCache None() => new(folder: null, isRead: false, new DecodedFiles());

    /// <param name="outputDirectory">The project's output folder.</param>
    /// <param name="isRead">False to run every macro anyway, as a user who waits with a debugger wants.</param>
    /// <param name="decoded">What this engine knows of the cache's files from earlier builds.</param>
    public static OutcomeCache In(string outputDirectory, bool isRead, DecodedFiles decoded) =>
        new(Path.Join(outputDirectory, FolderName), isRead, decoded);

    public CacheLookup Find(List<WorkItem> group, InputProbe probe)
    {
        if (!isRead)
        {
            return CacheLookup.Miss("the cache is not in use");
        }

        var path = PathOf(group);
        usedFiles.Add(path);
        var stored = decoded.Load<StoredGroup>(path, IsWorthKeeping);
        if (stored is null)
        {
            return CacheLookup.Miss("it is new, or its code or arguments changed");
        }

        if (stored.Untracked.Length > 0)
        {
            return CacheLookup.Miss($"it uses {stored.Untracked}, which is not tracked");
        }

        foreach (var input in stored.Outcomes.SelectMany(outcome => outcome.Inputs))
        {
            if (!probe.IsUnchanged(input))
            {
                return CacheLookup.Miss($"{input} changed");
            }
        }

        return CacheLookup.Hit(stored.Outcomes);
    }

    /// <summary>Keeps each group whose calls all succeeded. The build goes on while they are written.</summary>
    public void Store(IEnumerable<List<WorkItem>> groups, Dictionary<WorkItem, Evaluation> results)
    {
        if (folder is null)
        {
            return;
        }

        var files = new Dictionary<string, StoredGroup>();
        foreach (var group in groups)
        {
            var evaluations = group.ConvertAll(item => results[item]);
            if (evaluations.TrueForAll(evaluation => evaluation.Succeeded))
            {
                var path = PathOf(group);
                usedFiles.Add(path);
                files[path] = StoredGroup.Of([.. evaluations.Select(evaluation => evaluation.Outcome)]);
            }
        }

        pendingWrites.Add(Task.Run(() => Write(files)));
    }

    /// <summary>Deletes what the build had no use for, which only one that got to its end can tell.</summary>
    public void Prune()
    {
        Task.WaitAll(pendingWrites);
        decoded.ForgetAllBut(usedFiles);
        if (Directory.Exists(folder))
        {
            var unusedFiles = Directory.GetFiles(folder).Except(usedFiles);
            Parallel.ForEach(unusedFiles, File.Delete);
        }
    }

    /// <summary>Waits until all is written.</summary>
    public void Dispose() => Task.WaitAll(pendingWrites);

    string PathOf(List<WorkItem> group)
    {
        var parts = group.SelectMany(item => item.EnclosingTypes.Prepend(item.Key));
        return Path.Join(folder, ContentHash.Of([.. parts]));
    }

    // Values can be huge, and are quick to decode. What a macro did with the model is small, but has many parts.
    static bool IsWorthKeeping(StoredGroup group) =>
        Array.TrueForAll(group.Outcomes, outcome =>
            !outcome.Model.IsEmpty && outcome.Value is null && outcome.Literals.Length == 0
        );

    void Write(Dictionary<string, StoredGroup> files)
    {
        foreach (var (path, content) in files)
        {
            decoded.Store(path, content, IsWorthKeeping);
        }
    }

    /// <summary>The content of a group's file.</summary>
    /// <param name="Outcomes">The outcome of each call, or none if they cannot be reused.</param>
    /// <param name="Untracked">What keeps them from being reused, or empty. The next build reports it.</param>
    sealed record StoredGroup(JobOutcome[] Outcomes, string Untracked)
    {
        public static StoredGroup Of(JobOutcome[] outcomes)
        {
            var notTracked = Array.Find(outcomes, outcome => outcome.Freshness != Freshness.Tracked);
            if (notTracked is null)
            {
                return new StoredGroup(outcomes, Untracked: "");
            }

            var cause = notTracked.UntrackedCause.Length > 0 ? notTracked.UntrackedCause : "something";
            return new StoredGroup(Outcomes: [], cause);
        }
    }
}
