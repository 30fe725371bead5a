using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <summary>The parameters in which the targets say where the engine is, and which .NET it runs on.</summary>
public abstract class EngineTask : Microsoft.Build.Utilities.Task
{
    /// <summary>The folder of <c>Comptime.Server.dll</c>.</summary>
    [Required]
    public string EngineDirectory { get; set; } = "";

    /// <summary>The folder of the SDK's Roslyn.</summary>
    public string RoslynDirectory { get; set; } = "";

    /// <summary>The folder that holds the <c>dotnet</c> program.</summary>
    public string DotnetDirectory { get; set; } = "";

    /// <summary>The SDK's version. It finds the SDK's runtime when a package has brought another compiler.</summary>
    public string SdkVersion { get; set; } = "";

    /// <summary>The system and processor that the SDK is for, such as <c>win-x64</c>.</summary>
    public string SdkPlatform { get; set; } = "";

    /// <summary>How many seconds an idle engine stays, or 0 for a process that serves one project and ends.</summary>
    public int ResidentSeconds { get; set; }

    internal string DotnetPath
    {
        get
        {
            if (DotnetDirectory.Length == 0)
            {
                return Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
            }

            return Path.Combine(DotnetDirectory, EngineLauncher.IsWindows ? "dotnet.exe" : "dotnet");
        }
    }

    /// <summary>
    /// One launcher for each Roslyn that the engine may run on, best first. The SDK's knows the project's syntax and is
    /// compiled to machine code already. The package's own is there for when the SDK's is missing or does not fit.
    /// </summary>
    internal EngineLauncher[] CreateLaunchers()
    {
        var onPackagedRoslyn = CreateLauncher(EngineDirectory, Path.Combine(EngineDirectory, "roslyn"));
        var sdkHasRoslyn =
            RoslynDirectory.Length > 0
            && File.Exists(Path.Combine(RoslynDirectory, "Microsoft.CodeAnalysis.CSharp.dll"));
        if (!sdkHasRoslyn)
        {
            return [onPackagedRoslyn];
        }

        return [CreateLauncher(FindFastestEngine(), RoslynDirectory), onPackagedRoslyn];
    }

    /// <summary>The options of <c>dotnet exec</c> that put the engine on the SDK's runtime.</summary>
    internal string[] FindHostOptions() => SdkRuntime.HostOptions(DotnetPath, FindSdkCompiler());

    /// <summary>For some platforms, a subfolder holds the engine as machine code, which starts sooner.</summary>
    string FindFastestEngine()
    {
        var precompiled = Path.Combine(EngineDirectory, SdkPlatform);
        return Directory.Exists(precompiled) ? precompiled : EngineDirectory;
    }

    EngineLauncher CreateLauncher(string engineDirectory, string roslynDirectory) =>
        new(DotnetPath, engineDirectory, Path.GetFullPath(roslynDirectory), ResidentSeconds, BuildEngine4)
        {
            HostOptions = FindHostOptions(),
        };

    internal string FindSdkCompiler()
    {
        var directory = SdkRuntime.CompilerDirectory(DotnetPath, SdkVersion);
        if (SdkVersion.Length > 0 && Directory.Exists(directory))
        {
            return directory;
        }

        return RoslynDirectory;
    }
}
