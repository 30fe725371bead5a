using Comptime.Engine.Slice;

namespace Comptime.Engine.Evaluate;

/// <summary>
/// What the fetch of a snapshot reads is no input, but the fetch may leave it in a variable, a static field or a
/// library. A value that could hold such state is made again from the stored file, as a clean build would make it.
/// </summary>
static class GroupsAffectedByFetch
{
    /// <param name="groups">The groups that have run in one sandbox.</param>
    /// <param name="results">How each of their calls ended.</param>
    public static List<List<WorkItem>> Among(List<List<WorkItem>> groups, Dictionary<WorkItem, Evaluation> results)
    {
        var fetchers = results.Keys.Where(item => MayLeaveState(item, results[item].Outcome.Fetch)).ToHashSet();

        // Not every library joins its users into a group, yet a fetch may leave something in any of them.
        var touchedLibraries = fetchers.Any(UsesLibraries);
        return groups
            .Where(group => group.Exists(fetchers.Contains) || (touchedLibraries && group.Exists(UsesLibraries)))
            .Where(group => group.TrueForAll(item => results[item].Succeeded))
            .ToList();
    }

    static bool UsesLibraries(WorkItem item) => item.Reach.Libraries.Count > 0;

    static bool MayLeaveState(WorkItem item, SnapshotFetch fetch) =>
        fetch switch
        {
            SnapshotFetch.None => false,
            SnapshotFetch.WithoutCaptures => ReachesStaticState(item.Reach),
            _ => true,
        };

    static bool ReachesStaticState(ReachableCode code) =>
        code.Libraries.Count > 0
        || code.Reflection != ReflectionScope.Named
        || code.Units.Exists(SliceUnits.IsStaticState);
}
