using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <summary>What the targets know of the engine, and of the .NET to run it on.</summary>
public abstract class EngineTask : Microsoft.Build.Utilities.Task
{
    /// <summary>The folder of <c>Comptime.Server.dll</c>.</summary>
    [Required]
    public string EngineDirectory { get; set; } = "";

    /// <summary>The folder of the SDK's Roslyn.</summary>
    public string RoslynDirectory { get; set; } = "";

    /// <summary>The folder that holds the <c>dotnet</c> program.</summary>
    public string DotnetDirectory { get; set; } = "";

    /// <summary>How many seconds an idle engine stays, or 0 for a process that serves one project and ends.</summary>
    public int ResidentSeconds { get; set; }

    private protected string DotnetPath =>
        DotnetDirectory.Length > 0
            ? Path.Combine(DotnetDirectory, Path.DirectorySeparatorChar == '\\' ? "dotnet.exe" : "dotnet")
            : Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    /// <summary>
    /// The engine on the SDK's Roslyn, which knows the project's syntax and is compiled to machine code, and then on the package's own.
    /// </summary>
    private protected IEnumerable<EngineProgram> Programs =>
        new[] { RoslynDirectory, Path.Combine(EngineDirectory, "roslyn") }
            .Where(
                (roslyn, index) =>
                    index > 0
                    || (roslyn.Length > 0 && File.Exists(Path.Combine(roslyn, "Microsoft.CodeAnalysis.CSharp.dll")))
            )
            .Select(roslyn => new EngineProgram(
                DotnetPath,
                EngineDirectory,
                Path.GetFullPath(roslyn),
                ResidentSeconds,
                BuildEngine4
            ));
}
