using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Slice;
using Comptime.Engine.Text;

namespace Comptime.Engine.Evaluate;

/// <summary>Runs some work from one slice, in one sandbox for as long as that lives.</summary>
sealed class EvaluationBatch(
    WorkingCompilation project,
    DependencyGraph graph,
    EvaluationContext context,
    List<SliceEntry> writers
)
{
    readonly Dictionary<WorkItem, Evaluation> results = [];

    public Dictionary<WorkItem, Evaluation> Run(List<WorkItem> works, ReflectionScope reflection)
    {
        // The sandbox starts up while the slice compiles.
        using var supervisor = new SandboxSupervisor(context);
        var (setup, isExact) = Prepare(works, reflection);
        foreach (var (index, work) in works.Index())
        {
            var (outcome, time) = supervisor.Await(setup!, index, work.Entry.Site.Macro.Symbol.Name);
            outcome = isExact
                ? outcome
                : outcome with
                {
                    Freshness = Freshness.Unknown,
                    Untracked = "code that the slice could not single out",
                };
            results[work] = new(work.Key, outcome, null, time);
        }

        return results;
    }

    /// <summary>Compiles the slice. Work that does not compile gets the compiler's errors and leaves the list.</summary>
    /// <returns>The setup, if any work is left, and whether the slice holds just what the work's keys cover.</returns>
    (SandboxSetup? Setup, bool IsExact) Prepare(List<WorkItem> works, ReflectionScope reflection)
    {
        var compiler = new SliceCompiler(
            project,
            graph,
            context.Resources,
            context.Settings.WaitsForDebugger,
            context.Cancellation
        );
        var extra = writers.ConvertAll(writer => (Entry: writer, Reach: graph.From(writer.Roots)));
        for (var tried = reflection; works.Count > 0; )
        {
            List<(SliceEntry Entry, ReachableCode Reach)> entries =
            [
                .. works.Select(work => (work.Entry, work.Reach)),
                .. extra,
            ];
            var slice = compiler.Compile(entries, tried);
            if (slice.Image is { } image)
            {
                HashSet<string> libraries = [.. entries.SelectMany(entry => entry.Reach.Libraries)];
                var woven =
                    tried != ReflectionScope.Named || entries.Exists(entry => entry.Reach.NeedsGuard)
                        ? Task.Run(() => context.Libraries.Weave(image, libraries))
                        : Task.FromResult(image);
                var script = ScriptCompiler.CallEntries(
                    image,
                    slice.Methods,
                    project.Compilation.Assembly.Identity.PublicKey,
                    context.Cancellation
                );
                var satellites =
                    tried == ReflectionScope.Named
                        ? []
                        : SatelliteAssemblies.Of(context.Resources, project.Compilation.Assembly.Identity);
                LibraryFile[] loadable = [.. context.Libraries.Load(libraries), .. satellites];
                return (SetupOf(woven.GetAwaiter().GetResult(), script, loadable, works), tried == reflection);
            }

            // Errors that the project itself does not have mean that the slice lacks something.
            var known = new Dictionary<SyntaxNode, List<Diagnostic>>();
            if (
                works.RemoveAll(work =>
                    Fail(work, ErrorsOf(work, extra.SelectMany(writer => writer.Reach.Required), known))
                ) == 0
            )
            {
                works.RemoveAll(work => tried == ReflectionScope.Everything && Fail(work, slice.Errors));
                tried = ReflectionScope.Everything;
            }
        }

        return (null, true);
    }

    List<Diagnostic> ErrorsOf(
        WorkItem work,
        IEnumerable<SyntaxNode> shared,
        Dictionary<SyntaxNode, List<Diagnostic>> known
    ) =>
        [
            .. work
                .Reach.Required.Concat(shared)
                .SelectMany(piece =>
                    piece is TypeDeclarationSyntax type ? SliceUnits.Header(type)
                    : piece is CompilationUnitSyntax ? []
                    : [piece]
                )
                .Concat(
                    work.Entry.Site.Node.ChildNodes()
                        .Where(_ => work.Entry.Site is CallSite { Macro.CallsBecomeValues: true })
                        .OfType<ArgumentListSyntax>()
                        .SelectMany(list => list.Arguments)
                )
                .SelectMany(node =>
                    known.TryGetValue(node, out var errors)
                        ? errors
                        : known[node] = [.. ProblemFactory.ErrorsIn(project.Model(node), node.Span)]
                ),
        ];

    bool Fail(WorkItem work, List<Diagnostic> errors) =>
        errors.Count > 0 && results.TryAdd(work, new(work.Key, new(), null) { Errors = errors });

    SandboxSetup SetupOf(Calls.AssemblyImage slice, byte[] script, LibraryFile[] libraries, List<WorkItem> works) =>
        new()
        {
            Rules = context.Rules,
            Values = context.Values,
            Slice = slice.Code,
            Symbols = slice.Symbols,
            Script = script,
            Libraries = libraries,
            Writers = [.. Enumerable.Range(works.Count, writers.Count)],
            Jobs = [.. works.Select((work, index) => new SandboxJob(index, work.Scope, work.Entry.Payload))],
            Time = context.Time,
            IsConfined = context.IsConfined,
            WaitsForDebugger = context.Settings.WaitsForDebugger,
        };
}
