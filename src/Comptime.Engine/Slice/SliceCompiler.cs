using Comptime.Engine.Calls;
using Comptime.Engine.Load;
using Comptime.Engine.Text;
using Microsoft.CodeAnalysis.Emit;

namespace Comptime.Engine.Slice;

/// <summary>A compiled slice, or why there is none.</summary>
/// <param name="Image">The library, or null.</param>
/// <param name="Methods">For each entry, the method that runs it.</param>
/// <param name="Errors">The errors in code that cannot be left out.</param>
sealed record CompiledSlice(AssemblyImage? Image, List<string> Methods, List<Diagnostic> Errors);

/// <summary>Compiles what some entries reach as an ordinary library, under the project's own name.</summary>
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

    public CompiledSlice Compile(
        IReadOnlyList<(SliceEntry Entry, ReachableCode Reach)> entries,
        ReflectionScope reflection
    )
    {
        HashSet<SyntaxNode> required = [.. entries.SelectMany(entry => entry.Reach.Required)];
        HashSet<SyntaxNode> kept =
        [
            .. entries.SelectMany(entry => entry.Reach.Units),
            .. Polyfills(),
            .. reflection == ReflectionScope.Declarations ? Attributes() : [],
        ];
        var demoted = new Dictionary<SyntaxNode, UnitTreatment>();
        UnitTreatment CutOf(SyntaxNode piece) =>
            demoted.TryGetValue(piece, out var treatment) ? treatment
            : kept.Contains(piece) || reflection == ReflectionScope.Everything ? UnitTreatment.Keep
            : reflection == ReflectionScope.Declarations
            && !(piece is ConstructorDeclarationSyntax && SliceUnits.IsStaticState(piece))
                ? UnitTreatment.Stub
            : UnitTreatment.Drop;

        // Code that is only there in case reflection wants it may not compile, say because it needs what a source macro has yet to write.
        while (true)
        {
            var editor = new SliceEditor(
                project,
                [
                    .. kept.Select(piece => piece is CompilationUnitSyntax unit ? unit.Members[0] : piece),
                    .. entries.Select(entry => entry.Entry.Site.Node),
                ],
                CutOf
            );
            var trees = project
                .Compilation.SyntaxTrees.Where(tree => reflection >= ReflectionScope.Declarations || editor.Needs(tree))
                .ToList();
            trees.ForEach(editor.Cut);
            required
                .OfType<MemberDeclarationSyntax>()
                .ToList()
                .ForEach(piece => graph.Memoizer.Wrap(piece, editor.Edits));
            var methods = entries.Select((entry, number) => editor.Add(entry.Entry, number)).ToList();
            var (image, errors) = Emit(editor, trees, reflection);
            var spare = errors
                .Select(error => Culprit(error, trees, editor.Edits))
                .OfType<SyntaxNode>()
                .Distinct()
                .Where(piece => !required.Contains(piece) && CutOf(piece) != UnitTreatment.Drop)
                .ToList();
            if (spare.Count == 0)
            {
                return new(image, methods, errors);
            }

            // A field is never left without its initializer.
            spare.ForEach(piece =>
                demoted[piece] =
                    CutOf(piece) == UnitTreatment.Keep
                    && piece is BaseMethodDeclarationSyntax or BasePropertyDeclarationSyntax
                    && !SliceUnits.IsStaticState(piece)
                    && piece is not PropertyDeclarationSyntax { Initializer: not null }
                        ? UnitTreatment.Stub
                        : UnitTreatment.Drop
            );
        }
    }

    (AssemblyImage?, List<Diagnostic>) Emit(SliceEditor editor, List<SyntaxTree> trees, ReflectionScope reflection)
    {
        var key = project.Compilation.Assembly.Identity.PublicKey;
        var friend = key.IsEmpty ? ScriptName : $"{ScriptName}, PublicKey={Convert.ToHexString([.. key])}";
        var support =
            $"[assembly: global::System.Runtime.CompilerServices.InternalsVisibleTo(\"{friend}\")]\n{editor.Namespaces}{SliceEntry.Support}";
        var parsing = project
            .ParseOptions.WithDocumentationMode(DocumentationMode.None)
            .WithFeatures([.. project.ParseOptions.Features, new("run-nullable-analysis", "never")]);
        var options = project
            .Compilation.Options.WithOutputKind(OutputKind.DynamicallyLinkedLibrary)
            .WithMainTypeName(null)
            .WithPlatform(Microsoft.CodeAnalysis.Platform.AnyCpu)
            .WithWarningLevel(0)
            .WithOptimizationLevel(isForDebugger ? OptimizationLevel.Debug : OptimizationLevel.Release)
            .WithCryptoKeyFile(null)
            .WithCryptoKeyContainer(null)
            .WithDelaySign(null)
            .WithCryptoPublicKey(key)
            .WithPublicSign(!key.IsEmpty);
        var slice = project
            .Compilation.RemoveAllSyntaxTrees()
            .WithOptions(options)
            .AddSyntaxTrees(
                trees
                    .AsParallel()
                    .AsOrdered()
                    .Select(tree =>
                        CSharpSyntaxTree.ParseText(
                            new SliceText(editor.Edits.Apply(tree), project.OriginalOf(tree).GetText()),
                            parsing,
                            tree.FilePath
                        )
                    )
            )
            .AddSyntaxTrees(SourceParser.Parse(support, "", parsing));

        using MemoryStream code = new(),
            symbols = new();
        var resources = resourceFiles
            .Where(resource =>
                reflection != ReflectionScope.Named && resource.Culture.Length == 0 && File.Exists(resource.Path)
            )
            .Select(resource => new ResourceDescription(
                resource.Name,
                () => File.OpenRead(resource.Path),
                isPublic: true
            ));
        var result = slice.Emit(
            code,
            symbols,
            manifestResources: resources,
            options: new EmitOptions(debugInformationFormat: DebugInformationFormat.PortablePdb),
            cancellationToken: cancellation
        );
        return (
            result.Success ? new(code.ToArray(), symbols.ToArray()) : null,
            [.. result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)]
        );
    }

    static SyntaxNode? Culprit(Diagnostic error, List<SyntaxTree> trees, SourceEdits edits) =>
        trees.Find(tree => tree.FilePath == error.Location.SourceTree?.FilePath) is { } tree
        && edits.Before(tree, error.Location.SourceSpan.Start) is var position
        && position < tree.Length
            ? SliceUnits.Around(tree.GetRoot().FindToken(position).Parent!)
            : null;

    // Reflection that only looks at declarations still makes their attributes.
    List<SyntaxNode> Attributes()
    {
        static bool IsAttribute(INamedTypeSymbol? type) =>
            type is not null && (type.Name == nameof(Attribute) || IsAttribute(type.BaseType));
        return Whole(
            project
                .Compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type, cancellation)
                .OfType<INamedTypeSymbol>()
                .Where(IsAttribute)
        );
    }

    List<SyntaxNode> Whole(IEnumerable<INamedTypeSymbol> types) =>
        graph
            .From([
                .. types
                    .SelectMany(type => type.GetMembers().Append(type))
                    .SelectMany(SymbolFacts.Declarations)
                    .Select(SliceUnits.Around)
                    .Select(graph.Of),
            ])
            .Units;

    // A project for an older framework declares types such as IsExternalInit itself, and only the compiler names them.
    List<SyntaxNode> Polyfills()
    {
        static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceSymbol space) =>
            space.GetNamespaceMembers().SelectMany(TypesIn).Concat(space.GetTypeMembers());
        var types = project
            .Compilation.Assembly.GlobalNamespace.GetMembers("System")
            .OfType<INamespaceSymbol>()
            .SelectMany(TypesIn)
            .Where(type =>
                !type.IsFileLocal
                && (
                    type.ContainingNamespace.Name is "CompilerServices" or "CodeAnalysis"
                    || type.Name is "Index" or "Range"
                )
            );
        return Whole(types);
    }
}
