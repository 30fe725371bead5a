using System.Collections.Concurrent;
using System.Reflection;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Engine.Load;

/// <summary>Loads source generators, those of each folder apart from the others, as the compiler does.</summary>
/// <param name="analyzerPaths">The files that hold generators, and the files that those depend on.</param>
sealed class GeneratorLoader(string[] analyzerPaths) : IAnalyzerAssemblyLoader
{
    /// <summary>By a hash of a folder's paths and stamps, so that a rebuilt generator is loaded afresh.</summary>
    static readonly ConcurrentDictionary<string, GeneratorLoadContext> LoadContexts = new();

    /// <returns>Each generator in some of the analyzer files, with the file that holds it.</returns>
    public Dictionary<ISourceGenerator, string> Load(IEnumerable<string> paths)
    {
        var pathsByGenerator = new Dictionary<ISourceGenerator, string>();
        foreach (var path in paths)
        {
            var file = new AnalyzerFileReference(path, this);
            foreach (var generator in file.GetGenerators(LanguageNames.CSharp))
            {
                pathsByGenerator.Add(generator, path);
            }
        }

        return pathsByGenerator;
    }

    public void AddDependencyLocation(string fullPath)
    {
        // Every location is among the analyzers already.
    }

    public Assembly LoadFromPath(string fullPath)
    {
        var folder = Path.GetDirectoryName(fullPath);
        var filesInFolder = Array.FindAll(analyzerPaths, path => Path.GetDirectoryName(path) == folder);
        var folderIdentity = ContentHash.Of([.. filesInFolder.Select(path => path + Disk.StampOf(path))]);

        // A dependency is looked for beside the generator first.
        string[] searchedFiles = [.. filesInFolder, .. analyzerPaths];
        var loadContext = LoadContexts.GetOrAdd(folderIdentity, _ => new GeneratorLoadContext(searchedFiles));
        return loadContext.LoadFile(fullPath);
    }
}
