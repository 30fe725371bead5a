using Comptime.Engine.Describe;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Evaluate.Verify;

/// <summary>
/// For <c>ComptimeVerify</c>: runs a batch again in another sandbox, and notes which results differ. Nothing else of
/// that run is kept, so no effect, warning, console line or fetch is repeated.
/// </summary>
sealed class SecondRun(EvaluationContext context, DependencyGraph graph, ModelTable model)
{
    /// <summary>Gives each result that cannot be reproduced its <see cref="Evaluation.Difference"/>.</summary>
    /// <param name="firstSetup">What the first sandbox got.</param>
    /// <param name="items">The call of each of its jobs.</param>
    /// <param name="results">How they turned out there.</param>
    public void MarkDifferences(SandboxSetup firstSetup, List<WorkItem> items, Dictionary<WorkItem, Evaluation> results)
    {
        var repeatable = FindRepeatable(items, results);
        var repeated = items.Zip(firstSetup.Jobs, (item, job) => (Item: item, Job: job)).ToList();
        repeated.RemoveAll(call => !repeatable.Contains(call.Item));
        if (repeated.Count == 0)
        {
            return;
        }

        var setup = firstSetup with { Jobs = [.. repeated.Select(call => call.Job)], WaitsForDebugger = false };
        using var supervisor = StartSandbox();
        foreach (var (index, (item, _)) in repeated.Index())
        {
            var second = supervisor.WaitForJob(setup, index, item.Entry.Site.Macro.Name).Outcome;
            second = second with { Model = ModelRecord.Of(second.Model, item.Entry.ModelRoots, model).Use };
            var first = results[item];
            if (first.Succeeded)
            {
                results[item] = first with { Difference = OutcomeDifference.Describe(first.Outcome, second) };
            }
        }
    }

    SandboxSupervisor StartSandbox()
    {
        var launch = context.Launch.WithEnvironment(OtherMachine.EnvironmentFor(context.Values));

        // The first run has stored its snapshots. Not even one that it did not ask for may be fetched now.
        var frozen = context.Settings with { Snapshots = SnapshotMode.Frozen };
        var snapshots = new SnapshotStore(context.ProjectDirectory, frozen, context.StartTimeTicks);
        return new SandboxSupervisor(context, launch, model) { LogsConsole = false, Snapshots = snapshots };
    }

    // Calls that share state go together: one may keep a random value in a field, or fill a field before it fails.
    HashSet<WorkItem> FindRepeatable(List<WorkItem> items, Dictionary<WorkItem, Evaluation> results)
    {
        var repeatable = new HashSet<WorkItem>();
        foreach (var group in SharedStateGroups.Of(items, graph, context.Libraries))
        {
            var evaluations = group.ConvertAll(item => results[item]);
            if (evaluations.Exists(evaluation => evaluation.Succeeded) && !evaluations.Exists(CannotBeRepeated))
            {
                repeatable.UnionWith(group);
            }
        }

        return repeatable;
    }

    static bool CannotBeRepeated(Evaluation evaluation) =>
        evaluation.Outcome.ReadsClockOrRandomness || evaluation.Outcome.Failure?.Code == DiagnosticCodes.Runaway;
}
