using Comptime.Engine.Describe;
using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Slice;
using Comptime.Engine.Text;

namespace Comptime.Engine.Evaluate;

/// <summary>Compiles one slice for a batch of calls. A call with errors is left out, so the rest can run.</summary>
sealed class BatchCompiler(
    WorkingCompilation project,
    DependencyGraph graph,
    List<SliceEntry> literalWriters,
    SliceCompiler slices
)
{
    readonly List<ReachableCode> writerReaches = literalWriters.ConvertAll(writer => graph.From(writer.Roots));

    /// <summary>Many calls reach the same code, and the compiler is asked about each node only once.</summary>
    readonly Dictionary<SyntaxNode, List<Diagnostic>> errorsByNode = [];

    readonly Dictionary<WorkItem, List<Diagnostic>> rejected = [];

    /// <summary>The calls that were left out, each with the compiler's errors.</summary>
    public IReadOnlyDictionary<WorkItem, List<Diagnostic>> Rejected => rejected;

    /// <returns>The slice of the calls that compile, or null if none does.</returns>
    public CompiledBatch? Compile(
        List<WorkItem> items,
        ReflectionScope reflection,
        IReadOnlyList<SyntaxNode> pendingSteps
    )
    {
        items = RejectFaulty(items, ErrorsInAttribute);
        while (items.Count > 0)
        {
            var (entries, entryIndexes) = EntriesOf(items);
            entries.AddRange(literalWriters.Zip(writerReaches));
            var slice = slices.Compile(entries, reflection, pendingSteps);
            if (slice.Image is { } image)
            {
                var libraries = entries.SelectMany(entry => entry.Reach.Libraries).ToHashSet();
                var needsGuard = entries.Exists(entry => entry.Reach.NeedsGuard);
                return new CompiledBatch(items, entryIndexes, image, slice.Methods, reflection, libraries, needsGuard);
            }

            var remaining = RejectFaulty(items, ErrorsInProject);
            if (remaining.Count < items.Count)
            {
                items = remaining;
            }
            else if (reflection != ReflectionScope.Everything)
            {
                // Errors that the project itself does not have mean that the slice lacks something.
                reflection = ReflectionScope.Everything;
            }
            else
            {
                // The slice holds all of the project, and no single call is to blame.
                items = RejectFaulty(items, _ => slice.Errors);
            }
        }

        return null;
    }

    /// <returns>The entries to compile, and for each call the index of its own.</returns>
    static (List<(SliceEntry Entry, ReachableCode Reach)> Entries, List<int> Indexes) EntriesOf(List<WorkItem> items)
    {
        var entries = new List<(SliceEntry, ReachableCode)>();
        var indexes = new List<int>();
        var indexesByName = new Dictionary<string, int>();
        foreach (var item in items)
        {
            if (item.Entry.SharedName is { } name && !indexesByName.TryAdd(name, entries.Count))
            {
                indexes.Add(indexesByName[name]);
                continue;
            }

            indexes.Add(entries.Count);
            entries.Add((item.Entry, item.Reach));
        }

        return (entries, indexes);
    }

    /// <returns>The calls that have no errors.</returns>
    List<WorkItem> RejectFaulty(List<WorkItem> items, Func<WorkItem, List<Diagnostic>> errorsOf)
    {
        var remaining = new List<WorkItem>();
        foreach (var item in items)
        {
            var errors = errorsOf(item);
            if (errors.Count > 0)
            {
                rejected.Add(item, errors);
            }
            else
            {
                remaining.Add(item);
            }
        }

        return remaining;
    }

    // The attribute of an attached macro is no part of the slice, so compiling that would not find these.
    List<Diagnostic> ErrorsInAttribute(WorkItem item) =>
        [.. item.Entry.ModelRoots.OfType<AttributeNode>().SelectMany(attribute => attribute.Errors(project))];

    /// <summary>The errors that the project itself has in the code that a call needs.</summary>
    List<Diagnostic> ErrorsInProject(WorkItem item)
    {
        var units = item.Reach.Required.Concat(writerReaches.SelectMany(reach => reach.Required));
        var code = units.SelectMany(OwnCodeOf).Concat(EvaluatedArgumentsOf(item.Entry.Site));
        return [.. code.SelectMany(ErrorsIn)];
    }

    // What a type or a file holds are units of their own, which the call may not need.
    static IEnumerable<SyntaxNode> OwnCodeOf(SyntaxNode unit) =>
        unit switch
        {
            TypeDeclarationSyntax type => SliceUnits.Header(type),
            CompilationUnitSyntax => [],
            _ => [unit],
        };

    static IEnumerable<SyntaxNode> EvaluatedArgumentsOf(Site site)
    {
        if (site is not CallSite { Macro.CallsBecomeValues: true })
        {
            return [];
        }

        return site.Node.ChildNodes().OfType<ArgumentListSyntax>().SelectMany(list => list.Arguments);
    }

    List<Diagnostic> ErrorsIn(SyntaxNode node)
    {
        if (!errorsByNode.TryGetValue(node, out var errors))
        {
            errors = [.. ProblemFactory.ErrorsIn(project.ModelOf(node), node.Span)];
            errorsByNode[node] = errors;
        }

        return errors;
    }
}
