using Comptime.Engine.Describe;
using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Evaluate;

/// <summary>Gives each site its value: from earlier in this build, from the cache, or by running it.</summary>
/// <param name="project">The project.</param>
/// <param name="context">What all the evaluation in this build shares.</param>
/// <param name="cache">The outcomes of earlier builds.</param>
/// <param name="createEntry">Gives the code that runs a site.</param>
/// <param name="findLiteralWriters">Finds the literal writers, which every sandbox gets before its jobs.</param>
sealed class Evaluator(
    WorkingCompilation project,
    EvaluationContext context,
    OutcomeCache cache,
    EntryFactory createEntry,
    Func<IEnumerable<Site>> findLiteralWriters
)
{
    /// <summary>The calls that this build has run or found in the cache, by <see cref="WorkItem.CallId"/>.</summary>
    readonly Dictionary<string, Evaluation> evaluated = [];

    DependencyGraph? lastGraph;
    Compilation? compilationOfLastGraph;

    public SiteOrdering Ordering => new(CurrentGraph(), createEntry, context.Libraries.ReadTypes);

    /// <param name="sites">What to evaluate.</param>
    /// <param name="later">The calls of later rounds. Those that share state with these sites run with them.</param>
    public List<SiteResult> Evaluate(IReadOnlyList<Site> sites, IEnumerable<Site>? later = null)
    {
        var graph = CurrentGraph();
        var literalWriters = findLiteralWriters().Select(site => createEntry(site, graph)).ToList();
        var factory = new WorkItemFactory(
            project,
            graph,
            createEntry,
            Ordering,
            literalWriters,
            context.Identity,
            context.Libraries
        );

        var wanted = factory.CreateAll(sites);
        List<WorkItem> candidates = [.. wanted];
        if (later is not null && wanted.Exists(item => MayShareState(item, graph)))
        {
            candidates.AddRange(factory.CreateAll(later.Except(sites)));
        }

        var groups = GroupsToEvaluate(wanted, candidates, graph).ToList();
        var projectUses = new ProjectUseProbe(project, graph, context);
        var misses = TakeFromCache(groups, CollectedValuesFor(wanted), projectUses);
        var batches = new BatchRunner(project, graph, literalWriters, context, projectUses);
        var runner = new GroupRunner(batches, graph, projectUses, item => evaluated[item.CallId].Outcome);
        var notCompiling = Run(groups, misses, runner);

        var results = new List<SiteResult>(wanted.Count);
        foreach (var item in wanted)
        {
            var evaluation = evaluated.GetValueOrDefault(item.CallId) ?? notCompiling[item.CallId];
            results.Add(new SiteResult(item.Entry.Site, evaluation));
        }

        return results;
    }

    /// <summary>The graph of the project as it stands. It is kept until a round changes the project.</summary>
    public DependencyGraph CurrentGraph()
    {
        if (lastGraph is null || compilationOfLastGraph != project.Compilation)
        {
            lastGraph = new DependencyGraph(project);
            compilationOfLastGraph = project.Compilation;
        }

        return lastGraph;
    }

    static bool MayShareState(WorkItem item, DependencyGraph graph) =>
        item.Reach.Varies || item.Reach.Units.Exists(graph.IsChangeable);

    /// <summary>The wanted calls that have no value yet, each with the candidates that share its state.</summary>
    IEnumerable<List<WorkItem>> GroupsToEvaluate(
        List<WorkItem> wanted,
        List<WorkItem> candidates,
        DependencyGraph graph
    )
    {
        var distinctCalls = candidates
            .Where(item => !evaluated.ContainsKey(item.CallId))
            .OrderBy(item => graph.PlaceOf(item.Entry.Site.Node))
            .GroupBy(item => item.CallId)
            .Select(MergeEqualCalls)
            .ToList();
        var groups = SharedStateGroups.Of(distinctCalls, graph, context.Libraries);
        var wantedIds = wanted.Select(item => item.CallId).ToHashSet();
        return groups.Where(group => group.Exists(item => wantedIds.Contains(item.CallId)));
    }

    // Equal calls get one value, so that value may use only the private members that all of them can see.
    static WorkItem MergeEqualCalls(IEnumerable<WorkItem> equalCalls)
    {
        var first = equalCalls.First();
        var commonTypes = first.EnclosingTypes;
        foreach (var other in equalCalls.Skip(1))
        {
            commonTypes = [.. commonTypes.Intersect(other.EnclosingTypes)];
            first = first.WithHolders([.. first.Holders.Intersect(other.Holders)]);
        }

        return first with
        {
            EnclosingTypes = commonTypes,
        };
    }

    /// <summary>What the other macros have collected, which is an input of finishers alone.</summary>
    static NamedValue[] CollectedValuesFor(List<WorkItem> items)
    {
        var finish = items.Select(item => item.Entry.Payload).OfType<JobPayload.Finish>().FirstOrDefault();
        return finish?.Collected ?? [];
    }

    /// <returns>The groups that the cache has no outcomes for.</returns>
    List<CacheMiss> TakeFromCache(
        IEnumerable<List<WorkItem>> groups,
        NamedValue[] collected,
        ProjectUseProbe projectUses
    )
    {
        var probe = new InputProbe(context.Values, context.ProjectDirectory) { Collected = collected };
        var misses = new List<CacheMiss>();
        var hits = new List<CacheHit>();
        foreach (var group in groups)
        {
            var lookup = cache.Find(group, probe);
            if (lookup.Outcomes is not null && context.Snapshots.Outdates(lookup.Outcomes))
            {
                lookup = CacheLookup.Miss("ComptimeSnapshots asks to fetch its snapshots again");
            }

            if (lookup.Outcomes is null)
            {
                misses.Add(new CacheMiss(group, lookup.MissReason));
                continue;
            }

            if (lookup.Outcomes.Select(projectUses.FindChange).OfType<string>().FirstOrDefault() is { } change)
            {
                misses.Add(new CacheMiss(group, change));
                continue;
            }

            hits.Add(new CacheHit(group, lookup.Outcomes));
        }

        // For 500 uses on two cores, this takes about 50 ms instead of 80.
        var replayed = hits.AsParallel().AsOrdered().Select(Replay).ToList();
        foreach (var ((group, _), evaluations) in hits.Zip(replayed))
        {
            if (evaluations is null)
            {
                misses.Add(new CacheMiss(group, "a declaration that it read changed"));
                continue;
            }

            foreach (var (item, evaluation) in group.Zip(evaluations))
            {
                evaluated[item.CallId] = evaluation;
            }
        }

        return misses;
    }

    /// <returns>The evaluations, or null if a call would now get another answer from the model.</returns>
    List<Evaluation>? Replay(CacheHit hit)
    {
        var evaluations = new List<Evaluation>();
        foreach (var (item, outcome) in hit.Group.Zip(hit.Outcomes))
        {
            if (ModelRecord.Replay(outcome.Model, item.Entry.ModelRoots, project) is not { } nodes)
            {
                return null;
            }

            evaluations.Add(new Evaluation(item.Key, outcome, RunReason: null) { ModelNodes = nodes });
        }

        return evaluations;
    }

    /// <returns>The calls that do not compile. They are not remembered, since a later round may fix them.</returns>
    Dictionary<string, Evaluation> Run(List<List<WorkItem>> groups, List<CacheMiss> misses, GroupRunner runner)
    {
        var notCompiling = new Dictionary<string, Evaluation>();
        if (misses.Count == 0)
        {
            return notCompiling;
        }

        var reasons = misses.ToDictionary(miss => miss.Group, miss => miss.Reason);
        var results = runner.Run(groups, isMiss: reasons.ContainsKey);
        var groupsThatRan = groups.FindAll(group => results.ContainsKey(group[0]));
        foreach (var group in groupsThatRan)
        {
            var reason = reasons.GetValueOrDefault(group, "another call reaches its static fields through reflection");
            Record(new CacheMiss(group, reason), results, notCompiling);
        }

        cache.Store(groupsThatRan, results);
        return notCompiling;
    }

    void Record(CacheMiss miss, Dictionary<WorkItem, Evaluation> results, Dictionary<string, Evaluation> notCompiling)
    {
        // What one call read may have reached the others through their shared state.
        var leastTracked = miss.Group.Select(item => results[item].Outcome).MaxBy(outcome => outcome.Freshness)!;
        foreach (var item in miss.Group)
        {
            var result = results[item];
            var outcome = result.Outcome with
            {
                Freshness = leastTracked.Freshness,
                UntrackedCause = leastTracked.UntrackedCause,
                UntrackedKind = leastTracked.UntrackedKind,
            };
            var inherits = result.Outcome.Freshness != leastTracked.Freshness;
            var evaluation = result with { Outcome = outcome, RunReason = miss.Reason, InheritsFreshness = inherits };
            if (evaluation.Compiles)
            {
                evaluated[item.CallId] = evaluation;
            }
            else
            {
                notCompiling[item.CallId] = evaluation;
            }
        }
    }

    /// <summary>A group of calls whose outcomes still stand, unless the model has changed.</summary>
    sealed record CacheHit(List<WorkItem> Group, JobOutcome[] Outcomes);

    /// <summary>A group of calls that has to run, and why.</summary>
    sealed record CacheMiss(List<WorkItem> Group, string Reason);
}
