namespace Comptime.Engine.Load;

/// <summary>The project's source generators, with the state that lets them redo only what changed.</summary>
sealed class SourceGenerators
{
    /// <summary>Changes when a generator's file or a configuration file does.</summary>
    readonly string identity;
    readonly Dictionary<ISourceGenerator, string> pathsByGenerator;
    Dictionary<string, AdditionalFile> additionalFiles = [];
    GeneratorDriver driver;

    SourceGenerators(string identity, string[] analyzerPaths, CompilationInputs inputs, CSharpParseOptions parseOptions)
    {
        this.identity = identity;
        ParseOptions = parseOptions;
        Configs = new AnalyzerConfigs(inputs.AnalyzerConfigs);
        pathsByGenerator = GeneratorLoader.Load(analyzerPaths);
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

    /// <summary>The file that holds the Razor generator, if the project has it.</summary>
    public IEnumerable<string> RazorFiles =>
        pathsByGenerator.Where(pair => IsRazor(pair.Key)).Select(pair => pair.Value);

    /// <summary>What the Razor generator reported. The compiler will not, once its output has been rewritten.</summary>
    public IReadOnlyList<Diagnostic> RazorDiagnostics { get; private set; } = [];

    bool HasGenerators => pathsByGenerator.Count > 0;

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

    /// <returns>The files that the generators wrote.</returns>
    public List<SourceFile> Run(Compilation compilation, CancellationToken cancellation)
    {
        if (!HasGenerators)
        {
            return [];
        }

        driver = driver.RunGenerators(compilation, cancellation);
        var files = new List<SourceFile>();
        var razorDiagnostics = new List<Diagnostic>();
        foreach (var result in driver.GetRunResult().Results)
        {
            var origin = IsRazor(result.Generator) ? FileOrigin.Razor : FileOrigin.Generator;
            files.AddRange(result.GeneratedSources.Select(source => new SourceFile(source.SyntaxTree, origin)));
            if (origin == FileOrigin.Razor)
            {
                razorDiagnostics.AddRange(result.Diagnostics);
            }
        }

        RazorDiagnostics = razorDiagnostics;
        return files;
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

    static bool IsRazor(ISourceGenerator generator) => generator.GetGeneratorType().Name == "RazorSourceGenerator";
}
