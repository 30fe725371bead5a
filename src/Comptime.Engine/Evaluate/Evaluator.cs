using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Slice;
using Comptime.Engine.Text;

namespace Comptime.Engine.Evaluate;

/// <summary>Gives each site its value: from earlier in this build, from the cache, or by running it.</summary>
sealed class Evaluator(WorkingCompilation project, EvaluationContext context)
{
    readonly Dictionary<string, Evaluation> done = [];
    (Compilation Compilation, DependencyGraph Graph)? graph;

    public OutcomeCache Cache { get; } = new(context.Request);

    public SiteOrdering Ordering => new(project, Graph);

    DependencyGraph Graph =>
        (graph = graph?.Compilation == project.Compilation ? graph : (project.Compilation, new(project))).Value.Graph;

    /// <param name="sites">What to evaluate.</param>
    /// <param name="later">The calls of later rounds. Those that share state with these sites must run with them.</param>
    /// <param name="collected">For finishing macros, what the others collected.</param>
    public Dictionary<Site, Evaluation> Evaluate(
        IReadOnlyList<Site> sites,
        IEnumerable<Site>? later = null,
        NamedValue[]? collected = null
    )
    {
        var graph = Graph;
        var writers = new SiteFinder(project, [])
            .Declared(Role.Literal)
            .Select(site => SliceEntry.Of(site, project, graph))
            .ToList();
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
        var failed = Run(Misses(groups, collected), () => new(project, graph, context, writers, collected));
        return works.ToDictionary(
            work => work.Entry.Site,
            work => done.GetValueOrDefault(work.Name) ?? failed[work.Name]
        );
    }

    /// <summary>Takes what the cache has, and gives the other groups with the reason to run each.</summary>
    List<(List<WorkItem> Group, string Reason)> Misses(IEnumerable<List<WorkItem>> groups, NamedValue[]? collected)
    {
        var probe = new InputProbe(context.Request.Values, context.Request.ProjectDirectory)
        {
            Collected = collected ?? [],
        };
        var misses = new List<(List<WorkItem>, string)>();
        foreach (var group in groups)
        {
            var (outcomes, reason) = Cache.Find(group, probe);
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

            Cache.Store([.. batch.Select(miss => miss.Group)], results);
        }

        return failed;
    }

    WorkItem Prepare(Site site, List<SliceEntry> writers, DependencyGraph graph)
    {
        var entry = SliceEntry.Of(site, project, graph);
        var mayNeedWriters =
            entry.Expansion is not null || !ConstantPosition.IsConstantType(site.TypeIn(project.Model(site.Node)));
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
