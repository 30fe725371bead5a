using Comptime.Engine.Slice;

namespace Comptime.Engine.Evaluate;

/// <summary>Runs groups of calls, each in a slice that shows as much of the project as it looks at.</summary>
sealed class GroupRunner(
    BatchRunner runner,
    DependencyGraph graph,
    ProjectUseProbe projectUses,
    Func<WorkItem, JobOutcome> cachedOutcomeOf
)
{
    /// <param name="groups">All the groups of the round, in source order.</param>
    /// <param name="isMiss">Whether a group has to run. Another runs too if it turns out to share its state.</param>
    public Dictionary<WorkItem, Evaluation> Run(List<List<WorkItem>> groups, Predicate<List<WorkItem>> isMiss)
    {
        var results = new Dictionary<WorkItem, Evaluation>();
        var misses = groups.FindAll(isMiss);

        // Reflection brings code into a slice that the other macros must not see, so each scope gets its own.
        foreach (var batch in misses.GroupBy(SliceScopeOf))
        {
            Overwrite(results, RunGroups([.. batch], reflection: batch.Key));
        }

        RerunInWholeProject(misses, results);
        JoinThroughUnnamedState(groups, results);
        return results;
    }

    /// <summary>Gives the whole project to the calls in which a library looked for more than their slice had.</summary>
    void RerunInWholeProject(List<List<WorkItem>> groups, Dictionary<WorkItem, Evaluation> results)
    {
        var tooNarrow = groups.FindAll(group => group.Exists(item => results[item].NeedsWiderSlice));
        if (tooNarrow.Count == 0)
        {
            return;
        }

        var wide = RunGroups(tooNarrow, ReflectionScope.Everything);
        foreach (var group in tooNarrow)
        {
            // The whole project has static initializers that may fail in a build, and the call did without them.
            var onlyNarrowWorks =
                group.TrueForAll(item => results[item].Succeeded) && group.Exists(item => !wide[item].Succeeded);
            foreach (var item in group)
            {
                results[item] = onlyNarrowWorks ? results[item].AsUntracked("reflection in a library") : wide[item];
            }
        }
    }

    /// <summary>
    /// Groups were formed by the static state that their code names. Those that meet in state which one of them reached
    /// through reflection have to run together, and no key says so, so they are not cached.
    /// </summary>
    void JoinThroughUnnamedState(List<List<WorkItem>> groups, Dictionary<WorkItem, Evaluation> results)
    {
        var unnamedState = groups.ToDictionary(group => group, group => UnnamedStateOf(group, results));

        bool Uses(List<WorkItem> group, HashSet<SyntaxNode> state) =>
            state.Overlaps(unnamedState[group]) || group.Exists(item => state.Overlaps(item.Reach.Units));

        var joined = new HashSet<List<WorkItem>>();
        foreach (var (group, state) in unnamedState.Where(pair => pair.Value.Count > 0))
        {
            var sharers = groups.FindAll(other => SliceScopeOf(other) == SliceScopeOf(group) && Uses(other, state));
            if (sharers.Count > 1)
            {
                joined.UnionWith(sharers);
            }
        }

        var inOrder = groups.FindAll(joined.Contains);
        if (inOrder.Exists(group => !results.ContainsKey(group[0])))
        {
            Overwrite(results, RunGroups(inOrder, ReflectionScope.Everything));
        }

        foreach (var item in inOrder.SelectMany(group => group))
        {
            results[item] = results[item].AsUntracked("a static field that is reached through reflection");
        }
    }

    HashSet<SyntaxNode> UnnamedStateOf(List<WorkItem> group, Dictionary<WorkItem, Evaluation> results)
    {
        var outcomes = group.Select(item => results.GetValueOrDefault(item)?.Outcome ?? cachedOutcomeOf(item));
        HashSet<SyntaxNode> state = [.. outcomes.SelectMany(projectUses.UnnamedState)];
        if (state.Count > 0)
        {
            state.ExceptWith(group.SelectMany(item => item.Reach.Units));
        }

        return state;
    }

    static void Overwrite(Dictionary<WorkItem, Evaluation> results, Dictionary<WorkItem, Evaluation> newer)
    {
        foreach (var (item, evaluation) in newer)
        {
            results[item] = evaluation;
        }
    }

    /// <summary>Results that a snapshot's fetch may have touched are replaced by those of a run without it.</summary>
    Dictionary<WorkItem, Evaluation> RunGroups(List<List<WorkItem>> groups, ReflectionScope reflection)
    {
        var results = RunOnce(groups, reflection);
        var affected = GroupsAffectedByFetch.Among(groups, results);
        Overwrite(results, RunOnce(affected, reflection));
        return results;
    }

    Dictionary<WorkItem, Evaluation> RunOnce(List<List<WorkItem>> groups, ReflectionScope reflection)
    {
        var results = new InitializerCallRunner(runner, graph).Run(groups, reflection);

        // A call that has its result runs once more if it changes static state, which the rest of its group must see.
        var items = groups
            .Where(group => group.Exists(item => item.Point is null))
            .SelectMany(group => group.Where(item => item.Point is not { ChangesState: false }))
            .ToList();
        if (items.Count > 0)
        {
            foreach (var (item, evaluation) in runner.Run(items, reflection, pendingSteps: []))
            {
                results.TryAdd(item, evaluation);
            }
        }

        return results;
    }

    static ReflectionScope SliceScopeOf(List<WorkItem> group)
    {
        var scope = ReflectionScope.Named;
        foreach (var item in group)
        {
            scope |= item.Reach.Reflection;
        }

        // The members that outside code may use are among a call's units already, so they need no wider slice.
        return scope == ReflectionScope.Members ? ReflectionScope.Named : scope;
    }
}
