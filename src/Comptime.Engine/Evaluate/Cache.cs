namespace Comptime.Engine.Evaluate;

/// <summary>The outcomes of earlier builds, one file for each group of calls. Only an outcome whose inputs are all known is kept.</summary>
sealed class Cache(Request request)
{
    public const string FolderName = "cache";

    readonly string? folder = request.OutputDirectory.Length == 0 ? null : Path.Join(request.OutputDirectory, FolderName);
    readonly HashSet<string> used = [];

    /// <returns>The group's outcomes, or why it has to run.</returns>
    public (Outcome[]? Outcomes, string Reason) Find(List<Work> group, Probe probe)
    {
        if (folder is null || request.Settings.Debugs)
        {
            return (null, "the cache is not in use");
        }

        return Disk.Load<Stored>(PathOf(group)) switch
        {
            null => (null, "it is new, or its code or arguments changed"),
            { Untracked: not "" and var cause } => (null, $"it uses {cause}, which is not tracked"),
            var stored when stored.Outcomes.SelectMany(outcome => outcome.Inputs).FirstOrDefault(input => !probe.Holds(input)) is { } changed => (
                null,
                $"{changed} changed"
            ),
            var stored => (stored.Outcomes, ""),
        };
    }

    public void Store(List<Work> group, List<Evaluation> results)
    {
        if (folder is not null && results.TrueForAll(result => result.Succeeded))
        {
            var untracked = results.Find(result => result.Outcome.Freshness != Freshness.Tracked)?.Outcome.Untracked;
            Disk.Store(
                PathOf(group),
                untracked is null
                    ? new Stored([.. results.Select(result => result.Outcome)], "")
                    : new([], untracked.Length > 0 ? untracked : "something")
            );
        }
    }

    /// <summary>Deletes what this build had no use for.</summary>
    public void Prune()
    {
        foreach (var file in Directory.Exists(folder) ? Directory.GetFiles(folder).Except(used) : [])
        {
            File.Delete(file);
        }
    }

    string PathOf(List<Work> group)
    {
        var path = Path.Join(folder, Hash.Of([.. group.SelectMany(work => work.Scope.Prepend(work.Key))]));
        used.Add(path);
        return path;
    }

    sealed record Stored(Outcome[] Outcomes, string Untracked);
}
