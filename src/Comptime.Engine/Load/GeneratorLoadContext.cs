using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Loader;

namespace Comptime.Engine.Load;

/// <summary>Holds the generators of one folder, and the assemblies that they depend on.</summary>
/// <param name="searchedFiles">The files among which a dependency is looked for, best first.</param>
sealed class GeneratorLoadContext(string[] searchedFiles) : AssemblyLoadContext("Generators")
{
    readonly ConcurrentDictionary<string, Lazy<Assembly>> assembliesByPath = new();

    /// <summary>Loads a file once, however many threads ask for it.</summary>
    public Assembly LoadFile(string path)
    {
        var assembly = assembliesByPath.GetOrAdd(path, _ => new Lazy<Assembly>(() => LoadFromBytes(path)));
        return assembly.Value;
    }

    // Null stands for the engine's own assembly of that name. Roslyn and the runtime must be the engine's own, or the
    // generator's types would not be those that the driver knows.
    protected override Assembly? Load(AssemblyName name)
    {
        if (name.Name is "Microsoft.CodeAnalysis" or "Microsoft.CodeAnalysis.CSharp")
        {
            return null;
        }

        var path = Array.Find(searchedFiles, file => Path.GetFileNameWithoutExtension(file) == name.Name);
        if (path is null || IsPartOfRuntime(path))
        {
            return null;
        }

        return LoadFile(path);
    }

    static bool IsPartOfRuntime(string path)
    {
        var runtimeFolder = Path.GetDirectoryName(typeof(object).Assembly.Location);
        return File.Exists(Path.Join(runtimeFolder, Path.GetFileName(path)));
    }

    // Loading by path would lock the file, and the next build could not replace it.
    Assembly LoadFromBytes(string path) => LoadFromStream(new MemoryStream(File.ReadAllBytes(path)));
}
