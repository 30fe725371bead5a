using System.Diagnostics;
using Comptime.Engine.Load;

namespace Comptime.Cli;

/// <summary>
/// Starts the tool again if it is not on the SDK's runtime. A file without a project is expanded in the tool's own
/// process, and its macros must give what they give in a build.
/// </summary>
static class RuntimeSwitch
{
    /// <summary>
    /// Tells the second process not to start a third. A runtime's folder may be a link to one of another name, and
    /// then no process would ever find itself on the right one.
    /// </summary>
    const string SwitchedVariable = "_COMPTIME_RUNTIME_SWITCHED";

    /// <summary>Whether <see cref="RunOn"/> started this process. Removes the mark, so that no macro sees it.</summary>
    public static bool TakeSwitchedMark()
    {
        var isMarked = Environment.GetEnvironmentVariable(SwitchedVariable) is not null;
        Environment.SetEnvironmentVariable(SwitchedVariable, null);
        return isMarked;
    }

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
        var start = new ProcessStartInfo(
            Installation.DotnetPath,
            ["exec", "--fx-version", runtime, tool, .. arguments]
        );
        start.Environment[SwitchedVariable] = "1";
        using var process = Process.Start(start)!;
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
