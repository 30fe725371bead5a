using Comptime.Engine.Calls;
using Comptime.Engine.Load;

namespace Comptime.Engine.Slice;

/// <summary>A compiled slice, or why there is none.</summary>
/// <param name="Image">The library, or null.</param>
/// <param name="Methods">For each entry, the method that runs it.</param>
/// <param name="Errors">The errors in code that cannot be left out.</param>
sealed record CompiledSlice(AssemblyImage? Image, List<string> Methods, List<Diagnostic> Errors);

/// <summary>Compiles what some entries need as an ordinary library, under the project's own name.</summary>
sealed class SliceCompiler(
    WorkingCompilation project,
    DependencyGraph graph,
    ResourceFile[] resourceFiles,
    bool isForDebugger,
    CancellationToken cancellation
)
{
    /// <summary>The name of the script's assembly, which may see the entries.</summary>
    public const string ScriptName = "Comptime.Script";

    readonly UnnamedTypes unnamedTypes = new(project, graph, cancellation);
    readonly SliceEmitter emitter = new(project, resourceFiles, isForDebugger, cancellation);

    public CompiledSlice Compile(
        IReadOnlyList<(SliceEntry Entry, ReachableCode Code)> entries,
        ReflectionScope reflection,
        IReadOnlyList<SyntaxNode> pendingSteps
    )
    {
        var plan = Plan(entries, reflection);

        // Code that is only there in case reflection wants it may not compile, say because it needs what a source macro
        // has yet to write. Each attempt has less of the code that failed in the one before.
        while (true)
        {
            var source = Write(plan, entries.Select(entry => entry.Entry), pendingSteps);
            var slice = emitter.Emit(source, reflection);

            var failedUnits = slice.Errors.Select(source.UnitAt).OfType<SyntaxNode>().Distinct();
            var reducibleUnits = failedUnits.Where(plan.CanReduce).ToList();
            if (reducibleUnits.Count == 0)
            {
                return slice;
            }

            foreach (var unit in reducibleUnits)
            {
                plan.Reduce(unit);
            }
        }
    }

    SlicePlan Plan(IReadOnlyList<(SliceEntry Entry, ReachableCode Code)> entries, ReflectionScope reflection)
    {
        HashSet<SyntaxNode> required = [.. entries.SelectMany(entry => entry.Code.Required)];
        HashSet<SyntaxNode> kept = [.. entries.SelectMany(entry => entry.Code.Units), .. unnamedTypes.Polyfills()];

        // Reflection that only looks at declarations still creates their attributes.
        if (reflection == ReflectionScope.Declarations)
        {
            kept.UnionWith(unnamedTypes.Attributes());
        }

        var sites = entries.Where(entry => entry.Entry.Body is not null).Select(entry => entry.Entry.Site.Node);
        var emptyTypes = entries.SelectMany(entry => entry.Code.EmptyTypes);
        return new(required, kept, [.. sites.Select(site => site.Parent!), .. emptyTypes], reflection);
    }

    SliceSource Write(SlicePlan plan, IEnumerable<SliceEntry> entries, IReadOnlyList<SyntaxNode> pendingSteps)
    {
        var editor = new SliceEditor(project, plan);
        var files = project.Compilation.SyntaxTrees.Where(plan.Includes).ToList();
        foreach (var file in files)
        {
            editor.ApplyPlan(file);
        }

        foreach (var step in pendingSteps)
        {
            MemberTrimmer.Skip(step, editor.Edits);
        }

        foreach (var member in plan.Required.OfType<MemberDeclarationSyntax>())
        {
            graph.Memoizer.Wrap(member, editor.Edits);
            graph.Memoizer.PinArgumentTexts(member, editor.Edits);
        }

        var entryWriter = new EntryWriter(project, plan, editor);
        var entryMethods = new List<string>();
        foreach (var (number, entry) in entries.Index())
        {
            entryMethods.Add(entryWriter.Add(entry, number));
        }

        return new(files, editor.Edits, editor.ImportedNamespaces, entryMethods);
    }
}
