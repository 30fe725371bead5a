namespace Comptime.Engine.Evaluate;

/// <summary>The outcomes of earlier builds, one file for each group of calls. Only an outcome whose inputs are all known is kept.</summary>
sealed class OutcomeCache : IDisposable
{
    public const string FolderName = "cache";

    readonly string? folder;
    readonly bool isRead;
    readonly HashSet<string> used = [];
    readonly List<Task> writing = [];

    OutcomeCache(string? folder, bool isRead)
    {
        this.folder = folder;
        this.isRead = isRead;
    }

    /// <summary>A cache that finds nothing and keeps nothing.</summary>
    public static OutcomeCache None() => new(folder: null, isRead: false);

    /// <param name="outputDirectory">The project's output folder.</param>
    /// <param name="isRead">False to run every macro anyway, as a user who waits with a debugger wants.</param>
    public static OutcomeCache In(string outputDirectory, bool isRead) =>
        new(Path.Join(outputDirectory, FolderName), isRead);

    /// <returns>The group's outcomes, or why it has to run.</returns>
    public (JobOutcome[]? Outcomes, string Reason) Find(List<WorkItem> group, InputProbe probe)
    {
        if (!isRead)
        {
            return (null, "the cache is not in use");
        }

        return Disk.Load<Stored>(PathOf(group)) switch
        {
            null => (null, "it is new, or its code or arguments changed"),
            { Untracked: not "" and var cause } => (null, $"it uses {cause}, which is not tracked"),
            var stored
                when stored
                    .Outcomes.SelectMany(outcome => outcome.Inputs)
                    .FirstOrDefault(input => !probe.IsUnchanged(input))
                    is { } changed => (null, $"{changed} changed"),
            var stored => (stored.Outcomes, ""),
        };
    }

    /// <summary>Writes on another core, while the build goes on.</summary>
    public void Store(List<List<WorkItem>> groups, Dictionary<WorkItem, Evaluation> results)
    {
        var files = groups
            .Where(group => folder is not null && group.TrueForAll(work => results[work].Succeeded))
            .Select(group =>
                (Path: PathOf(group), Content: Stored.Of([.. group.Select(work => results[work].Outcome)]))
            )
            .ToList();
        writing.Add(Task.Run(() => files.ForEach(file => Disk.Store(file.Path, file.Content))));
    }

    /// <summary>Waits until all is written.</summary>
    public void Dispose() => Task.WaitAll(writing);

    /// <summary>Deletes what the build had no use for, which only one that got to its end can tell.</summary>
    public void Prune()
    {
        Task.WaitAll(writing);
        Parallel.ForEach(Directory.Exists(folder) ? Directory.GetFiles(folder).Except(used) : [], File.Delete);
    }

    string PathOf(List<WorkItem> group)
    {
        var path = Path.Join(folder, ContentHash.Of([.. group.SelectMany(work => work.Scope.Prepend(work.Key))]));
        used.Add(path);
        return path;
    }

    sealed record Stored(JobOutcome[] Outcomes, string Untracked)
    {
        public static Stored Of(JobOutcome[] outcomes) =>
            Array.Find(outcomes, outcome => outcome.Freshness != Freshness.Tracked)?.Untracked is { } cause
                ? new([], cause.Length > 0 ? cause : "something")
                : new(outcomes, "");
    }
}
