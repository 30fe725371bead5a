using Comptime.Engine.Slice;

namespace Comptime.Engine.Evaluate;

/// <summary>Runs the calls that must see their type half initialized.</summary>
/// <remarks>A type is initialized once in a process, so each such state needs a sandbox of its own.</remarks>
sealed class InitializerCallRunner(BatchRunner runner, DependencyGraph graph)
{
    /// <summary>Evaluates those calls of some groups that have an <see cref="InitializationPoint"/>.</summary>
    public Dictionary<WorkItem, Evaluation> Run(IEnumerable<List<WorkItem>> groups, ReflectionScope reflection)
    {
        var results = new Dictionary<WorkItem, Evaluation>();
        var runnable = new List<WorkItem>();
        foreach (var group in groups)
        {
            foreach (var item in group.Where(item => item.Point is not null))
            {
                if (ObstacleTo(item, group) is { } obstacle)
                {
                    results[item] = Refusal(item, obstacle);
                }
                else
                {
                    runnable.Add(item);
                }
            }
        }

        foreach (var batch in runnable.GroupBy(SandboxOf))
        {
            var pending = batch.First().Point!.Pending;
            foreach (var (item, evaluation) in runner.Run([.. batch], reflection, pending))
            {
                results[item] = ExplainFailure(evaluation, item.Point!);
            }
        }

        return results;
    }

    static string SandboxOf(WorkItem item) => item.Point!.SharesSandbox ? item.Point.Identity : item.CallId;

    string? ObstacleTo(WorkItem item, List<WorkItem> group)
    {
        if (item.Point!.Obstacle is { } obstacle)
        {
            return obstacle;
        }

        // A new GUID, say, would be made once in each sandbox.
        var varying = VaryingCallsOf(item).ToHashSet();
        var elsewhere = group.Where(other => other.Point is null || SandboxOf(other) != SandboxOf(item));
        if (varying.Count > 0 && elsewhere.SelectMany(VaryingCallsOf).Any(varying.Contains))
        {
            return "it shares a value that differs each time with a call that sees the type at another point. "
                + "Move this call after all that sets or changes what it reads";
        }

        return null;
    }

    IEnumerable<string> VaryingCallsOf(WorkItem item)
    {
        var pending = item.Point?.Pending ?? [];
        return item
            .Reach.Required.SelectMany(graph.Memoizer.In)
            .Where(memoized => !pending.Exists(step => step.Contains(memoized.Call)))
            .Concat(graph.Memoizer.In(item.Entry.Site.Node))
            .Where(memoized => graph.From([graph.Of(memoized.Call)]).Varies)
            .Select(memoized => memoized.Name);
    }

    static Evaluation Refusal(WorkItem item, string obstacle)
    {
        var message = $"The build cannot stop the type's initialization at this call: {obstacle}.";
        var failure = new MacroFailure(MisuseDiagnostics.NotKnown.Id, message);
        return new Evaluation(item.Key, new JobOutcome { Failure = failure }, RunReason: null);
    }

    static Evaluation ExplainFailure(Evaluation evaluation, InitializationPoint point)
    {
        var names = point.PendingNames().Take(5).Select(name => $"'{name}'").ToList();
        if (evaluation.Outcome.Failure is not { Code: DiagnosticCodes.Threw } failure || names.Count == 0)
        {
            return evaluation;
        }

        var hint = $"The call runs before the initializer of {string.Join(", ", names)}. Declare what it reads first.";
        var explained = failure with { Message = $"{failure.Message} {hint}" };
        return evaluation with { Outcome = evaluation.Outcome with { Failure = explained } };
    }
}
