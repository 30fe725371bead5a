using System.Reflection;
using System.Runtime.InteropServices;

namespace Comptime.Engine.Load;

/// <summary>Where the engine's own parts are, and those of the .NET that it runs on.</summary>
static class Installation
{
    static readonly string SandboxDirectory = Path.Join(FindEngineDirectory(), "comptime-sandbox");
    static readonly Lazy<string[]> LazyRuntimeAssemblies = new(FindRuntimeAssemblies);
    static readonly Lazy<HashSet<string>> RuntimeAssemblyNames = new(FindRuntimeAssemblyNames);

    /// <summary>Differs for each build of the engine.</summary>
    public static string EngineVersion { get; } = typeof(Installation).Module.ModuleVersionId.ToString();

    public static string SandboxPath { get; } = Path.Join(SandboxDirectory, "Comptime.Sandbox.dll");

    /// <summary>The assembly with the attributes and built-ins, as the sandbox has it.</summary>
    public static string ApiPath { get; } = Path.Join(SandboxDirectory, "Comptime.dll");

    /// <summary>The folder <c>shared/Microsoft.NETCore.App/VERSION</c> of the .NET installation.</summary>
    public static string RuntimeDirectory { get; } =
        Path.TrimEndingDirectorySeparator(RuntimeEnvironment.GetRuntimeDirectory());

    /// <summary>The folder <c>shared</c> of the .NET installation.</summary>
    public static string SharedFrameworks { get; } = Path.GetFullPath("../..", RuntimeDirectory);

    public static string DotnetPath { get; } =
        Path.GetFullPath(OperatingSystem.IsWindows() ? "../dotnet.exe" : "../dotnet", SharedFrameworks);

    /// <summary>The paths of the managed assemblies in <see cref="RuntimeDirectory"/>.</summary>
    public static IReadOnlyList<string> RuntimeAssemblies => LazyRuntimeAssemblies.Value;

    /// <summary>Whether an assembly comes with the runtime itself, unlike those of ASP.NET Core or a package.</summary>
    public static bool RuntimeHas(string assemblyName) => RuntimeAssemblyNames.Value.Contains(assemblyName);

    static HashSet<string> FindRuntimeAssemblyNames() =>
        Directory
            .GetFiles(RuntimeDirectory, "*.dll")
            .Select(path => Path.GetFileNameWithoutExtension(path))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);

    static string FindEngineDirectory()
    {
        // An assembly that is bundled into a single-file program has no location.
        var folder = Path.GetDirectoryName(typeof(Installation).Assembly.Location);
        return string.IsNullOrEmpty(folder) ? AppContext.BaseDirectory : folder;
    }

    static string[] FindRuntimeAssemblies() =>
        [.. Directory.GetFiles(RuntimeDirectory, "*.dll").Where(IsManaged).Order(StringComparer.Ordinal)];

    // On Windows, the runtime's native libraries end in .dll too.
    static bool IsManaged(string file)
    {
        try
        {
            return AssemblyName.GetAssemblyName(file).Name is not null;
        }
        catch (BadImageFormatException)
        {
            return false;
        }
    }
}
