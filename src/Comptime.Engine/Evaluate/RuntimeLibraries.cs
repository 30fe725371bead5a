using System.Collections.Concurrent;
using Comptime.Engine.Calls;
using Comptime.Engine.Load;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Evaluate;

/// <summary>
/// The libraries that macros may call. The project is compiled against reference assemblies, which hold no code, so
/// these are the files that run in their place.
/// </summary>
sealed class RuntimeLibraries(CompilerReference[] references, NamedValue[] runtimeFiles, LibraryCache cache)
{
    /// <summary>How often a type may be forwarded. The limit ends a cycle.</summary>
    const int MaxForwards = 8;

    readonly Dictionary<string, string> pathsByFileName = RuntimeAssets.Find(references, runtimeFiles);
    readonly ConcurrentDictionary<string, LibraryTraits> traitsByAssembly = new();
    readonly ConcurrentDictionary<string, string> stampsByAssembly = new();
    readonly ConcurrentDictionary<string, StaticStateUse> stateUsesByAssembly = new();
    string? stampOfAll;
    string? hashOfNames;

    public IEnumerable<string> PackageAndProjectFiles =>
        pathsByFileName.Values.Where(path => !path.StartsWith(Installation.SharedFrameworks, StringComparison.Ordinal));

    /// <summary>Texts that change when a file does whose code a call could run.</summary>
    public IEnumerable<string> StampsFor(ReachableCode reach)
    {
        if (MayUseAnyLibrary(reach))
        {
            stampOfAll ??= ContentHash.Of([
                .. pathsByFileName.Values.Order(StringComparer.Ordinal).Select(StampOfFile),
            ]);
            return [stampOfAll];
        }

        if (reach.Libraries.Count == 0)
        {
            return [];
        }

        // A library may try to load an assembly that the project does not have yet.
        hashOfNames ??= ContentHash.Of([.. pathsByFileName.Keys.Order(StringComparer.Ordinal)]);
        return WithDependencies(reach.Libraries).Select(StampOf).Append(hashOfNames);
    }

    /// <summary>Whether a call can get, by reflection, at libraries that its code does not name.</summary>
    public static bool MayUseAnyLibrary(ReachableCode reach) =>
        reach.Reflection is not (ReflectionScope.Named or ReflectionScope.Members);

    /// <summary>Some assemblies and the libraries that they refer to, however indirectly, in ordinal order.</summary>
    public string[] WithDependencies(IEnumerable<string> assemblies)
    {
        HashSet<string> all = [.. assemblies];
        var pending = new Stack<string>(all);
        while (pending.TryPop(out var assembly))
        {
            foreach (var dependency in DependenciesOf(assembly))
            {
                if (all.Add(dependency))
                {
                    pending.Push(dependency);
                }
            }
        }

        return [.. all.Order(StringComparer.Ordinal)];
    }

    /// <summary>Whether some assemblies, or those that they refer to, look at types through the model.</summary>
    public bool ReadTypes(IEnumerable<string> assemblies) =>
        WithDependencies(assemblies).Any(assembly => TraitsOf(assembly).ReadsTypes);

    public bool HasStaticFields(string assembly) => TraitsOf(assembly).HasStaticFields;

    /// <summary>How calls that use a library could affect each other. This may read all its code.</summary>
    public StaticStateUse StateUseOf(string assembly) => stateUsesByAssembly.GetOrAdd(assembly, FindStateUse);

    /// <summary>The libraries that an assembly refers to.</summary>
    public IEnumerable<string> DependenciesOf(string assembly) =>
        TraitsOf(assembly).References.Where(reference => PathOf(reference) is not null);

    /// <returns>The failure, reworded if its cause is a framework that this machine lacks.</returns>
    public MacroFailure Explain(MacroFailure failure) => SharedFrameworkFiles.Explain(failure, references);

    /// <summary>Every file that the sandbox may load.</summary>
    /// <param name="usedAssemblies">
    /// The assemblies that macros call. Those that export macros get guards, like the project's own code.
    /// </param>
    public List<LibraryFile> FilesForSandbox(IEnumerable<string> usedAssemblies)
    {
        var guardedCode = new Dictionary<string, byte[]>(StringComparer.OrdinalIgnoreCase);
        foreach (var assembly in usedAssemblies.Where(assembly => TraitsOf(assembly).ExportsMacros))
        {
            guardedCode.Add(FileNameOf(assembly), WovenImageOf(assembly, GuardMode.Enforce).Code);
        }

        var files = new List<LibraryFile>();
        foreach (var (fileName, path) in pathsByFileName)
        {
            var isWatched = !Installation.RuntimeHas(Path.GetFileNameWithoutExtension(fileName));
            files.Add(new LibraryFile(fileName, path, guardedCode.GetValueOrDefault(fileName, []), isWatched));
        }

        return files;
    }

    /// <returns>A library with guards that only record, or an empty image if it cannot be woven.</returns>
    public AssemblyImage WatchedImageOf(string assembly) => WovenImageOf(assembly, GuardMode.Record);

    /// <summary>Puts a guard before each of an assembly's calls that the sandbox has to hear of.</summary>
    /// <param name="image">The assembly.</param>
    /// <param name="usedAssemblies">What <see cref="FilesForSandbox"/> is given, if the image is a slice.</param>
    /// <param name="reportsRuns">Whether each method says that it runs.</param>
    public AssemblyImage WeaveGuards(
        AssemblyImage image,
        IReadOnlySet<string>? usedAssemblies = null,
        bool reportsRuns = false
    ) => GuardWeaver.Weave(image, EffectOf, SearchedFiles(), usedAssemblies, reportsRuns: reportsRuns);

    AssemblyImage WovenImageOf(string assembly, GuardMode mode)
    {
        if (PathOf(assembly) is not { } path)
        {
            return new AssemblyImage(Code: [], Symbols: []);
        }

        return cache.GetOrCreate($"{assembly}.{mode}", WithDependencies([assembly]).Select(StampOf), () =>
            LibraryWeaver.Weave(path, mode, EffectOf, SearchedFiles())
        );
    }

    IEnumerable<string> SearchedFiles() =>
        references
            .Select(reference => reference.Path)
            .Concat(Directory.EnumerateFiles(Installation.RuntimeDirectory, "*.dll"))
            .Concat(pathsByFileName.Values)
            .Append(Installation.ApiPath);

    CallEffect EffectOf(string assembly, Callee callee)
    {
        // The built-ins tell the sandbox themselves what they do.
        if (assembly == Markers.AssemblyName)
        {
            return CallEffect.Pure;
        }

        for (var forwards = 0; forwards < MaxForwards; forwards++)
        {
            if (IsPartOfRuntime(assembly))
            {
                return CallTable.Classify(callee);
            }

            var traits = TraitsOf(assembly);
            if (traits.ForwardOf(callee) is not { } target)
            {
                // A library has guards of its own.
                return traits.IsNative(callee) ? CallEffect.Unknown : CallEffect.Pure;
            }

            assembly = target;
        }

        return CallEffect.Unknown;
    }

    // A package may bring its own copy of one of the runtime's assemblies, such as System.Text.Json.
    bool IsPartOfRuntime(string assembly) => PathOf(assembly) is null || Installation.RuntimeHas(assembly);

    StaticStateUse FindStateUse(string assembly)
    {
        if (IsPartOfRuntime(assembly) || !HasStaticFields(assembly))
        {
            return new StaticStateUse(ChangedBy: "", OpenMembers: []);
        }

        // What a library with exported macros reads is recorded for the running call alone, as in the project's own
        // code. It may keep that, and so may a library that calls it.
        if (WithDependencies([assembly]).Any(library => TraitsOf(library).ExportsMacros))
        {
            return new StaticStateUse(ChangedBy: "exported macros", OpenMembers: []);
        }

        return cache.GetOrCreate($"{assembly}.State", [StampOf(assembly)], () =>
            StaticStateFinder.Find(PathOf(assembly)!)
        );
    }

    string StampOf(string assembly) => stampsByAssembly.GetOrAdd(assembly, ReadStamp);

    /// <summary>A text that changes when an assembly's file does, or one of its satellites.</summary>
    string ReadStamp(string assembly)
    {
        if (PathOf(assembly) is not { } path)
        {
            return assembly;
        }

        var satelliteName = $"/{assembly}.resources.dll";
        var satellites = pathsByFileName
            .Where(file => file.Key.EndsWith(satelliteName, StringComparison.OrdinalIgnoreCase))
            .Select(file => file.Value)
            .Order(StringComparer.Ordinal);
        return string.Concat(satellites.Prepend(path).Select(StampOfFile));
    }

    static string StampOfFile(string path) => path + Disk.StampOf(path);

    LibraryTraits TraitsOf(string assembly) => traitsByAssembly.GetOrAdd(assembly, ReadTraits);

    LibraryTraits ReadTraits(string assembly)
    {
        var path = PathOf(assembly);
        return File.Exists(path) ? LibraryTraits.Read(path) : LibraryTraits.None;
    }

    string? PathOf(string assembly) => pathsByFileName.GetValueOrDefault(FileNameOf(assembly));

    static string FileNameOf(string assembly) => assembly + ".dll";
}
