using Comptime.Engine.Load;
using Comptime.Engine.Slice;
using Comptime.Engine.Text;

namespace Comptime.Engine.Evaluate;

/// <summary>Runs some work from one slice, in one sandbox for as long as that lives.</summary>
sealed class Batch(Draft draft, Graph graph, Host host, List<Entry> writers, Pair[]? collected)
{
    readonly Dictionary<Work, Evaluation> results = [];

    public Dictionary<Work, Evaluation> Run(List<Work> works, Extent extent)
    {
        // The sandbox starts up while the slice compiles.
        using var warden = new Warden(host);
        var (setup, isExact) = Prepare(works, extent);
        foreach (var (index, work) in works.Index())
        {
            var (outcome, time) = warden.Await(setup!, index, work.Entry.Site.Macro.Symbol.Name);
            outcome = isExact ? outcome : outcome with { Freshness = Freshness.Unknown, Untracked = "code that the slice could not single out" };
            results[work] = new(work.Key, outcome, null, time);
        }

        return results;
    }

    /// <summary>Compiles the slice. Work that does not compile gets the compiler's errors and leaves the list.</summary>
    /// <returns>The setup, if any work is left, and whether the slice holds just what the work's keys cover.</returns>
    (Setup? Setup, bool IsExact) Prepare(List<Work> works, Extent extent)
    {
        var compiler = new SliceCompiler(draft, graph, host.Request, host.Cancellation);
        var extra = writers.ConvertAll(writer => (Entry: writer, Reach: graph.From(writer.Roots)));
        for (var tried = extent; works.Count > 0;)
        {
            List<(Entry Entry, Reach Reach)> entries = [.. works.Select(work => (work.Entry, work.Reach)), .. extra];
            var slice = compiler.Compile(entries, tried);
            if (slice.Image is { } image)
            {
                HashSet<string> libraries = [.. entries.SelectMany(entry => entry.Reach.Libraries)];
                var woven =
                    tried != Extent.Named || entries.Exists(entry => entry.Reach.NeedsGuard)
                        ? Task.Run(() => host.Libraries.Weave(image, libraries))
                        : Task.FromResult(image);
                var script = Scripts.CallEntries(image, slice.Methods, draft.Compilation.Assembly.Identity.PublicKey, host.Cancellation);
                var satellites = tried == Extent.Named ? [] : Satellites.Of(host.Request, draft.Compilation.Assembly.Identity);
                Library[] loadable = [.. host.Libraries.Load(libraries), .. satellites];
                return (SetupOf(woven.GetAwaiter().GetResult(), script, loadable, works), tried == extent);
            }

            // Errors that the project itself does not have mean that the slice lacks something.
            var known = new Dictionary<SyntaxNode, List<Diagnostic>>();
            if (works.RemoveAll(work => Fail(work, ErrorsOf(work, extra.SelectMany(writer => writer.Reach.Required), known))) == 0)
            {
                works.RemoveAll(work => tried == Extent.Everything && Fail(work, slice.Errors));
                tried = Extent.Everything;
            }
        }

        return (null, true);
    }

    List<Diagnostic> ErrorsOf(Work work, IEnumerable<SyntaxNode> shared, Dictionary<SyntaxNode, List<Diagnostic>> known) =>
        [
            .. work
                .Reach.Required.Concat(shared)
                .SelectMany(piece =>
                    piece is TypeDeclarationSyntax type ? Pieces.Header(type)
                    : piece is CompilationUnitSyntax ? []
                    : [piece]
                )
                .Concat(
                    work.Entry.Site.Node.ChildNodes()
                        .Where(_ => work.Entry.Site.Macro.Role == Role.Value && work.Entry.Site.Call is not null)
                        .OfType<ArgumentListSyntax>()
                        .SelectMany(list => list.Arguments)
                )
                .SelectMany(node =>
                    known.TryGetValue(node, out var errors) ? errors : known[node] = [.. Problems.ErrorsIn(draft.Model(node), node.Span)]
                ),
        ];

    bool Fail(Work work, List<Diagnostic> errors) => errors.Count > 0 && results.TryAdd(work, new(work.Key, new(), null) { Errors = errors });

    Setup SetupOf(Calls.Image slice, byte[] script, Library[] libraries, List<Work> works) =>
        new()
        {
            Rules = host.Rules,
            Values = host.Request.Values,
            Slice = slice.Code,
            Symbols = slice.Symbols,
            Script = script,
            Libraries = libraries,
            Writers = [.. Enumerable.Range(works.Count, writers.Count)],
            Jobs = [.. works.Select((work, index) => new Job(index, work.Scope, collected is not null, collected ?? [], work.Entry.Expansion))],
            Time = host.Time,
            IsConfined = host.IsConfined,
            Debugs = host.Request.Settings.Debugs,
        };
}
