using Comptime.Engine.Text;

namespace Comptime.Engine.Load;

/// <summary>The project as it stands between two rounds of rewriting.</summary>
sealed class WorkingCompilation(
    CSharpCompilation compilation,
    SourceGenerators generators,
    Func<IAssemblySymbol, bool> isFramework
)
{
    readonly Dictionary<string, SourceFile> files = compilation.SyntaxTrees.ToDictionary(
        tree => tree.FilePath,
        tree => new SourceFile(tree, FileOrigin.User)
    );
    MacroAnalysis? analysis;

    public CSharpCompilation Compilation { get; private set; } = compilation;

    public CSharpParseOptions ParseOptions => generators.ParseOptions;

    public SourceGenerators Generators => generators;

    public MacroAnalysis Analysis => analysis ??= TakeSurvey();

    /// <summary>The files in the compiler's order, each with its present tree.</summary>
    public IEnumerable<(SourceFile File, SyntaxTree Tree)> Files =>
        Compilation.SyntaxTrees.Select(tree => (files[tree.FilePath], tree));

    public bool IsFramework(IAssemblySymbol assembly) => isFramework(assembly);

    public SemanticModel Model(SyntaxNode node) => Analysis.Catalog.Model(node);

    public FileOrigin OriginOf(SyntaxTree tree) => files[tree.FilePath].Origin;

    public SyntaxTree OriginalOf(SyntaxTree tree) => files[tree.FilePath].Original;

    public SyntaxTree TreeAt(string path) => Compilation.SyntaxTrees.First(tree => tree.FilePath == path);

    /// <summary>Adds a file, or replaces the one of that path.</summary>
    public SyntaxTree Put(string path, string text, FileOrigin origin)
    {
        var tree = SourceParser.Parse(text, path, ParseOptions);
        Change(
            files.ContainsKey(path)
                ? Compilation.ReplaceSyntaxTree(TreeAt(path), tree)
                : Compilation.AddSyntaxTrees(tree)
        );
        files[path] = new(tree, origin);
        return tree;
    }

    public void Apply(SourceEdits edits)
    {
        var trees = Compilation
            .SyntaxTrees.AsParallel()
            .AsOrdered()
            .Select(tree =>
                edits.Touches(tree) ? SourceParser.Parse(edits.Apply(tree), tree.FilePath, ParseOptions) : tree
            )
            .ToList();
        Change(Compilation.RemoveAllSyntaxTrees().AddSyntaxTrees(trees));
    }

    /// <summary>Runs the source generators on the project as it is now. Output that has been rewritten is kept.</summary>
    public void Generate(CancellationToken cancellation)
    {
        var generated = Files.Where(file => file.File.Origin is FileOrigin.Generator or FileOrigin.Razor).ToList();
        if (generated.Exists(file => file.Tree != file.File.Original))
        {
            return;
        }

        var input = Compilation.RemoveSyntaxTrees(generated.Select(file => file.Tree));
        var output = generators.Run(input, cancellation);
        output.ForEach(file => files[file.Original.FilePath] = file);
        Change(input.AddSyntaxTrees(output.Select(file => file.Original)));
    }

    // Every round asks for all the mentions, and binding them is most of its discovery.
    MacroAnalysis TakeSurvey()
    {
        var taken = new MacroAnalysis(
            Compilation,
            Compilation.SourceModule.ReferencedAssemblySymbols.Where(assembly => !isFramework(assembly))
        );
        Parallel.ForEach(Compilation.SyntaxTrees, tree => taken.References.In(tree));
        return taken;
    }

    void Change(CSharpCompilation changed) =>
        (Compilation, analysis) = (changed, changed == Compilation ? analysis : null);
}

/// <param name="Original">The file before any rewriting.</param>
/// <param name="Origin">Where it came from.</param>
sealed record SourceFile(SyntaxTree Original, FileOrigin Origin);

enum FileOrigin
{
    User,

    /// <summary>The output of the Razor generator, which is rewritten and handed to the compiler in the generator's place.</summary>
    Razor,

    /// <summary>The output of any other generator, which the compiler will make again.</summary>
    Generator,

    /// <summary>The result of a source macro or a constant macro.</summary>
    Macro,

    /// <summary>The file of literals.</summary>
    Literals,
}
