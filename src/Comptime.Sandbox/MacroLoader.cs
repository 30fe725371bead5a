using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace Comptime.Sandbox;

/// <summary>Loads the project's code and libraries, apart from the sandbox's own, so that neither's versions bind the other.</summary>
sealed class MacroLoader(LibraryFile[] libraries) : AssemblyLoadContext("Macros")
{
    /// <summary>Runs the assembly that Roslyn emitted for a script, without Roslyn.</summary>
    public object? RunScript(byte[] image)
    {
        var factory = LoadFromStream(new MemoryStream(image))
            .GetType("Submission#0", throwOnError: true)!
            .GetMethod("<Factory>")!;
        return factory.CreateDelegate<Func<object?[], Task<object?>>>()(new object?[2]).GetAwaiter().GetResult();
    }

    protected override Assembly? Load(AssemblyName name)
    {
        if (
            name.Name is "Comptime" or "Comptime.Sandbox"
            || Find($"{name.CultureName}/{name.Name}.dll".TrimStart('/')) is not { } library
            || RuntimeIsNewer(library)
        )
        {
            return null;
        }

        return library.Image.Length > 0
            ? LoadFromStream(new MemoryStream(library.Image))
            : LoadFromAssemblyPath(library.Path);
    }

    protected override nint LoadUnmanagedDll(string name)
    {
        var extension =
            OperatingSystem.IsWindows() ? ".dll"
            : OperatingSystem.IsMacOS() ? ".dylib"
            : ".so";
        return (Find(name + extension) ?? Find($"lib{name}{extension}") ?? Find(name)) is { } library
            ? LoadUnmanagedDllFromPath(library.Path)
            : 0;
    }

    LibraryFile? Find(string file) =>
        Array.Find(libraries, library => library.Name.Equals(file, StringComparison.OrdinalIgnoreCase));

    // A project for an older framework gets as packages what this runtime has built in, and its types must be the runtime's.
    static bool RuntimeIsNewer(LibraryFile library) =>
        Path.Join(RuntimeEnvironment.GetRuntimeDirectory(), library.Name) is var builtIn
        && File.Exists(builtIn)
        && AssemblyName.GetAssemblyName(builtIn).Version >= AssemblyName.GetAssemblyName(library.Path).Version;
}
