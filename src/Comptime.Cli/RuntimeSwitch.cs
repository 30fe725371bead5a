using System.Diagnostics;
using Comptime.Engine.Load;

namespace Comptime.Cli;

/// <summary>
/// Starts the tool again if it is not on the SDK's runtime. A file without a project is expanded in the tool's own
/// process, and its macros must give what they give in a build.
/// </summary>
static class RuntimeSwitch
{
    /// <returns>The version of the SDK's runtime, or null if the tool is on it already or there is no SDK.</returns>
    public static string? FindOtherRuntime()
    {
        // Asking for the SDK costs a process, and most machines have no choice of runtimes.
        var dotnet = Installation.DotnetPath;
        if (SdkRuntime.ListInstalled(dotnet).Count < 2 || AskSdkVersion() is not { } sdk)
        {
            return null;
        }

        var runtime = SdkRuntime.Find(dotnet, SdkRuntime.CompilerDirectory(dotnet, sdk));
        if (runtime == Path.GetFileName(Installation.RuntimeDirectory))
        {
            return null;
        }

        return runtime;
    }

    /// <returns>The exit code of the new process, which shares this one's console.</returns>
    public static int RunOn(string runtime, string[] arguments)
    {
        var tool = typeof(RuntimeSwitch).Assembly.Location;
        using var process = Process.Start(
            Installation.DotnetPath,
            ["exec", "--fx-version", runtime, tool, .. arguments]
        );
        process.WaitForExit();
        return process.ExitCode;
    }

    /// <summary>Only <c>dotnet</c> knows which SDK a <c>global.json</c> selects.</summary>
    static string? AskSdkVersion()
    {
        var environment = ChildProcess.CurrentEnvironment();
        var start = ChildProcess.Describe(
            environment,
            Installation.DotnetPath,
            Environment.CurrentDirectory,
            "--version"
        );
        using var dotnet = ChildProcess.Start(start);
        dotnet.BeginErrorReadLine();
        var version = dotnet.StandardOutput.ReadToEnd().Trim();
        dotnet.WaitForExit();
        return dotnet.ExitCode == 0 ? version : null;
    }
}
