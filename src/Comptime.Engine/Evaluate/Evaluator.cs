using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Slice;
using Comptime.Engine.Text;

namespace Comptime.Engine.Evaluate;

/// <summary>Gives each site its value: from earlier in this build, from the cache, or by running it.</summary>
/// <param name="project">The project.</param>
/// <param name="context">What all the evaluation in this build shares.</param>
/// <param name="cache">The outcomes of earlier builds.</param>
/// <param name="createEntry">Gives the code that runs a site.</param>
/// <param name="findWriters">Finds the literal writers, which every sandbox gets before its jobs.</param>
sealed class Evaluator(
    WorkingCompilation project,
    EvaluationContext context,
    OutcomeCache cache,
    EntryFactory createEntry,
    Func<IEnumerable<Site>> findWriters
)
{
    readonly Dictionary<string, Evaluation> done = [];
    (Compilation Compilation, DependencyGraph Graph)? graph;

    public SiteOrdering Ordering => new(Graph, createEntry);

    DependencyGraph Graph =>
        (graph = graph?.Compilation == project.Compilation ? graph : (project.Compilation, new(project))).Value.Graph;

    /// <param name="sites">What to evaluate.</param>
    /// <param name="later">The calls of later rounds. Those that share state with these sites must run with them.</param>
    public List<SiteResult> Evaluate(IReadOnlyList<Site> sites, IEnumerable<Site>? later = null)
    {
        var graph = Graph;
        var writers = findWriters().Select(site => createEntry(site, graph)).ToList();
        List<WorkItem> Prepared(IEnumerable<Site> some) =>
            [.. some.AsParallel().AsOrdered().Select(site => Prepare(site, writers, graph))];

        var works = Prepared(sites);
        var sharesState =
            later is not null && works.Exists(work => work.Reach.Varies || work.Reach.Units.Exists(graph.IsChangeable));
        var equal = works
            .Concat(Prepared(sharesState ? later!.Except(sites) : []))
            .Where(work => !done.ContainsKey(work.Name))
            .OrderBy(work => graph.PlaceOf(work.Entry.Site.Node))
            .GroupBy(work => work.Name)
            .Select(calls =>
                calls.First() with
                {
                    Scope = calls.Select(work => work.Scope).Aggregate((common, scope) => [.. common.Intersect(scope)]),
                }
            );
        HashSet<string> wanted = [.. works.Select(work => work.Name)];
        var groups = SharedStateGroups
            .Of([.. equal], graph, context.Libraries)
            .Where(group => group.Exists(work => wanted.Contains(work.Name)));
        var finish = works.Select(work => work.Entry.Payload).OfType<JobPayload.Finish>().FirstOrDefault();
        var failed = Run(Misses(groups, finish?.Collected ?? []), () => new(project, graph, context, writers));
        return works.ConvertAll(work => new SiteResult(
            work.Entry.Site,
            done.GetValueOrDefault(work.Name) ?? failed[work.Name]
        ));
    }

    /// <summary>Takes what the cache has, and gives the other groups with the reason to run each.</summary>
    List<(List<WorkItem> Group, string Reason)> Misses(IEnumerable<List<WorkItem>> groups, NamedValue[] collected)
    {
        var probe = new InputProbe(context.Values, context.ProjectDirectory) { Collected = collected };
        var misses = new List<(List<WorkItem>, string)>();
        foreach (var group in groups)
        {
            var (outcomes, reason) = cache.Find(group, probe);
            misses.AddRange(outcomes is null ? [(group, reason)] : []);
            group
                .Zip(outcomes ?? [])
                .ToList()
                .ForEach(hit => done[hit.First.Name] = new(hit.First.Key, hit.Second, null));
        }

        return misses;
    }

    /// <returns>The calls that do not compile, which a later round may yet mend.</returns>
    Dictionary<string, Evaluation> Run(
        List<(List<WorkItem> Group, string Reason)> misses,
        Func<EvaluationBatch> newBatch
    )
    {
        // Reflection brings in code that the other macros must not see.
        static ReflectionScope ExtentOf(List<WorkItem> group) =>
            group.Aggregate(ReflectionScope.Named, (sum, work) => sum | work.Reach.Reflection)
                is var reflection
                    and not ReflectionScope.Members
                ? reflection
                : ReflectionScope.Named;

        var failed = new Dictionary<string, Evaluation>();
        foreach (var batch in misses.GroupBy(miss => ExtentOf(miss.Group)))
        {
            var results = newBatch().Run([.. batch.SelectMany(miss => miss.Group)], batch.Key);
            foreach (var (group, reason) in batch)
            {
                // What one call read may have reached the others through their shared state.
                var least = group.Select(work => results[work].Outcome).MaxBy(outcome => outcome.Freshness)!;
                foreach (var work in group)
                {
                    var outcome = results[work].Outcome with
                    {
                        Freshness = least.Freshness,
                        Untracked = least.Untracked,
                    };
                    (results[work].Errors.Count > 0 ? failed : done)[work.Name] = results[work] with
                    {
                        Outcome = outcome,
                        Reason = reason,
                    };
                }
            }

            cache.Store([.. batch.Select(miss => miss.Group)], results);
        }

        return failed;
    }

    WorkItem Prepare(Site site, List<SliceEntry> writers, DependencyGraph graph)
    {
        var entry = createEntry(site, graph);
        var mayNeedWriters =
            entry.Payload is JobPayload.Expand
            || !ConstantPosition.IsConstantType(site.TypeIn(project.Model(site.Node)));
        var reach = graph.From([.. entry.Roots, .. mayNeedWriters ? writers.SelectMany(writer => writer.Roots) : []]);
        var scope = AppendedDeclarations
            .TypesAround(site.Node)
            .Where(reach.Required.Contains)
            .Select(type => TypeText.MetadataName(project.Model(type).GetDeclaredSymbol(type)!));
        return new(
            ContentHash.Of([
                context.Identity,
                entry.Identity,
                reach.Digest,
                .. reach.Libraries.Order(StringComparer.Ordinal).Select(context.Libraries.Stamp),
            ]),
            entry,
            reach,
            [.. scope]
        );
    }
}
