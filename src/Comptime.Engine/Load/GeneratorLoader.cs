using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Engine.Load;

/// <summary>Loads generators from bytes, so that their files stay unlocked, and each folder's apart from the others, as the compiler does.</summary>
sealed class GeneratorLoader(string[] analyzers) : IAnalyzerAssemblyLoader
{
    static readonly ConcurrentDictionary<string, Folder> Folders = new();

    /// <returns>Each generator, with the file that holds it.</returns>
    public static Dictionary<ISourceGenerator, string> Load(string[] analyzers) =>
        analyzers
            .SelectMany(
                path =>
                    new AnalyzerFileReference(path, new GeneratorLoader(analyzers)).GetGenerators(LanguageNames.CSharp),
                (path, generator) => (generator, path)
            )
            .ToDictionary();

    public void AddDependencyLocation(string fullPath)
    {
        // Every location is among the analyzers already.
    }

    public Assembly LoadFromPath(string fullPath)
    {
        string[] neighbours =
        [
            .. analyzers.Where(path => Path.GetDirectoryName(path) == Path.GetDirectoryName(fullPath)),
        ];
        return Folders
            .GetOrAdd(ContentHash.Of([.. neighbours.Select(path => path + Disk.Stamp(path))]), _ =>
                new([.. neighbours, .. analyzers])
            )
            .Load(fullPath);
    }

    sealed class Folder(string[] files) : AssemblyLoadContext("Generators")
    {
        readonly ConcurrentDictionary<string, Lazy<Assembly>> loaded = new();

        public Assembly Load(string path) =>
            loaded.GetOrAdd(path, _ => new(() => LoadFromStream(new MemoryStream(File.ReadAllBytes(path))))).Value;

        // Roslyn and the runtime must be the engine's own, or the generator's types would not be those that the driver knows.
        protected override Assembly? Load(AssemblyName name) =>
            name.Name is not ("Microsoft.CodeAnalysis" or "Microsoft.CodeAnalysis.CSharp")
            && Array.Find(files, file => Path.GetFileNameWithoutExtension(file) == name.Name) is { } file
            && !File.Exists(Path.Join(Path.GetDirectoryName(typeof(object).Assembly.Location), Path.GetFileName(file)))
                ? Load(file)
                : null;
    }
}
