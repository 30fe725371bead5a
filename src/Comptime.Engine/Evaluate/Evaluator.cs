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

    /// <param name="sites">What to evaluate, in source order.</param>
    /// <param name="collected">For finishing macros, what the others collected.</param>
    public Dictionary<Site, Evaluation> Evaluate(IReadOnlyList<Site> sites, Pair[]? collected = null)
    {
        var graph = Graph;
        var writers = new Sites(draft, []).Declared(Role.Literal).Select(site => Entry.Of(site, draft, graph)).ToList();
        var works = sites.AsParallel().AsOrdered().Select(site => Prepare(site, writers, graph)).ToList();
        var equal = works.GroupBy(work => work.Key).Select(calls => calls.First() with { Scope = calls.Select(work => work.Scope).Aggregate((common, scope) => [.. common.Intersect(scope)]) });
        var probe = new Probe(host.Request.Values, host.Request.ProjectDirectory) { Collected = collected ?? [] };

        var missed = new List<(List<Work> Group, string Reason)>();
        foreach (var group in Groups.Of([.. equal.Where(work => !done.ContainsKey(work.Key))], graph, host.Libraries))
        {
            var (outcomes, reason) = Cache.Find(group, probe);
            missed.AddRange(outcomes is null ? [(group, reason)] : []);
            group.Zip(outcomes ?? []).ToList().ForEach(hit => done[hit.First.Key] = new(hit.First.Key, hit.Second, null));
        }

        // Reflection brings in code that the other macros must not see.
        var failed = new Dictionary<string, Evaluation>();
        foreach (var batch in missed.GroupBy(miss => miss.Group.Aggregate(Extent.Named, (sum, work) => sum | work.Reach.Extent) is var extent && extent == Extent.Members ? Extent.Named : extent))
        {
            var results = new Batch(draft, graph, host, writers, collected).Run([.. batch.SelectMany(miss => miss.Group)], batch.Key);
            foreach (var (group, reason) in batch)
            {
                group.ForEach(work => (results[work].Errors.Count > 0 ? failed : done)[work.Key] = results[work] with { Reason = reason });
                Cache.Store(group, group.ConvertAll(work => results[work]));
            }
        }

        return works.ToDictionary(work => work.Entry.Site, work => done.GetValueOrDefault(work.Key) ?? failed[work.Key]);
    }

    Work Prepare(Site site, List<Entry> writers, Graph graph)
    {
        var entry = Entry.Of(site, draft, graph);
        var mayNeedWriters = entry.Expansion is not null || !ConstantPosition.Admits(site.TypeIn(draft.Model(site.Node)));
        var reach = graph.From([.. entry.Roots, .. mayNeedWriters ? writers.SelectMany(writer => writer.Roots) : []]);
        var scope = Appendix.TypesAround(site.Node).Where(reach.Required.Contains).Select(type => TypeText.MetadataName(draft.Model(type).GetDeclaredSymbol(type)!));
        return new(Hash.Of([host.Identity, entry.Identity, reach.Digest, .. reach.Libraries.Order(StringComparer.Ordinal).Select(host.Libraries.Stamp)]), entry, reach, [.. scope]);
    }
}
