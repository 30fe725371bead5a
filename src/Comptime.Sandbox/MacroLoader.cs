using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace Comptime.Sandbox;

/// <summary>
/// Loads the project's code and libraries, apart from the sandbox's own, so that neither's versions bind the other.
/// </summary>
sealed class MacroLoader : AssemblyLoadContext
{
    readonly LibraryFile[] libraries;
    readonly EngineLink link;
    readonly LibraryMemory memory;

    public MacroLoader(LibraryFile[] libraries, EngineLink link, LibraryMemory memory)
        : base("Macros")
    {
        this.libraries = libraries;
        this.link = link;
        this.memory = memory;

        // The runtime's facades forward types to assemblies that only the project has, such as System.Drawing.Common.
        Default.Resolving += (_, name) => FindAssembly(name) is null ? null : LoadFromAssemblyName(name);
    }

    /// <summary>Whether the project's code or a library has called into a native library, in any job.</summary>
    public bool HasCalledNativeCode { get; private set; }

    /// <summary>Runs the assembly that Roslyn emitted for a script, without Roslyn.</summary>
    public object? RunScript(byte[] image)
    {
        var assembly = LoadFromStream(new MemoryStream(image));
        var submission = assembly.GetType("Submission#0", throwOnError: true)!;
        var run = submission.GetMethod("<Factory>")!.CreateDelegate<Func<object?[], Task<object?>>>();

        // The first slot is for a globals object, and the script keeps itself in the second.
        var submissionStates = new object?[2];
        return run(submissionStates).GetAwaiter().GetResult();
    }

    /// <returns>The project's copy of an assembly, or null to use the sandbox's or the runtime's.</returns>
    protected override Assembly? Load(AssemblyName name)
    {
        if (FindAssembly(name) is not { } library)
        {
            return LoadSatelliteBesideLibrary(name);
        }

        var symbols = Array.Empty<byte>();
        if (library is { IsWatched: true, Image: [] } && string.IsNullOrEmpty(name.CultureName))
        {
            var woven = RequestWovenCopy(library);
            library = library with { Image = woven.Image };
            symbols = woven.Symbols;
        }

        var assembly = LoadLibrary(library, symbols);
        if (assembly.Location.Length == 0 && library.Path.Length > 0)
        {
            LibraryLocations.Add(assembly, library.Path);
        }

        return assembly;
    }

    SandboxResponse RequestWovenCopy(LibraryFile library)
    {
        var name = Path.GetFileNameWithoutExtension(library.Name);
        var woven = link.Request(SandboxRequestKind.Library, name);
        var job = Guard.Journal.Job;

        // The key of a call covers only the libraries that it could be seen to use.
        var isInKey = job.MayUseAnyLibrary || job.Libraries.Contains(name, StringComparer.OrdinalIgnoreCase);
        if (!isInKey && job.Entry != JobRunner.NoEntry)
        {
            Guard.LibraryJournal.RecordInput(InputKind.File, library.Path);
        }

        if (woven.Image.Length == 0)
        {
            memory.NoteLoaded(name, unknownCause: $"the library {name}");
        }
        else if (woven.HasStaticFields)
        {
            memory.NoteLoaded(name, unknownCause: null);
        }

        return woven;
    }

    // The runtime looks beside a library by itself only if that was loaded from its file.
    Assembly? LoadSatelliteBesideLibrary(AssemblyName name)
    {
        const string Suffix = ".resources";
        if (string.IsNullOrEmpty(name.CultureName) || name.Name?.EndsWith(Suffix, StringComparison.Ordinal) != true)
        {
            return null;
        }

        var libraryName = name.Name[..^Suffix.Length];
        if (FindLibrary(libraryName + ".dll") is not { } library)
        {
            return null;
        }

        // The runtime keeps the satellite for later jobs, even if the library keeps nothing.
        memory.NoteLoaded(libraryName, unknownCause: null);
        var path = Path.Join(Path.GetDirectoryName(library.Path), name.CultureName, name.Name + ".dll");
        Guard.LibraryJournal.RecordInput(InputKind.File, path);
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }

    Assembly LoadLibrary(LibraryFile library, byte[] symbols)
    {
        try
        {
            if (library.Image.Length > 0)
            {
                return LoadFromStream(new MemoryStream(library.Image), new MemoryStream(symbols));
            }

            return LoadFromAssemblyPath(library.Path);
        }
        catch (Exception error) when (error is FileLoadException or BadImageFormatException)
        {
            return LoadForThisProcessor(library);
        }
    }

    /// <returns>The project's copy of a native library, or zero to search as usual.</returns>
    protected override nint LoadUnmanagedDll(string name)
    {
        HasCalledNativeCode = true;
        Guard.LibraryJournal.LimitFreshness(Freshness.Unknown, $"the native library {name}");
        var fileName = name + NativeLibraryExtension();
        var library = FindLibrary(fileName) ?? FindLibrary("lib" + fileName) ?? FindLibrary(name);
        if (library is null)
        {
            return LoadNativeBesideLibrary([fileName, "lib" + fileName, name, "lib" + name]);
        }

        return LoadUnmanagedDllFromPath(library.Path);
    }

    static nint LoadNativeBesideLibrary(string[] fileNames)
    {
        foreach (var folder in LibraryLocations.Folders)
        {
            foreach (var path in fileNames.Select(fileName => Path.Join(folder, fileName)).Where(File.Exists))
            {
                if (NativeLibrary.TryLoad(path, out var handle))
                {
                    return handle;
                }
            }
        }

        return 0;
    }

    Assembly LoadForThisProcessor(LibraryFile library)
    {
        var original = library.Image.Length > 0 ? library.Image : File.ReadAllBytes(library.Path);
        if (ProcessorMark.Replace(original) is not { } image)
        {
            throw MacroFailures.BadInput(
                $"'{library.Path}' holds machine code that cannot run on the build machine, which is "
                    + $"{RuntimeInformation.RuntimeIdentifier}. Reference a build of it that is IL only."
            );
        }

        return LoadFromStream(new MemoryStream(image));
    }

    LibraryFile? FindAssembly(AssemblyName name)
    {
        // Macros reach the running job through the static state of these two.
        if (name.Name is "Comptime" or "Comptime.Sandbox")
        {
            return null;
        }

        var isSatellite = !string.IsNullOrEmpty(name.CultureName);
        var library = FindLibrary(isSatellite ? $"{name.CultureName}/{name.Name}.dll" : $"{name.Name}.dll");
        if (library is null || IsSupersededByRuntime(library))
        {
            return null;
        }

        return library;
    }

    LibraryFile? FindLibrary(string fileName) =>
        Array.Find(libraries, library => library.Name.Equals(fileName, StringComparison.OrdinalIgnoreCase));

    // A project for an older framework gets as packages what this runtime has built in, and its types must be the
    // runtime's.
    static bool IsSupersededByRuntime(LibraryFile library)
    {
        var runtimeDirectory = RuntimeEnvironment.GetRuntimeDirectory();
        var runtimeCopy = Path.Join(runtimeDirectory, library.Name);
        if (!File.Exists(runtimeCopy))
        {
            return false;
        }

        // The runtime's System.Drawing.dll is a facade with the same version as the desktop framework's real one.
        var sharedFrameworks = Path.GetFullPath("../../", runtimeDirectory);
        if (library.Path.StartsWith(sharedFrameworks, StringComparison.Ordinal))
        {
            return VersionOf(runtimeCopy) > VersionOf(library.Path);
        }

        return VersionOf(runtimeCopy) >= VersionOf(library.Path);
    }

    static Version? VersionOf(string assemblyPath) => AssemblyName.GetAssemblyName(assemblyPath).Version;

    static string NativeLibraryExtension()
    {
        if (OperatingSystem.IsWindows())
        {
            return ".dll";
        }

        return OperatingSystem.IsMacOS() ? ".dylib" : ".so";
    }
}
