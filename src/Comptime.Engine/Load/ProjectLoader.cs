namespace Comptime.Engine.Load;

/// <summary>
/// Turns what the compiler would get into a compilation. It keeps what it parsed for one project, so a resident engine
/// redoes only what changed.
/// </summary>
sealed class ProjectLoader
{
    readonly SourceParser parser = new();
    readonly WrittenFileCache writtenFiles = new();
    SourceGenerators? generators;

    /// <summary>Roslyn holds the symbols of references weakly, so this keeps them for the next build.</summary>
    public Compilation? LastCompilation { get; private set; }

    /// <summary>The cached outcomes that need not be decoded again.</summary>
    public DecodedFiles Outcomes { get; } = new();

    /// <param name="inputs">What the compiler would get.</param>
    /// <param name="texts">Text that stands in for the files of these paths.</param>
    /// <param name="cancellation">Ends the work.</param>
    public WorkingCompilation Load(
        CompilationInputs inputs,
        IReadOnlyDictionary<string, string> texts,
        CancellationToken cancellation
    )
    {
        var arguments = ParseCommandLine(inputs);

        // The references load while the sources are parsed.
        var loadingReferences = Task.Run(() => LoadReferences(inputs.References), cancellation);
        var trees = parser.ParseFiles(inputs.Sources, texts, arguments);
        var options = CompilationOptionsOf(arguments, inputs.ProjectDirectory);
        var references = loadingReferences.GetAwaiter().GetResult();
        var compilation = CSharpCompilation.Create(arguments.CompilationName, trees, references, options);
        LastCompilation = compilation;

        generators = SourceGenerators.For(inputs, arguments.ParseOptions, trees, previous: generators);
        writtenFiles.StartBuild();
        var frameworkAssemblies = FrameworkAssembliesAmong(inputs.References);
        var project = new WorkingCompilation(compilation, generators, frameworkAssemblies, writtenFiles);
        generators.Configs.Prefetch();
        project.RunGenerators(cancellation);
        return project;
    }

    static CSharpCommandLineArguments ParseCommandLine(CompilationInputs inputs)
    {
        // The parser wants a source file. This one stands for the standard input, which is never read.
        const string PlaceholderSource = "-";
        string[] commandLine = [.. inputs.Options, PlaceholderSource];
        return CSharpCommandLineParser.Default.Parse(commandLine, inputs.ProjectDirectory, sdkDirectory: null);
    }

    static List<MetadataReference> LoadReferences(CompilerReference[] references) =>
        [.. references.Select(MetadataReferenceCache.Load)];

    /// <summary>The options of the command line, and those that the compiler adds by itself.</summary>
    static CSharpCompilationOptions CompilationOptionsOf(CSharpCommandLineArguments arguments, string projectDirectory)
    {
        var sourceResolver = new SourceFileResolver(searchPaths: [], projectDirectory, arguments.PathMap);

        // The compiler reports this at each use of an exported attribute, for projects that lack the engine.
        var severities = arguments.CompilationOptions.SpecificDiagnosticOptions.SetItem(
            MisuseDiagnostics.NeedsComptime.Id,
            ReportDiagnostic.Suppress
        );
        return arguments
            .CompilationOptions.WithSourceReferenceResolver(sourceResolver)
            .WithSpecificDiagnosticOptions(severities)
            .WithStrongNameProvider(new DesktopStrongNameProvider(arguments.KeyFileSearchPaths))
            .WithAssemblyIdentityComparer(DesktopAssemblyIdentityComparer.Default);
    }

    static HashSet<string> FrameworkAssembliesAmong(CompilerReference[] references) =>
        [.. references.Where(IsInBaseFramework).Select(reference => Path.GetFileNameWithoutExtension(reference.Path))];

    static bool IsInBaseFramework(CompilerReference reference) =>
        reference.Framework is "Microsoft.NETCore.App" or "NETStandard.Library" or ".NETFramework";
}
