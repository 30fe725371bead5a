using Comptime.Engine.Slice;

namespace Comptime.Engine.Evaluate;

/// <summary>
/// Puts together the calls that could affect each other through static state. Those are run, and cached, as one.
/// </summary>
static class SharedStateGroups
{
    /// <returns>The groups, with the calls of each in the order that they came in.</returns>
    public static IEnumerable<List<WorkItem>> Of(
        List<WorkItem> items,
        DependencyGraph graph,
        RuntimeLibraries libraries
    )
    {
        var staticMembersByItem = items.ConvertAll(item => item.Reach.Units.FindAll(SliceUnits.IsStaticState));
        var statefulTypes = FindStatefulTypes(staticMembersByItem.SelectMany(members => members), graph);
        var sharedLibraries = SharedLibraryState.ByItem(items, libraries);

        var groups = new DisjointSets(items.Count);
        var firstUserByState = new Dictionary<string, int>();
        foreach (var (index, item) in items.Index())
        {
            var types = staticMembersByItem[index].Select(member => OwnerNameOf(member, graph));
            var states = types
                .Where(statefulTypes.Contains)
                .Concat(sharedLibraries[index].Select(StateNameOf))
                .Concat(MemoizedCallsOf(item, graph));
            foreach (var state in states)
            {
                firstUserByState.TryAdd(state, index);
                groups.Join(index, firstUserByState[state]);
            }
        }

        return items
            .Index()
            .GroupBy(pair => groups.Find(pair.Index), pair => pair.Item)
            .Select(group => group.ToList());
    }

    // A type's initializers all run when any of its fields is first used, so state is shared by type and not by field.
    static HashSet<string> FindStatefulTypes(IEnumerable<SyntaxNode> staticMembers, DependencyGraph graph) =>
        [.. staticMembers.Distinct().Where(graph.IsStateful).Select(member => OwnerNameOf(member, graph))];

    static string OwnerNameOf(SyntaxNode member, DependencyGraph graph) => graph.OwnerOf(member).ToDisplayString();

    // The extension tells a library from a type of the same name.
    static string StateNameOf(string library) => library + ".dll";

    /// <summary>The macro calls within an item's code that run once, and give all their users that result.</summary>
    static IEnumerable<string> MemoizedCallsOf(WorkItem item, DependencyGraph graph)
    {
        var code = item.Reach.Required.Append(item.Entry.Site.Node);
        return code.SelectMany(graph.Memoizer.In).Select(call => call.Name);
    }
}
