using System.Collections.Concurrent;

namespace Comptime.Engine.Load;

/// <summary>Turns requests into compilations. It keeps what it parsed for one project, so a resident engine redoes only what changed.</summary>
sealed class ProjectLoader
{
    const int MaxKept = 16;
    static readonly ConcurrentDictionary<string, ProjectLoader> Kept = new();

    readonly SourceParser sources = new();
    SourceGenerators? generators;
    long lastUsed;

    /// <summary>Roslyn holds the symbols of references weakly, so this keeps them for the next build.</summary>
    public Compilation? Last { get; private set; }

    public static ProjectLoader For(BuildRequest request)
    {
        var loader = request.OutputDirectory.Length == 0 ? new() : Kept.GetOrAdd(request.OutputDirectory, _ => new());
        loader.lastUsed = Environment.TickCount64;
        if (Kept.Count > MaxKept)
        {
            Kept.TryRemove(Kept.ToArray().MinBy(pair => pair.Value.lastUsed));
        }

        return loader;
    }

    /// <param name="request">The request.</param>
    /// <param name="texts">Text that stands in for the files of these paths.</param>
    /// <param name="cancellation">Ends the work.</param>
    public WorkingCompilation Load(
        BuildRequest request,
        IReadOnlyDictionary<string, string> texts,
        CancellationToken cancellation
    )
    {
        var arguments = CSharpCommandLineParser.Default.Parse(
            [.. request.CompilerOptions, "-"],
            request.ProjectDirectory,
            sdkDirectory: null
        );
        var references = Task.Run(() => request.References.Select(MetadataReferenceCache.Load).ToList(), cancellation);
        var trees = sources.Parse(request.Sources, texts, arguments);
        var options = arguments
            .CompilationOptions.WithSourceReferenceResolver(
                new SourceFileResolver([], request.ProjectDirectory, arguments.PathMap)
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
            .. request
                .References.Where(reference =>
                    reference.Framework is "Microsoft.NETCore.App" or "NETStandard.Library" or ".NETFramework"
                )
                .Select(reference => Path.GetFileNameWithoutExtension(reference.Path)),
        ];
        generators = SourceGenerators.For(request, arguments.ParseOptions, trees, generators);
        var project = new WorkingCompilation(compilation, generators, assembly => framework.Contains(assembly.Name));
        generators.Configs.Prefetch();
        project.Generate(cancellation);
        return project;
    }
}
