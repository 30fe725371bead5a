using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Slice;
using Comptime.Engine.Text;

namespace Comptime.Engine.Evaluate;

/// <summary>Gives each site its value: from earlier in this build, from the cache, or by running it.</summary>
sealed class Evaluator(Draft draft, Host host)
{
    readonly Dictionary<string, Evaluation> done = [];
    (Compilation Compilation, Graph Graph)? graph;

    public Cache Cache { get; } = new(host.Request);

    public Readiness Readiness => new(draft, Graph);

    Graph Graph => (graph = graph?.Compilation == draft.Compilation ? graph : (draft.Compilation, new(draft))).Value.Graph;

    /// <param name="sites">What to evaluate.</param>
    /// <param name="later">The calls of later rounds. Those that share state with these sites must run with them.</param>
    /// <param name="collected">For finishing macros, what the others collected.</param>
    public Dictionary<Site, Evaluation> Evaluate(IReadOnlyList<Site> sites, IEnumerable<Site>? later = null, Pair[]? collected = null)
    {
        var graph = Graph;
        var writers = new Sites(draft, []).Declared(Role.Literal).Select(site => Entry.Of(site, draft, graph)).ToList();
        List<Work> Prepared(IEnumerable<Site> some) => [.. some.AsParallel().AsOrdered().Select(site => Prepare(site, writers, graph))];

        var works = Prepared(sites);
        var sharesState = later is not null && works.Exists(work => work.Reach.Varies || work.Reach.Pieces.Exists(graph.IsChangeable));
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
        var groups = Groups.Of([.. equal], graph, host.Libraries).Where(group => group.Exists(work => wanted.Contains(work.Name)));
        var failed = Run(Misses(groups, collected), () => new(draft, graph, host, writers, collected));
        return works.ToDictionary(work => work.Entry.Site, work => done.GetValueOrDefault(work.Name) ?? failed[work.Name]);
    }

    /// <summary>Takes what the cache has, and gives the other groups with the reason to run each.</summary>
    List<(List<Work> Group, string Reason)> Misses(IEnumerable<List<Work>> groups, Pair[]? collected)
    {
        var probe = new Probe(host.Request.Values, host.Request.ProjectDirectory) { Collected = collected ?? [] };
        var misses = new List<(List<Work>, string)>();
        foreach (var group in groups)
        {
            var (outcomes, reason) = Cache.Find(group, probe);
            misses.AddRange(outcomes is null ? [(group, reason)] : []);
            group.Zip(outcomes ?? []).ToList().ForEach(hit => done[hit.First.Name] = new(hit.First.Key, hit.Second, null));
        }

        return misses;
    }

    /// <returns>The calls that do not compile, which a later round may yet mend.</returns>
    Dictionary<string, Evaluation> Run(List<(List<Work> Group, string Reason)> misses, Func<Batch> newBatch)
    {
        // Reflection brings in code that the other macros must not see.
        static Extent ExtentOf(List<Work> group) =>
            group.Aggregate(Extent.Named, (sum, work) => sum | work.Reach.Extent) is var extent and not Extent.Members ? extent : Extent.Named;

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
                    var outcome = results[work].Outcome with { Freshness = least.Freshness, Untracked = least.Untracked };
                    (results[work].Errors.Count > 0 ? failed : done)[work.Name] = results[work] with { Outcome = outcome, Reason = reason };
                }
            }

            Cache.Store([.. batch.Select(miss => miss.Group)], results);
        }

        return failed;
    }

    Work Prepare(Site site, List<Entry> writers, Graph graph)
    {
        var entry = Entry.Of(site, draft, graph);
        var mayNeedWriters = entry.Expansion is not null || !ConstantPosition.Admits(site.TypeIn(draft.Model(site.Node)));
        var reach = graph.From([.. entry.Roots, .. mayNeedWriters ? writers.SelectMany(writer => writer.Roots) : []]);
        var scope = Appendix
            .TypesAround(site.Node)
            .Where(reach.Required.Contains)
            .Select(type => TypeText.MetadataName(draft.Model(type).GetDeclaredSymbol(type)!));
        return new(
            Hash.Of([host.Identity, entry.Identity, reach.Digest, .. reach.Libraries.Order(StringComparer.Ordinal).Select(host.Libraries.Stamp)]),
            entry,
            reach,
            [.. scope]
        );
    }
}
