using Comptime.Engine.Text;

namespace Comptime.Engine.Load;

/// <summary>The project as it stands between two rounds of rewriting.</summary>
/// <param name="compilation">The user's own files, before any generator has run.</param>
/// <param name="generators">The project's source generators.</param>
/// <param name="frameworkAssemblies">The names of the references that belong to the base framework.</param>
/// <param name="writtenFiles">What is known of the files that attached macros wrote in the build before.</param>
sealed class WorkingCompilation(
    CSharpCompilation compilation,
    SourceGenerators generators,
    IReadOnlySet<string> frameworkAssemblies,
    WrittenFileCache writtenFiles
)
{
    readonly Dictionary<string, SourceFile> filesByPath = compilation.SyntaxTrees.ToDictionary(
        tree => tree.FilePath,
        tree => new SourceFile(tree, FileOrigin.User)
    );

    MacroAnalysis? analysis;
    Dictionary<string, SyntaxTree>? treesByPath;

    public CSharpCompilation Compilation { get; private set; } = compilation;

    public CSharpParseOptions ParseOptions => generators.ParseOptions;

    public SourceGenerators Generators => generators;

    public WrittenFileCache WrittenFiles => writtenFiles;

    /// <summary>The project's macros and their uses. It is worked out again when needed after a change.</summary>
    public MacroAnalysis Analysis => analysis ??= Analyze();

    /// <summary>The files in the compiler's order, each with its present tree.</summary>
    public IEnumerable<WorkingFile> Files =>
        Compilation.SyntaxTrees.Select(tree => new WorkingFile(filesByPath[tree.FilePath], tree));

    public bool IsFramework(IAssemblySymbol assembly) => frameworkAssemblies.Contains(assembly.Name);

    /// <summary>Whether the call table speaks for an assembly. Other shared frameworks are libraries.</summary>
    public bool IsRuntime(IAssemblySymbol assembly) => IsFramework(assembly) && Installation.RuntimeHas(assembly.Name);

    public SemanticModel ModelOf(SyntaxNode node) => Analysis.Catalog.ModelOf(node);

    public FileOrigin OriginOf(SyntaxTree tree) => filesByPath[tree.FilePath].Origin;

    public SyntaxTree OriginalOf(SyntaxTree tree) => filesByPath[tree.FilePath].Original;

    public SyntaxTree TreeAt(string path)
    {
        treesByPath ??= Compilation.SyntaxTrees.ToDictionary(tree => tree.FilePath);
        return treesByPath[path];
    }

    /// <summary>Adds a file, or replaces the one of that path.</summary>
    public SyntaxTree AddOrReplace(string path, string text, FileOrigin origin)
    {
        var tree = SourceParser.Parse(text, path, ParseOptions);
        if (filesByPath.ContainsKey(path))
        {
            SetCompilation(Compilation.ReplaceSyntaxTree(TreeAt(path), tree));
        }
        else
        {
            SetCompilation(Compilation.AddSyntaxTrees(tree));
        }

        filesByPath[path] = new SourceFile(tree, origin);
        return tree;
    }

    /// <summary>Adds new files that macros wrote. One at a time, that would take quadratic time.</summary>
    public void AddWrittenFiles(IReadOnlyList<(string Path, string Text)> files)
    {
        var trees = files
            .AsParallel()
            .AsOrdered()
            .Select(file => writtenFiles.Parse(file.Path, file.Text, ParseOptions))
            .ToList();
        foreach (var tree in trees)
        {
            filesByPath.Add(tree.FilePath, new SourceFile(tree, FileOrigin.Macro));
        }

        SetCompilation(Compilation.AddSyntaxTrees(trees));
    }

    public void Apply(SourceEdits edits)
    {
        var trees = Compilation.SyntaxTrees.AsParallel().AsOrdered().Select(tree => Edit(tree, edits)).ToList();
        SetCompilation(Compilation.RemoveAllSyntaxTrees().AddSyntaxTrees(trees));
    }

    /// <summary>The project as generators get it: without their own output.</summary>
    public CSharpCompilation WithoutGeneratedFiles() =>
        Compilation.RemoveSyntaxTrees(Files.Where(file => file.IsGenerated).Select(file => file.Tree));

    /// <summary>Runs the generators on the project as it is now, unless their output has been rewritten.</summary>
    public void RunGenerators(CancellationToken cancellation)
    {
        if (Files.Any(file => file.IsGenerated && file.IsRewritten))
        {
            return;
        }

        var withoutOutput = WithoutGeneratedFiles();
        generators.Run(withoutOutput, cancellation);
        AddGeneratedFiles(withoutOutput);
    }

    /// <summary>Adds the output of the generators that have not run so far. Nothing may be rewritten yet.</summary>
    public void RunDeferredGenerators(CancellationToken cancellation)
    {
        if (generators.HasDeferred)
        {
            generators.RunDeferred(cancellation);
            AddGeneratedFiles(WithoutGeneratedFiles());
        }
    }

    void AddGeneratedFiles(CSharpCompilation withoutOutput)
    {
        var newOutput = generators.Output.SelectMany(output => output.Files).ToList();
        foreach (var file in newOutput)
        {
            filesByPath[file.Original.FilePath] = file;
        }

        SetCompilation(withoutOutput.AddSyntaxTrees(newOutput.Select(file => file.Original)));
    }

    SyntaxTree Edit(SyntaxTree tree, SourceEdits edits)
    {
        if (!edits.Touches(tree))
        {
            return tree;
        }

        return SourceParser.Parse(edits.Apply(tree), tree.FilePath, ParseOptions);
    }

    MacroAnalysis Analyze()
    {
        var libraries = Compilation.SourceModule.ReferencedAssemblySymbols.Where(assembly => !IsFramework(assembly));
        var result = new MacroAnalysis(Compilation, libraries);

        // Every round asks for all the references to macros, and binding them is most of its discovery.
        // So they are bound here, on every core, and the analysis keeps them.
        Parallel.ForEach(Compilation.SyntaxTrees, tree => result.References.In(tree));
        return result;
    }

    void SetCompilation(CSharpCompilation changed)
    {
        if (changed == Compilation)
        {
            return;
        }

        Compilation = changed;
        analysis = null;
        treesByPath = null;
    }
}
