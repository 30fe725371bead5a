using Comptime.Engine.Calls;
using Comptime.Engine.Load;
using Comptime.Engine.Text;
using Microsoft.CodeAnalysis.Emit;

namespace Comptime.Engine.Slice;

/// <summary>A compiled slice, or why there is none.</summary>
/// <param name="Image">The library, or null.</param>
/// <param name="Methods">For each entry, the method that runs it.</param>
/// <param name="Errors">The errors in code that cannot be left out.</param>
sealed record Sliced(Image? Image, List<string> Methods, List<Diagnostic> Errors);

/// <summary>Compiles what some entries reach as an ordinary library, under the project's own name.</summary>
sealed class SliceCompiler(Draft draft, Graph graph, Request request, CancellationToken cancellation)
{
    /// <summary>The name of the script's assembly, which may see the entries.</summary>
    public const string ScriptName = "Comptime.Script";

    public Sliced Compile(IReadOnlyList<(Entry Entry, Reach Reach)> entries, Extent extent)
    {
        HashSet<SyntaxNode> required = [.. entries.SelectMany(entry => entry.Reach.Required)];
        HashSet<SyntaxNode> kept =
        [
            .. entries.SelectMany(entry => entry.Reach.Pieces),
            .. Polyfills(),
            .. extent == Extent.Declarations ? Attributes() : [],
        ];
        var demoted = new Dictionary<SyntaxNode, Cut>();
        Cut CutOf(SyntaxNode piece) =>
            demoted.TryGetValue(piece, out var cut) ? cut
            : kept.Contains(piece) || extent == Extent.Everything ? Cut.Keep
            : extent == Extent.Declarations && !(piece is ConstructorDeclarationSyntax && Pieces.IsStaticState(piece)) ? Cut.Stub
            : Cut.Drop;

        // Code that is only there in case reflection wants it may not compile, say because it needs what a source macro has yet to write.
        while (true)
        {
            var slicer = new Slicer(
                draft,
                [
                    .. kept.Select(piece => piece is CompilationUnitSyntax unit ? unit.Members[0] : piece),
                    .. entries.Select(entry => entry.Entry.Site.Node),
                ],
                CutOf
            );
            var trees = draft.Compilation.SyntaxTrees.Where(tree => extent >= Extent.Declarations || slicer.Needs(tree)).ToList();
            trees.ForEach(slicer.Cut);
            required.OfType<MemberDeclarationSyntax>().ToList().ForEach(piece => graph.Repeats.Wrap(piece, slicer.Edits));
            var methods = entries.Select((entry, number) => slicer.Add(entry.Entry, number)).ToList();
            var (image, errors) = Emit(slicer, trees, extent);
            var spare = errors
                .Select(error => Culprit(error, trees, slicer.Edits))
                .OfType<SyntaxNode>()
                .Distinct()
                .Where(piece => !required.Contains(piece) && CutOf(piece) != Cut.Drop)
                .ToList();
            if (spare.Count == 0)
            {
                return new(image, methods, errors);
            }

            // A field is never left without its initializer.
            spare.ForEach(piece =>
                demoted[piece] =
                    CutOf(piece) == Cut.Keep
                    && piece is BaseMethodDeclarationSyntax or BasePropertyDeclarationSyntax
                    && !Pieces.IsStaticState(piece)
                    && piece is not PropertyDeclarationSyntax { Initializer: not null }
                        ? Cut.Stub
                        : Cut.Drop
            );
        }
    }

    (Image?, List<Diagnostic>) Emit(Slicer slicer, List<SyntaxTree> trees, Extent extent)
    {
        var key = draft.Compilation.Assembly.Identity.PublicKey;
        var friend = key.IsEmpty ? ScriptName : $"{ScriptName}, PublicKey={Convert.ToHexString([.. key])}";
        var support = $"[assembly: global::System.Runtime.CompilerServices.InternalsVisibleTo(\"{friend}\")]\n{slicer.Namespaces}{Entry.Support}";
        var parsing = draft
            .ParseOptions.WithDocumentationMode(DocumentationMode.None)
            .WithFeatures([.. draft.ParseOptions.Features, new("run-nullable-analysis", "never")]);
        var options = draft
            .Compilation.Options.WithOutputKind(OutputKind.DynamicallyLinkedLibrary)
            .WithMainTypeName(null)
            .WithPlatform(Platform.AnyCpu)
            .WithWarningLevel(0)
            .WithOptimizationLevel(request.Settings.Debugs ? OptimizationLevel.Debug : OptimizationLevel.Release)
            .WithCryptoKeyFile(null)
            .WithCryptoKeyContainer(null)
            .WithDelaySign(null)
            .WithCryptoPublicKey(key)
            .WithPublicSign(!key.IsEmpty);
        var slice = draft
            .Compilation.RemoveAllSyntaxTrees()
            .WithOptions(options)
            .AddSyntaxTrees(
                trees
                    .AsParallel()
                    .AsOrdered()
                    .Select(tree =>
                        CSharpSyntaxTree.ParseText(new SliceText(slicer.Edits.Apply(tree), draft.OriginalOf(tree).GetText()), parsing, tree.FilePath)
                    )
            )
            .AddSyntaxTrees(Sources.Parse(support, "", parsing));

        using MemoryStream code = new(),
            symbols = new();
        var resources = request
            .Resources.Where(resource => extent != Extent.Named && resource.Culture.Length == 0 && File.Exists(resource.Path))
            .Select(resource => new ResourceDescription(resource.Name, () => File.OpenRead(resource.Path), isPublic: true));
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

    static SyntaxNode? Culprit(Diagnostic error, List<SyntaxTree> trees, Edits edits) =>
        trees.Find(tree => tree.FilePath == error.Location.SourceTree?.FilePath) is { } tree
        && edits.Before(tree, error.Location.SourceSpan.Start) is var position
        && position < tree.Length
            ? Pieces.Around(tree.GetRoot().FindToken(position).Parent!)
            : null;

    // Reflection that only looks at declarations still makes their attributes.
    List<SyntaxNode> Attributes()
    {
        static bool IsAttribute(INamedTypeSymbol? type) => type is not null && (type.Name == nameof(Attribute) || IsAttribute(type.BaseType));
        return Whole(draft.Compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type, cancellation).OfType<INamedTypeSymbol>().Where(IsAttribute));
    }

    List<SyntaxNode> Whole(IEnumerable<INamedTypeSymbol> types) =>
        graph
            .From([
                .. types.SelectMany(type => type.GetMembers().Append(type)).SelectMany(Symbols.Declarations).Select(Pieces.Around).Select(graph.Of),
            ])
            .Pieces;

    // A project for an older framework declares types such as IsExternalInit itself, and only the compiler names them.
    List<SyntaxNode> Polyfills()
    {
        static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceSymbol space) =>
            space.GetNamespaceMembers().SelectMany(TypesIn).Concat(space.GetTypeMembers());
        var types = draft
            .Compilation.Assembly.GlobalNamespace.GetMembers("System")
            .OfType<INamespaceSymbol>()
            .SelectMany(TypesIn)
            .Where(type =>
                !type.IsFileLocal && (type.ContainingNamespace.Name is "CompilerServices" or "CodeAnalysis" || type.Name is "Index" or "Range")
            );
        return Whole(types);
    }
}
