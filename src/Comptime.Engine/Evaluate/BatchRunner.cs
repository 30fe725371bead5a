using Comptime.Engine.Calls;
using Comptime.Engine.Describe;
using Comptime.Engine.Evaluate.Verify;
using Comptime.Engine.Load;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Evaluate;

/// <summary>Runs a batch of calls: compiles one slice for them all, and has a sandbox run each as a job.</summary>
sealed class BatchRunner(
    WorkingCompilation project,
    DependencyGraph graph,
    List<SliceEntry> literalWriters,
    EvaluationContext context,
    ProjectUseProbe projectUses
)
{
    /// <param name="items">The calls, in the order in which they run.</param>
    /// <param name="reflection">How much of the project they can see.</param>
    /// <param name="pendingSteps">The static initializers that must not run before them.</param>
    /// <returns>An evaluation for each call. One that does not compile has the compiler's errors.</returns>
    public Dictionary<WorkItem, Evaluation> Run(
        List<WorkItem> items,
        ReflectionScope reflection,
        IReadOnlyList<SyntaxNode> pendingSteps
    )
    {
        // This comes first, so that the sandbox starts up while the slice compiles.
        var model = new ModelTable(project);
        using var supervisor = new SandboxSupervisor(context, context.Launch, model);

        var compiler = CreateCompiler();
        var batch = compiler.Compile(items, reflection, pendingSteps);
        var results = new Dictionary<WorkItem, Evaluation>();
        foreach (var (item, errors) in compiler.Rejected)
        {
            results[item] = Evaluation.NotCompiling(item.Key, errors);
        }

        if (batch is null)
        {
            return results;
        }

        var setup = CreateSetup(batch, model);
        var usesByLibraries = new HashSet<ProjectUse>();
        foreach (var (index, item) in batch.Items.Index())
        {
            var (outcome, time) = supervisor.WaitForJob(setup, index, item.Entry.Site.Macro.Name);
            if (outcome.Failure is { Code: DiagnosticCodes.Threw } failure)
            {
                outcome = outcome with { Failure = context.Libraries.Explain(failure) };
            }

            // A library may keep what it found, and give it to a later call without looking again.
            if (item.Reach.Libraries.Count > 0)
            {
                usesByLibraries.UnionWith(outcome.ProjectUses.Where(use => projectUses.IsBeyondKey(item, use)));
                outcome = outcome with { ProjectUses = [.. outcome.ProjectUses.Union(usesByLibraries)] };
            }

            var needsWiderSlice = !batch.UsesReflection && projectUses.LookedBeyond(item, outcome);
            outcome = outcome with { ProjectUses = batch.UsesReflection ? projectUses.Describe(item, outcome) : [] };
            var evaluation = new Evaluation(item.Key, outcome, RunReason: null, time)
            {
                NeedsWiderSlice = needsWiderSlice,
            };
            results[item] = WithRecordedModelUse(evaluation, item, model);
        }

        if (context.Settings.Verifies)
        {
            // The first sandbox may still hold a file that a macro left open.
            supervisor.StopSandbox();
            new SecondRun(context, graph, model).MarkDifferences(setup, batch.Items, results);
        }

        return results;
    }

    /// <summary>Puts what a job did with the model in the form that a later build can check.</summary>
    Evaluation WithRecordedModelUse(Evaluation evaluation, WorkItem item, ModelTable model)
    {
        var outcome = evaluation.Outcome;
        var record = ModelRecord.Of(outcome.Model, item.Entry.ModelRoots, model);

        // A macro that met an attribute which does not compile waits for it, as for its own code.
        if (outcome.Failure is not null && ErrorsInAttributes(record.Nodes) is [_, ..] errors)
        {
            return Evaluation.NotCompiling(item.Key, errors);
        }

        var recorded = evaluation with { Outcome = outcome with { Model = record.Use }, ModelNodes = record.Nodes };
        if (!record.CanBeReplayed)
        {
            return recorded.AsUntracked("a declaration that another macro kept in a static field");
        }

        return recorded;
    }

    List<Diagnostic> ErrorsInAttributes(IEnumerable<ModelNode> nodes) =>
        [.. nodes.OfType<AttributeNode>().SelectMany(attribute => attribute.Errors(project))];

    BatchCompiler CreateCompiler()
    {
        var slices = new SliceCompiler(
            project,
            graph,
            context.Resources,
            context.Settings.WaitsForDebugger,
            context.Cancellation
        );
        return new BatchCompiler(project, graph, literalWriters, slices);
    }

    SandboxSetup CreateSetup(CompiledBatch batch, ModelTable model)
    {
        var assembly = project.Compilation.Assembly.Identity;
        var weaving = StartWeavingGuards(batch);
        var script = EntryScriptCompiler.CompileEntries(
            batch.Image,
            batch.Methods,
            assembly.PublicKey,
            context.Cancellation
        );
        var libraries = context.Libraries.FilesForSandbox(batch.Libraries);
        if (batch.UsesReflection)
        {
            libraries.AddRange(SatelliteAssemblies.Of(context.Resources, assembly));
        }

        var guardedSlice = weaving.GetAwaiter().GetResult();
        return new SandboxSetup
        {
            Rules = context.Rules,
            Values = context.Values,
            Slice = guardedSlice.Code,
            Symbols = guardedSlice.Symbols,
            Script = script,
            Libraries = [.. libraries],

            // The slice has the entries of the calls, and after those one for each literal writer.
            Jobs = [.. batch.Items.Zip(batch.EntryIndexes, (item, entry) => CreateJob(item, entry, model))],
            LiteralWriterEntries =
            [
                .. Enumerable.Range(batch.Methods.Count - literalWriters.Count, literalWriters.Count),
            ],
            Time = context.StartTimeTicks,
            IsConfined = context.IsConfined,
            WaitsForDebugger = context.Settings.WaitsForDebugger,
        };
    }

    Task<AssemblyImage> StartWeavingGuards(CompiledBatch batch)
    {
        var reportsStaticFields = batch.Libraries.Count > 0 || batch.Items.Exists(item => item.Holders.Length > 0);
        if (batch.UsesReflection || batch.NeedsGuard || reportsStaticFields)
        {
            return Task.Run(() => context.Libraries.WeaveGuards(batch.Image, batch.Libraries, batch.UsesReflection));
        }

        return Task.FromResult(batch.Image);
    }

    SandboxJob CreateJob(WorkItem item, int entryIndex, ModelTable model) =>
        new(entryIndex, item.EnclosingTypes, item.Entry.Payload, item.Holders)
        {
            Libraries = context.Libraries.WithDependencies(item.Reach.Libraries),
            MayUseAnyLibrary = RuntimeLibraries.MayUseAnyLibrary(item.Reach),
            RealTypes = item.Reach.RealTypes,
            ModelRoots = model.AddRoots(item.Entry.ModelRoots, item.Entry.Site.Macro.Symbol),
        };
}
