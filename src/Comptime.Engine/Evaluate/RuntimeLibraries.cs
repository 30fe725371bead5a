using System.Collections.Concurrent;
using Comptime.Engine.Calls;
using Comptime.Engine.Load;

namespace Comptime.Engine.Evaluate;

/// <summary>
/// The libraries that macros may call. The project is compiled against reference assemblies, which hold no code, so
/// these are the files that run in their place.
/// </summary>
sealed class RuntimeLibraries(CompilerReference[] references, NamedValue[] runtimeFiles)
{
    const int MaxGuardedImages = 64;

    /// <summary>Libraries with their guards woven in, by <see cref="StampOf"/>. All builds share them.</summary>
    static readonly ConcurrentDictionary<string, AssemblyImage> GuardedImages = new();

    readonly Dictionary<string, string> pathsByFileName = RuntimeAssets.Find(references, runtimeFiles);
    readonly ConcurrentDictionary<string, LibraryTraits> traitsByAssembly = new();

    public IEnumerable<string> PackageAndProjectFiles =>
        pathsByFileName.Values.Where(path => !path.StartsWith(Installation.SharedFrameworks, StringComparison.Ordinal));

    /// <summary>A text that changes when an assembly's file does.</summary>
    public string StampOf(string assembly)
    {
        if (PathOf(assembly) is { } path)
        {
            return path + Disk.StampOf(path);
        }

        return assembly;
    }

    /// <summary>Whether calls to a library's exported macros could affect each other.</summary>
    public bool HasMacrosWithState(string assembly) => TraitsOf(assembly).HasMacrosWithState;

    /// <returns>The failure, reworded if its cause is a framework that this machine lacks.</returns>
    public MacroFailure Explain(MacroFailure failure) => SharedFrameworkFiles.Explain(failure, references);

    /// <summary>Every file that the sandbox may load.</summary>
    /// <param name="usedAssemblies">
    /// The assemblies that macros call. Those that export macros get guards, like the project's own code.
    /// </param>
    public List<LibraryFile> FilesForSandbox(IEnumerable<string> usedAssemblies)
    {
        var guardedCode = new Dictionary<string, byte[]>(StringComparer.OrdinalIgnoreCase);
        foreach (var assembly in usedAssemblies.Where(ExportsMacros))
        {
            guardedCode.Add(FileNameOf(assembly), GuardedImageOf(assembly).Code);
        }

        if (GuardedImages.Count > MaxGuardedImages)
        {
            GuardedImages.Clear();
        }

        var files = new List<LibraryFile>();
        foreach (var (fileName, path) in pathsByFileName)
        {
            files.Add(new LibraryFile(fileName, path, guardedCode.GetValueOrDefault(fileName, [])));
        }

        return files;
    }

    /// <summary>Puts a guard before each of an assembly's calls that the sandbox has to hear of.</summary>
    /// <param name="image">The assembly.</param>
    /// <param name="usedAssemblies">What <see cref="FilesForSandbox"/> is given, if the image is a slice.</param>
    /// <param name="reportsRuns">Whether each method says that it runs.</param>
    public AssemblyImage WeaveGuards(
        AssemblyImage image,
        IReadOnlySet<string>? usedAssemblies = null,
        bool reportsRuns = false
    )
    {
        var searchedFiles = references
            .Select(reference => reference.Path)
            .Concat(Directory.EnumerateFiles(Installation.RuntimeDirectory, "*.dll"))
            .Concat(pathsByFileName.Values)
            .Append(Installation.ApiPath);
        return GuardWeaver.Weave(
            image,
            (assembly, callee) => EffectOf(assembly, callee, usedAssemblies),
            searchedFiles,
            usedAssemblies,
            reportsRuns
        );
    }

    CallEffect EffectOf(string assembly, Callee callee, IReadOnlySet<string>? usedAssemblies)
    {
        // The built-ins, and a library with guards of its own, tell the sandbox themselves what they do.
        if (assembly == Markers.AssemblyName || HasOwnGuards(assembly, usedAssemblies))
        {
            return CallEffect.Pure;
        }

        if (IsPartOfRuntime(assembly))
        {
            return CallTable.Classify(callee);
        }

        return CallEffect.Unknown;
    }

    bool HasOwnGuards(string assembly, IReadOnlySet<string>? usedAssemblies) =>
        usedAssemblies is not null && usedAssemblies.Contains(assembly) && ExportsMacros(assembly);

    // A package may bring its own copy of one of the runtime's assemblies, such as System.Text.Json.
    bool IsPartOfRuntime(string assembly) =>
        PathOf(assembly) is null || File.Exists(Path.Join(Installation.RuntimeDirectory, FileNameOf(assembly)));

    AssemblyImage GuardedImageOf(string assembly) =>
        GuardedImages.GetOrAdd(StampOf(assembly), _ => ReadAndWeave(assembly));

    AssemblyImage ReadAndWeave(string assembly)
    {
        var code = File.ReadAllBytes(pathsByFileName[FileNameOf(assembly)]);
        return WeaveGuards(new AssemblyImage(code, Symbols: []));
    }

    bool ExportsMacros(string assembly) => TraitsOf(assembly).ExportsMacros;

    LibraryTraits TraitsOf(string assembly) => traitsByAssembly.GetOrAdd(assembly, ReadTraits);

    LibraryTraits ReadTraits(string assembly)
    {
        var path = PathOf(assembly);
        return File.Exists(path) ? LibraryTraits.Read(path) : LibraryTraits.NoMacros;
    }

    string? PathOf(string assembly) => pathsByFileName.GetValueOrDefault(FileNameOf(assembly));

    static string FileNameOf(string assembly) => assembly + ".dll";
}
