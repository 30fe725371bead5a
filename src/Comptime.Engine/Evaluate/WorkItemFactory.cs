using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Slice;
using Comptime.Engine.Text;

namespace Comptime.Engine.Evaluate;

/// <summary>Works out for each site the code that runs it, what that reaches, and its key in the cache.</summary>
/// <param name="project">The project.</param>
/// <param name="graph">The dependencies in the project as it stands.</param>
/// <param name="createEntry">Gives the code that runs a site.</param>
/// <param name="ordering">Knows what the code of a site looks at.</param>
/// <param name="literalWriters">The entries of the project's literal writers.</param>
/// <param name="buildIdentity">A hash of what every result depends on, whatever its macro does.</param>
/// <param name="libraries">The files of the assemblies that macros call.</param>
sealed class WorkItemFactory(
    WorkingCompilation project,
    DependencyGraph graph,
    EntryFactory createEntry,
    SiteOrdering ordering,
    List<SliceEntry> literalWriters,
    string buildIdentity,
    RuntimeLibraries libraries
)
{
    readonly StaticHolderFinder holders = new(project, graph);

    public List<WorkItem> CreateAll(IEnumerable<Site> sites) => [.. sites.AsParallel().AsOrdered().Select(Create)];

    WorkItem Create(Site site)
    {
        var entry = createEntry(site, graph);
        var roots = entry.Roots.ToList();
        var mayGiveObjects = MayGiveObjects(site, entry);
        if (mayGiveObjects)
        {
            roots.AddRange(literalWriters.SelectMany(writer => writer.Roots));
        }

        var point = PointOf(site, roots);
        var reach = point?.Reach ?? graph.From(roots);
        var key = KeyOf(entry, reach, point);
        var item = new WorkItem(key, entry, reach, EnclosingTypesOf(site, reach)) { Point = point };
        return mayGiveObjects ? item.WithHolders(holders.For(site, reach)) : item;
    }

    // An expander writes code, and is no part of what the program does at its site.
    InitializationPoint? PointOf(Site site, List<UnitDependencies> roots)
    {
        if (site is not CallSite { Macro.CallsBecomeValues: true })
        {
            return null;
        }

        return graph.Initialization.PointOf(site.Node, roots);
    }

    // A number or a string needs no writer, so its key should not change when a writer does.
    bool MayGiveObjects(Site site, SliceEntry entry)
    {
        if (entry.Payload is JobPayload.Expand or JobPayload.Attach)
        {
            return true;
        }

        // A source macro can ask a declaration for the literal of any value.
        if (site.Macro.Kind == MacroKinds.Source && ordering.ReadsTypes(site))
        {
            return true;
        }

        var resultType = site.TypeIn(project.ModelOf(site.Node));
        return !ConstantPosition.IsConstantType(resultType);
    }

    string KeyOf(SliceEntry entry, ReachableCode reach, InitializationPoint? point)
    {
        var libraryStamps = libraries.StampsFor(reach);
        return ContentHash.Of([buildIdentity, entry.Identity + point?.Identity, reach.Digest, .. libraryStamps]);
    }

    string[] EnclosingTypesOf(Site site, ReachableCode reach)
    {
        var usedTypes = AppendedDeclarations.TypesAround(site.Node).Where(reach.Required.Contains);
        return [.. usedTypes.Select(type => TypeText.MetadataName(project.ModelOf(type).GetDeclaredSymbol(type)!))];
    }
}
