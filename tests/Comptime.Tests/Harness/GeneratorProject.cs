using Comptime.Engine.Load;
using Microsoft.CodeAnalysis;

namespace Comptime.Tests.Harness;

/// <summary>A <see cref="Snippet"/> with source generators that the test writes.</summary>
sealed class GeneratorProject(string program) : IDisposable
{
    const string Prelude = """
        using System.Collections.Immutable;
        using Microsoft.CodeAnalysis;
        using Microsoft.CodeAnalysis.Diagnostics;

        abstract class SimpleGenerator : IIncrementalGenerator
        {
            public void Initialize(IncrementalGeneratorInitializationContext context) =>
                context.RegisterSourceOutput(context.CompilationProvider, Write);

            protected abstract void Write(SourceProductionContext output, Compilation project);

            protected static SyntaxTree Program(Compilation project) =>
                project.SyntaxTrees.Single(tree => tree.FilePath.EndsWith("Program.cs"));
        }

        """;

    readonly List<string> analyzers = [];

    public Snippet Snippet { get; } = new(program);

    public CompilationInputs Compilation =>
        Snippet.Compilation with
        {
            Analyzers = [.. analyzers],
            AnalyzerConfigs = Directory.GetFiles(Snippet.Root, "*config"),
        };

    /// <summary>Compiles classes that derive from <c>SimpleGenerator</c> into a new analyzer file.</summary>
    public string AddAssembly(string code)
    {
        var name = $"Generators{analyzers.Count}";
        using var library = new Snippet(Prelude + code) { Options = ["/target:library", $"/out:{name}.dll"] };
        library.Libraries.Add(typeof(Compilation).Assembly.Location);
        var path = Snippet.PathOf($"../{name}/{name}.dll");
        Snippet.Write(path, new Compiled(library.Compilation, new()).Image);
        analyzers.Add(path);
        return path;
    }

    /// <summary>Adds the generators of a shared framework, and gives the folder of its reference assemblies.</summary>
    public string AddFramework(string name)
    {
        var pack = Directory
            .GetDirectories(Path.GetFullPath($"../packs/{name}.Ref", Installation.SharedFrameworks))
            .Last(folder => Directory.Exists(Path.Join(folder, "ref", "net10.0")));
        analyzers.AddRange(Directory.GetFiles(Path.Join(pack, "analyzers", "dotnet", "cs"), "*.dll").Order());
        return Path.Join(pack, "ref", "net10.0");
    }

    /// <summary>The generators as the engine holds them once it has loaded the project again.</summary>
    public SourceGenerators LoadGenerators() =>
        Snippet.Pipeline.Projects.Use(Snippet.Request.OutputDirectory, loader =>
            loader.Load(Compilation, new Dictionary<string, string>(), default).Generators
        );

    public BuildReply Expand() =>
        Snippet.Pipeline.Run(Snippet.Request with { Compilation = Compilation }, Snippet.Log.Add, default);

    public void Dispose() => Snippet.Dispose();
}
