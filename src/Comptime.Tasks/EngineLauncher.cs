using System.Diagnostics;
using System.Globalization;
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
    public string UserDataDirectory { get; init; } = FindUserDataDirectory();

    /// <summary>The options of <c>dotnet exec</c> that choose the engine's runtime.</summary>
    public string[] HostOptions { get; init; } = [];

    public static string FindUserDataDirectory()
    {
        if (IsWindows)
        {
            // .NET would ask the shell, which Nano Server lacks.
            return Environment.GetEnvironmentVariable("LOCALAPPDATA") ?? "";
        }

        return Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
    }

    /// <summary>Whether a resident engine, of whatever package and SDK, has had a client in the last seconds.</summary>
    public static bool WasAnyEngineUsed(string userDataDirectory, int seconds)
    {
        var folder = AddressFolderIn(userDataDirectory);
        var since = DateTime.UtcNow.AddSeconds(-seconds).Ticks;
        return Directory.Exists(folder) && Directory.GetFiles(folder).Any(file => Disk.WasWrittenSince(file, since));
    }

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
        var isElevated = IsWindows && WindowsProcess.IsElevated();
        var identity = ContentHash.Of(
            engineDirectory,
            Disk.StampOf(Path.Combine(engineDirectory, "Comptime.Engine.dll")),
            roslynDirectory,
            dotnetPath,
            CommandLine.Join(HostOptions),
            $"{residentSeconds} {isElevated}"
        );
        return Path.Combine(AddressFolderIn(UserDataDirectory), identity);
    }

    /// <param name="addressFile">Where the engine writes its address.</param>
    /// <param name="failedAddress">The address in that file at which nobody answered, if there is one.</param>
    public Process StartResident(string addressFile, EngineAddress? failedAddress)
    {
        var early = TakeEarlyProcess(addressFile);
        if (early is not null && failedAddress is null)
        {
            return early;
        }

        // An engine that started early does not know of the failed address, and would give way to it.
        early?.Dispose();
        return LaunchResident(addressFile, failedAddress?.Pipe ?? "");
    }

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

        var process = addressFile is null ? LaunchSingleUse() : LaunchResident(addressFile, failedPipe: "");
        var early = new EarlyProcess(process, isSingleUse: addressFile is null);
        build.RegisterTaskObject(key, early, UntilBuildEnds, allowEarlyCollection: false);
    }

    Process? TakeEarlyProcess(string? addressFile)
    {
        var early = build.UnregisterTaskObject(EarlyProcessKey(addressFile), UntilBuildEnds) as EarlyProcess;
        return early?.Process;
    }

    string EarlyProcessKey(string? addressFile) => $"Comptime {engineDirectory} {roslynDirectory} {addressFile}";

    Process LaunchSingleUse() =>
        ChildProcess.Start(DescribeProcess(engineDirectory, engineDirectory, [roslynDirectory]));

    Process LaunchResident(string addressFile, string failedPipe)
    {
        var addressFolder = Directory.CreateDirectory(Path.GetDirectoryName(addressFile)).FullName;
        string[] settings = [addressFile, residentSeconds.ToString(CultureInfo.InvariantCulture), failedPipe];
        if (!IsWindows)
        {
            return ChildProcess.Start(DescribeProcess(engineDirectory, addressFolder, [roslynDirectory, .. settings]));
        }

        var copies = new ShadowCopies(Path.Combine(UserDataDirectory, "Comptime", "copies"));
        var engine = copies.Get(engineDirectory, "comptime-sandbox");
        var roslyn = IsInDotnetDirectory(roslynDirectory) ? roslynDirectory : copies.Get(roslynDirectory);
        return WindowsProcess.StartDetached(DescribeProcess(engine, addressFolder, [roslyn, .. settings]));
    }

    bool IsInDotnetDirectory(string path) =>
        Path.IsPathRooted(dotnetPath)
        && path.StartsWith(
            Path.GetDirectoryName(dotnetPath) + Path.DirectorySeparatorChar,
            StringComparison.OrdinalIgnoreCase
        );

    ProcessStartInfo DescribeProcess(string serverDirectory, string workingDirectory, string[] serverArguments)
    {
        var server = Path.Combine(serverDirectory, "Comptime.Server.dll");
        string[] arguments = ["exec", .. HostOptions, server, .. serverArguments];
        var start = ChildProcess.Describe(ChildProcess.CurrentEnvironment(), dotnetPath, workingDirectory, arguments);

        // With write-xor-execute on, the runtime maps memory anew for each method that it compiles. That
        // costs a build without build servers about 60 ms (docs/performance.md).
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        return start;
    }

    static string AddressFolderIn(string userDataDirectory) => Path.Combine(userDataDirectory, "Comptime", "engines");

    sealed class EarlyProcess(Process process, bool isSingleUse) : IDisposable
    {
        public Process Process => process;

        public void Dispose()
        {
            // A single-use engine exits at the end of its input.
            if (isSingleUse)
            {
                process.StandardInput.Close();
            }

            process.Dispose();
        }
    }
}
