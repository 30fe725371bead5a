using Comptime.Engine.Slice;

namespace Comptime.Engine.Evaluate;

/// <summary>
/// What the fetch of a snapshot reads is no input, but the fetch may leave it in a variable, a static field or a
/// library. A value that could hold such state is made again from the stored file, as a clean build would make it.
/// </summary>
static class FetchLeftovers
{
    public static bool MayAffect(List<WorkItem> group, Dictionary<WorkItem, Evaluation> results) =>
        group.Exists(item => MayLeaveState(item, results[item].Outcome.Fetch))
        && group.TrueForAll(item => results[item].Succeeded);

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
