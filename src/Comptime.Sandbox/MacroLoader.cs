using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace Comptime.Sandbox;

/// <summary>
/// Loads the project's code and libraries, apart from the sandbox's own, so that neither's versions bind the other.
/// </summary>
sealed class MacroLoader(LibraryFile[] libraries) : AssemblyLoadContext("Macros")
{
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

        if (library.Image.Length > 0)
        {
            return LoadFromStream(new MemoryStream(library.Image));
        }

        return LoadFromAssemblyPath(library.Path);
    }

    /// <returns>The project's copy of a native library, or zero to search as usual.</returns>
    protected override nint LoadUnmanagedDll(string name)
    {
        var fileName = name + NativeLibraryExtension();
        var library = FindLibrary(fileName) ?? FindLibrary("lib" + fileName) ?? FindLibrary(name);
        if (library is null)
        {
            return 0;
        }

        return LoadUnmanagedDllFromPath(library.Path);
    }

    LibraryFile? FindLibrary(string fileName) =>
        Array.Find(libraries, library => library.Name.Equals(fileName, StringComparison.OrdinalIgnoreCase));

    // A project for an older framework gets as packages what this runtime has built in, and its types must be the
    // runtime's.
    static bool IsSupersededByRuntime(LibraryFile library)
    {
        var runtimeCopy = Path.Join(RuntimeEnvironment.GetRuntimeDirectory(), library.Name);
        return File.Exists(runtimeCopy) && VersionOf(runtimeCopy) >= VersionOf(library.Path);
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
