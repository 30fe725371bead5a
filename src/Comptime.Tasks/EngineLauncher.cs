using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <summary>
/// Starts the engine on one Roslyn. A resident engine stays for later builds and is reached over a named pipe. A
/// single-use engine serves one request on its standard streams.
/// </summary>
sealed class EngineLauncher(
    string dotnetPath,
    string engineDirectory,
    string roslynDirectory,
    int residentSeconds,
    IBuildEngine4 build
)
{
    const RegisteredTaskObjectLifetime UntilBuildEnds = RegisteredTaskObjectLifetime.Build;

    public static bool IsWindows => Path.DirectorySeparatorChar == '\\';

    /// <summary>The folder for the user's application data. It is empty for an account without a home.</summary>
    public string UserDataDirectory { get; init; } =
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );

    /// <returns>
    /// The file in which the user's resident engine for this package and SDK says how to reach it, or null if there is
    /// to be no such engine.
    /// </returns>
    public string? GetAddressFile()
    {
        if (residentSeconds <= 0 || !Path.IsPathRooted(UserDataDirectory))
        {
            return null;
        }

        // On Windows, a user's elevated and ordinary processes cannot share a private pipe.
        var isElevated = IsWindows && IsUserAnAdmin();
        var identity = ContentHash.Of(
            engineDirectory,
            Disk.StampOf(Path.Combine(engineDirectory, "Comptime.Engine.dll")),
            roslynDirectory,
            dotnetPath,
            $"{residentSeconds} {isElevated}"
        );
        return Path.Combine(UserDataDirectory, "Comptime", "engines", identity);
    }

    public Process StartResident(string addressFile) => TakeEarlyProcess(addressFile) ?? LaunchResident(addressFile);

    public Process StartSingleUse() => TakeEarlyProcess(addressFile: null) ?? LaunchSingleUse();

    /// <summary>
    /// Starts the process that the build will ask for first, and leaves it with MSBuild until then. MSBuild disposes of
    /// it if the build ends without asking.
    /// </summary>
    public void StartEarly()
    {
        var addressFile = GetAddressFile();
        var key = EarlyProcessKey(addressFile);
        if (build.GetRegisteredTaskObject(key, UntilBuildEnds) is not null)
        {
            return;
        }

        var process = addressFile is null ? LaunchSingleUse() : LaunchResident(addressFile);
        build.RegisterTaskObject(key, new EarlyProcess(process), UntilBuildEnds, allowEarlyCollection: false);
    }

    Process? TakeEarlyProcess(string? addressFile)
    {
        var early = build.UnregisterTaskObject(EarlyProcessKey(addressFile), UntilBuildEnds) as EarlyProcess;
        return early?.Process;
    }

    string EarlyProcessKey(string? addressFile) => $"Comptime {engineDirectory} {roslynDirectory} {addressFile}";

    Process LaunchSingleUse() => ChildProcess.Start(DescribeProcess(engineDirectory));

    Process LaunchResident(string addressFile)
    {
        var addressFolder = Directory.CreateDirectory(Path.GetDirectoryName(addressFile)).FullName;
        var start = DescribeProcess(addressFolder, addressFile, residentSeconds.ToString(CultureInfo.InvariantCulture));
        if (IsWindows)
        {
            // A child that inherits MSBuild's pipes and outlives it hangs the build. Here only the shell avoids that.
            start = new ProcessStartInfo(start.FileName, start.Arguments)
            {
                UseShellExecute = true,
                WindowStyle = ProcessWindowStyle.Hidden,
                WorkingDirectory = addressFolder,
            };
        }

        return ChildProcess.Start(start);
    }

    ProcessStartInfo DescribeProcess(string workingDirectory, params string[] residentArguments)
    {
        var server = Path.Combine(engineDirectory, "Comptime.Server.dll");
        string[] arguments = ["exec", server, roslynDirectory, .. residentArguments];
        var start = ChildProcess.Describe(ChildProcess.CurrentEnvironment(), dotnetPath, workingDirectory, arguments);

        // With write-xor-execute on, the runtime maps memory anew for each method that it compiles. That
        // costs a build without build servers about 60 ms (docs/performance.md).
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        return start;
    }

    [DllImport("shell32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    static extern bool IsUserAnAdmin();

    sealed class EarlyProcess(Process process) : IDisposable
    {
        public Process Process => process;

        public void Dispose()
        {
            // A single-use engine exits at the end of its input.
            if (process.StartInfo.RedirectStandardInput)
            {
                process.StandardInput.Close();
            }

            process.Dispose();
        }
    }
}
