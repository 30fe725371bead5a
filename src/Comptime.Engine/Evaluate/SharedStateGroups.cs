using Comptime.Engine.Slice;

namespace Comptime.Engine.Evaluate;

/// <summary>Puts together the calls that could affect each other through static state. Those are run, and cached, as one.</summary>
static class SharedStateGroups
{
    /// <returns>The groups, with the calls of each in the order that they came in.</returns>
    public static IEnumerable<List<WorkItem>> Of(
        List<WorkItem> works,
        DependencyGraph graph,
        RuntimeLibraries libraries
    )
    {
        // A type's initializers all run when any of its fields is first used, so state is shared by type and not by field.
        var states = works.ConvertAll(work => work.Reach.Units.FindAll(SliceUnits.IsStaticState));
        var stateful = states
            .SelectMany(pieces => pieces)
            .Distinct()
            .Where(graph.IsStateful)
            .Select(OwnerName)
            .ToHashSet();
        string OwnerName(SyntaxNode state) => graph.OwnerOf(state).ToDisplayString();

        var leaders = Enumerable.Range(0, works.Count).ToArray();
        int LeaderOf(int index) => leaders[index] == index ? index : leaders[index] = LeaderOf(leaders[index]);

        var firstUsers = new Dictionary<string, int>();
        for (var index = 0; index < works.Count; index++)
        {
            var (site, reach) = (works[index].Entry.Site, works[index].Reach);
            var repeated = reach.Required.Append(site.Node).SelectMany(graph.Memoizer.In).Select(call => call.Name);
            var inLibraries = reach.Libraries.Where(libraries.HasState).Select(name => name + ".dll");
            foreach (
                var shared in states[index]
                    .Select(OwnerName)
                    .Where(stateful.Contains)
                    .Concat(inLibraries)
                    .Concat(repeated)
            )
            {
                firstUsers.TryAdd(shared, index);
                leaders[LeaderOf(index)] = LeaderOf(firstUsers[shared]);
            }
        }

        return works.Index().GroupBy(work => LeaderOf(work.Index), work => work.Item).Select(group => group.ToList());
    }
}
