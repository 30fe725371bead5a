namespace Comptime.Engine.Load;

/// <summary>Turns requests into compilations. It keeps what it parsed for one project, so a resident engine redoes only what changed.</summary>
sealed class ProjectLoader
{
    readonly SourceParser sources = new();
    SourceGenerators? generators;

    /// <summary>Roslyn holds the symbols of references weakly, so this keeps them for the next build.</summary>
    public Compilation? Last { get; private set; }

    /// <param name="inputs">What the compiler would get.</param>
    /// <param name="texts">Text that stands in for the files of these paths.</param>
    /// <param name="cancellation">Ends the work.</param>
    public WorkingCompilation Load(
        CompilationInputs inputs,
        IReadOnlyDictionary<string, string> texts,
        CancellationToken cancellation
    )
    {
        var arguments = CSharpCommandLineParser.Default.Parse(
            [.. inputs.Options, "-"],
            inputs.ProjectDirectory,
            sdkDirectory: null
        );
        var references = Task.Run(() => inputs.References.Select(MetadataReferenceCache.Load).ToList(), cancellation);
        var trees = sources.Parse(inputs.Sources, texts, arguments);
        var options = arguments
            .CompilationOptions.WithSourceReferenceResolver(
                new SourceFileResolver([], inputs.ProjectDirectory, arguments.PathMap)
            )
            .WithStrongNameProvider(new DesktopStrongNameProvider(arguments.KeyFileSearchPaths))
            .WithAssemblyIdentityComparer(DesktopAssemblyIdentityComparer.Default);
        var compilation = CSharpCompilation.Create(
            arguments.CompilationName,
            trees,
            references.GetAwaiter().GetResult(),
            options
        );
        Last = compilation;

        HashSet<string> framework =
        [
            .. inputs
                .References.Where(reference =>
                    reference.Framework is "Microsoft.NETCore.App" or "NETStandard.Library" or ".NETFramework"
                )
                .Select(reference => Path.GetFileNameWithoutExtension(reference.Path)),
        ];
        generators = SourceGenerators.For(inputs, arguments.ParseOptions, trees, generators);
        var project = new WorkingCompilation(compilation, generators, assembly => framework.Contains(assembly.Name));
        generators.Configs.Prefetch();
        project.Generate(cancellation);
        return project;
    }
}
