using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <summary>Starts the engine's process: when it is needed, or ahead of that.</summary>
sealed class EngineProgram(string dotnetPath, string directory, string roslyn, int residentSeconds, IBuildEngine4 build)
{
    /// <summary>Where the user's resident engine for this package and SDK says how to reach it, or null if there is to be none.</summary>
    public string? AddressFile =>
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        )
            is var home
        && residentSeconds > 0
        && Path.IsPathRooted(home)
            ? Path.Combine(home, "Comptime", "engines", Identity)
            : null;

    string Identity =>
        ContentHash.Of(
            directory,
            Disk.Stamp(Path.Combine(directory, "Comptime.Engine.dll")),
            roslyn,
            dotnetPath,
            $"{residentSeconds} {IsElevated}"
        );

    // On Windows, a user's elevated and ordinary processes cannot share a private pipe.
    static bool IsElevated => Path.DirectorySeparatorChar == '\\' && IsUserAnAdmin();

    /// <summary>Starts a process that <see cref="Start"/> will hand out. MSBuild lets go of it if the build ends first.</summary>
    public void StartEarly()
    {
        if (
            AddressFile is var address
            && build.GetRegisteredTaskObject(KeyOf(address), RegisteredTaskObjectLifetime.Build) is null
        )
        {
            build.RegisterTaskObject(
                KeyOf(address),
                new Waiting(Start(address)),
                RegisteredTaskObjectLifetime.Build,
                allowEarlyCollection: false
            );
        }
    }

    /// <param name="addressFile">For a resident engine, its <see cref="AddressFile"/>.</param>
    public Process Start(string? addressFile)
    {
        if (build.UnregisterTaskObject(KeyOf(addressFile), RegisteredTaskObjectLifetime.Build) is Waiting early)
        {
            return early.Process;
        }

        var folder = addressFile is null
            ? directory
            : Directory.CreateDirectory(Path.GetDirectoryName(addressFile)).FullName;
        string[] arguments =
        [
            "exec",
            Path.Combine(directory, "Comptime.Server.dll"),
            roslyn,
            .. addressFile is null ? [] : new[] { addressFile, $"{residentSeconds}" },
        ];
        var start = ChildProcess.Describe(ChildProcess.CurrentEnvironment(), dotnetPath, folder, arguments);
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";

        // A child that inherits MSBuild's pipes and outlives it hangs the build. On Windows, only the shell starts one without them.
        return ChildProcess.Start(
            addressFile is not null && Path.DirectorySeparatorChar == '\\'
                ? new(start.FileName, start.Arguments)
                {
                    UseShellExecute = true,
                    WindowStyle = ProcessWindowStyle.Hidden,
                    WorkingDirectory = folder,
                }
                : start
        );
    }

    string KeyOf(string? addressFile) => $"Comptime {directory} {roslyn} {addressFile}";

    [DllImport("shell32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    static extern bool IsUserAnAdmin();

    sealed record Waiting(Process Process) : IDisposable
    {
        // An engine for one project exits at the end of its input.
        public void Dispose()
        {
            (Process.StartInfo.RedirectStandardInput ? Process.StandardInput : null)?.Close();
            Process.Dispose();
        }
    }
}
