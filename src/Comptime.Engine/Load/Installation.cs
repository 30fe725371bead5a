using System.Reflection;
using System.Runtime.InteropServices;

namespace Comptime.Engine.Load;

/// <summary>Where the engine's own parts are, and those of the .NET that it runs on.</summary>
static class Installation
{
    static readonly Lazy<string[]> Managed = new(() =>
        [.. Directory.GetFiles(RuntimeDirectory!, "*.dll").Where(IsManaged).Order(StringComparer.Ordinal)]
    );

    public static string SandboxPath { get; } =
        Path.Join(
            Path.GetDirectoryName(typeof(Installation).Assembly.Location) is { Length: > 0 } folder
                ? folder
                : AppContext.BaseDirectory,
            "comptime-sandbox",
            "Comptime.Sandbox.dll"
        );

    /// <summary>The assembly with the attributes and built-ins, as the sandbox has it.</summary>
    public static string ApiPath { get; } = Path.Join(Path.GetDirectoryName(SandboxPath), "Comptime.dll");

    public static string RuntimeDirectory { get; } =
        Path.TrimEndingDirectorySeparator(RuntimeEnvironment.GetRuntimeDirectory());

    /// <summary>The folder <c>shared</c> of the .NET installation.</summary>
    public static string SharedFrameworks { get; } = Path.GetFullPath("../..", RuntimeDirectory);

    public static string DotnetPath { get; } =
        Path.GetFullPath(OperatingSystem.IsWindows() ? "../dotnet.exe" : "../dotnet", SharedFrameworks);

    public static IReadOnlyList<string> RuntimeAssemblies => Managed.Value;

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
