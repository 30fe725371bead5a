namespace Comptime.Sandbox;

/// <summary>
/// What each library may remember from earlier jobs. A library can read a file once and keep it in a static field, its
/// own or that of any library that it works with. So what libraries did in one job counts for each later job that
/// could use one of them.
/// </summary>
sealed class LibraryMemory
{
    readonly Lock stateLock = new();
    readonly Dictionary<string, Remembered> byLibrary = new(StringComparer.OrdinalIgnoreCase);
    readonly List<string> loadedInJob = [];

    /// <summary>Notes a library that has static fields or satellites, or that nobody watches.</summary>
    /// <param name="library">Its name.</param>
    /// <param name="unknownCause">Why all that it does is unknown, or null if it is watched.</param>
    public void NoteLoaded(string library, string? unknownCause)
    {
        lock (stateLock)
        {
            LibraryLimit[] limits = unknownCause is null ? [] : [new LibraryLimit(unknownCause)];
            byLibrary.TryAdd(library, new Remembered(Inputs: [], limits));
            loadedInJob.Add(library);
        }
    }

    /// <summary>Gives a job what its libraries remember, and has them remember what they did in it.</summary>
    public void EndJob(JobJournal journal, LibraryJournal libraries)
    {
        lock (stateLock)
        {
            var used = LibrariesOf(journal.Job);
            var earlier = used.Select(library => byLibrary[library]).Distinct().ToList();
            var earlierLimits = earlier.SelectMany(memory => memory.Limits).Distinct().ToList();
            var all = new Remembered(
                [.. earlier.SelectMany(memory => memory.Inputs).Union(libraries.Inputs)],
                [.. earlierLimits.Union(libraries.Limits)]
            );

            journal.AddEarlierInputs(all.Inputs);
            foreach (var limit in earlierLimits)
            {
                limit.ApplyTo(journal);
            }

            foreach (var library in used)
            {
                byLibrary[library] = all;
            }

            loadedInJob.Clear();
        }
    }

    List<string> LibrariesOf(SandboxJob job)
    {
        if (job.MayUseAnyLibrary)
        {
            return [.. byLibrary.Keys];
        }

        return [.. job.Libraries.Where(byLibrary.ContainsKey).Union(loadedInJob)];
    }

    sealed record Remembered(MacroInput[] Inputs, LibraryLimit[] Limits);
}
