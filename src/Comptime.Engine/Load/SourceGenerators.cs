namespace Comptime.Engine.Load;

/// <summary>The project's source generators, with the state that lets them redo only what changed.</summary>
sealed class SourceGenerators
{
    /// <summary>Changes when a generator's file or a configuration file does.</summary>
    readonly string identity;
    readonly string[] analyzerPaths;
    readonly Dictionary<ISourceGenerator, string> pathsByGenerator;
    readonly Lazy<string[]> pathReaders;
    Dictionary<string, AdditionalFile> additionalFiles = [];
    string[] deferredPaths;
    GeneratorDriver driver;
    Compilation? lastInput;

    SourceGenerators(string identity, string[] analyzerPaths, CompilationInputs inputs, CSharpParseOptions parseOptions)
    {
        this.identity = identity;
        this.analyzerPaths = analyzerPaths;
        ParseOptions = parseOptions;
        Configs = new AnalyzerConfigs(inputs.AnalyzerConfigs);
        deferredPaths = Array.FindAll(analyzerPaths, GeneratorSelection.CanBeDeferred);
        pathsByGenerator = new GeneratorLoader(analyzerPaths).Load(
            analyzerPaths.Where(path => !deferredPaths.Contains(path))
        );
        pathReaders = new(() => GeneratorSelection.PathReadersAmong(pathsByGenerator.Values, analyzerPaths));
        driver = CSharpGeneratorDriver.Create(
            pathsByGenerator.Keys,
            additionalTexts: [],
            parseOptions,
            Configs,
            new GeneratorDriverOptions(baseDirectory: inputs.ProjectDirectory)
        );
    }

    public CSharpParseOptions ParseOptions { get; }

    public AnalyzerConfigs Configs { get; }

    /// <summary>What each generator gave in the last <see cref="Run"/>.</summary>
    public IReadOnlyList<GeneratorOutput> Output { get; private set; } = [];

    /// <summary>The files whose generators might go by the path of a source file.</summary>
    public IReadOnlyList<string> PathReaders => pathReaders.Value;

    /// <summary>Whether some generators are not loaded, since no macro has needed their output so far.</summary>
    public bool HasDeferred => deferredPaths.Length > 0;

    bool HasGenerators => pathsByGenerator.Count > 0 || HasDeferred;

    /// <summary>Gives the generators of the previous build if they still fit, and otherwise loads them.</summary>
    public static SourceGenerators For(
        CompilationInputs inputs,
        CSharpParseOptions parseOptions,
        List<SyntaxTree> trees,
        SourceGenerators? previous
    )
    {
        var analyzerPaths = GeneratorSelection.FilesToLoad(inputs.Analyzers, trees);
        var identity = ContentHash.Of([
            .. analyzerPaths.Select(path => path + Disk.StampOf(path)),
            .. inputs.AnalyzerConfigs.Select(path => path + InputProbe.ContentState(path)),
        ]);

        var generators = previous;
        if (generators is null || !generators.Fits(identity, parseOptions))
        {
            generators = new SourceGenerators(identity, analyzerPaths, inputs, parseOptions);
        }

        if (generators.HasGenerators)
        {
            generators.ReadAdditionalFiles(inputs.AdditionalFiles);
        }

        return generators;
    }

    /// <summary>Runs all but the deferred generators, and sets <see cref="Output"/>.</summary>
    public void Run(Compilation compilation, CancellationToken cancellation)
    {
        if (HasGenerators)
        {
            lastInput = WithSeverities(compilation);
            RunOnLastInput(cancellation);
        }
    }

    /// <summary>Adds the deferred generators to the last <see cref="Run"/>.</summary>
    /// <remarks>They take part in all later runs too. The driver would forget the state of one that sat out.</remarks>
    public void RunDeferred(CancellationToken cancellation)
    {
        if (!HasDeferred)
        {
            return;
        }

        var added = new GeneratorLoader(analyzerPaths).Load(deferredPaths);
        foreach (var (generator, path) in added)
        {
            pathsByGenerator.Add(generator, path);
        }

        deferredPaths = [];
        driver = driver.AddGenerators([.. added.Keys]);
        RunOnLastInput(cancellation);
    }

    /// <summary>What the generators of some files give for another compilation. Nothing is kept of this run.</summary>
    public List<GeneratorOutput> RunOnly(
        IReadOnlyList<string> assemblyPaths,
        Compilation compilation,
        CancellationToken cancellation
    )
    {
        bool IsWanted(ISourceGenerator generator) => assemblyPaths.Contains(pathsByGenerator[generator]);

        var finished = driver.RunGenerators(
            WithSeverities(compilation),
            next => IsWanted(next.Generator),
            cancellation
        );
        return OutputOf(finished).FindAll(output => IsWanted(output.Generator));
    }

    /// <summary>What the other generators give if those of one file are gone. Nothing is kept of this run.</summary>
    public List<GeneratorOutput> RunWithout(
        string assemblyPath,
        Compilation compilation,
        CancellationToken cancellation
    )
    {
        var gone = pathsByGenerator.Keys.Where(generator => pathsByGenerator[generator] == assemblyPath);
        return OutputOf(driver.RemoveGenerators([.. gone]).RunGenerators(WithSeverities(compilation), cancellation));
    }

    void RunOnLastInput(CancellationToken cancellation)
    {
        driver = driver.RunGenerators(lastInput!, cancellation);
        Output = OutputOf(driver);
    }

    // The driver gives each diagnostic the severity that the compilation's options ask for.
    Compilation WithSeverities(Compilation compilation) =>
        compilation.WithOptions(compilation.Options.WithSyntaxTreeOptionsProvider(Configs.Severities));

    List<GeneratorOutput> OutputOf(GeneratorDriver finished)
    {
        var knownTrees = Output.SelectMany(output => output.Trees).ToLookup(tree => tree.FilePath);
        var outputs = new List<GeneratorOutput>();
        foreach (var result in finished.GetRunResult().Results)
        {
            var trees = result.GeneratedSources.Select(source => TreeOf(source, knownTrees));
            outputs.Add(new(result.Generator, pathsByGenerator[result.Generator], [.. trees], result.Diagnostics));
        }

        // This is the compiler's order, which decides that of the initializers in a partial type.
        return [.. outputs.OrderBy(output => Array.IndexOf(analyzerPaths, output.AssemblyPath))];
    }

    // The driver parses all output anew, even what it has cached. For 300 Razor components that takes about 0.4 s.
    static SyntaxTree TreeOf(GeneratedSourceResult source, ILookup<string, SyntaxTree> knownTrees)
    {
        var ofSamePath = knownTrees[source.SyntaxTree.FilePath];
        return ofSamePath.FirstOrDefault(tree => tree.GetText().ContentEquals(source.SourceText)) ?? source.SyntaxTree;
    }

    bool Fits(string wantedIdentity, CSharpParseOptions wantedOptions) =>
        identity == wantedIdentity && ParseOptions.Equals(wantedOptions);

    void ReadAdditionalFiles(string[] paths)
    {
        additionalFiles = paths.Distinct().Where(File.Exists).ToDictionary(path => path, ReadAdditionalFile);
        driver = driver.ReplaceAdditionalTexts([.. additionalFiles.Values]);
    }

    // The driver takes a new object for a changed file, so an unchanged file keeps the one that it has.
    AdditionalFile ReadAdditionalFile(string path)
    {
        var bytes = File.ReadAllBytes(path);
        if (additionalFiles.TryGetValue(path, out var known) && known.HasContent(bytes))
        {
            return known;
        }

        return new AdditionalFile(path, bytes);
    }
}
