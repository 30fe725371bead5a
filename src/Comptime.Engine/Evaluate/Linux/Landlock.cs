using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Comptime.Engine.Evaluate.Linux;

/// <summary>
/// Starts a process whose files the kernel limits. Landlock binds one thread and all that it starts, so a thread of its own
/// restricts itself, starts the process and ends. The engine stays free, and no native helper is needed.
/// </summary>
static unsafe partial class Landlock
{
    // The numbers of these calls are the same on x64 and arm64.
    const int CreateRuleset = 444,
        AddRule = 445,
        RestrictSelf = 446;
    const int AskForVersion = 1,
        PathBeneath = 1,
        GetSeccomp = 21,
        SetNoNewPrivileges = 38,
        OpenPathOnly = 0x200000 | 0x80000;
    const ulong Execute = 1,
        WriteFile = 2,
        ReadFile = 4,
        ReadFolder = 8,
        Truncate = 1 << 14,
        ScopeSignals = 2;
    const ulong Reading = Execute | ReadFile | ReadFolder,
        FileRights = Execute | WriteFile | ReadFile | Truncate;

    static readonly nint Version =
        OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture is Architecture.X64 or Architecture.Arm64
            ? Syscall(CreateRuleset, 0, 0, AskForVersion, 0)
            : 0;

    /// <summary>Whether the kernel has both Landlock and seccomp. An old one or a container may not.</summary>
    public static bool IsAvailable { get; } = Version > 0 && Prctl(GetSeccomp, 0, 0, 0, 0) >= 0;

    /// <summary>All the rights over files that this kernel knows, up to truncation.</summary>
    static ulong Everything =>
        Version switch
        {
            1 => (1 << 13) - 1,
            2 => (1 << 14) - 1,
            _ => (1 << 15) - 1,
        };

    /// <summary>A rule holds for the file that its path named at the start, and not for one that has taken its place.</summary>
    /// <returns>The file's inode number, or 0 if there is none.</returns>
    public static ulong Identify(string path)
    {
        // In the result of statx, which has one layout everywhere, the inode number is the fifth of 32 words.
        const int Inode = 0x100,
            FromCurrentFolder = -100;
        var status = stackalloc ulong[32];
        fixed (byte* name = System.Text.Encoding.UTF8.GetBytes(path + '\0'))
        {
            var number = RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? 291 : 332;
            return Syscall(number, FromCurrentFolder, (nint)name, 0, Inode, (nint)status) == 0 ? status[4] : 0;
        }
    }

    public static Process Start(ProcessStartInfo start, List<(string Path, bool IsWritable)> grants)
    {
        // The runtime starts its signal thread with the first child. That must not happen on the restricted thread, whose limits it would pass on.
        PosixSignalRegistration.Create(PosixSignal.SIGQUIT, _ => { }).Dispose();
        (Process? Process, ExceptionDispatchInfo? Error) result = default;
        var thread = new Thread(() =>
        {
            try
            {
                Restrict(grants);
                result.Process = Process.Start(start);
            }
            catch (Win32Exception error)
            {
                result.Error = ExceptionDispatchInfo.Capture(error);
            }
        });
        thread.Start();
        thread.Join();
        result.Error?.Throw();
        return result.Process!;
    }

    static void Restrict(List<(string Path, bool IsWritable)> grants)
    {
        // The handled rights over files, those over the network, and the scopes, which kernels know from version 6.
        var attributes = stackalloc ulong[] { Everything, 0, ScopeSignals };
        var ruleset = Check(Syscall(CreateRuleset, (nint)attributes, Version >= 6 ? 24 : 8, 0, 0));
        try
        {
            foreach (var (path, isWritable) in grants)
            {
                if (Open(path, OpenPathOnly) is >= 0 and var file)
                {
                    var rule = new Rule(
                        (isWritable ? Everything : Reading) & (Directory.Exists(path) ? Everything : FileRights),
                        file
                    );
                    var added = Syscall(AddRule, ruleset, PathBeneath, (nint)(&rule), 0);
                    _ = Close(file);
                    Check(added);
                }
            }

            Check(Prctl(SetNoNewPrivileges, 1, 0, 0, 0));
            Check(Syscall(RestrictSelf, ruleset, 0, 0, 0));
        }
        finally
        {
            _ = Close((int)ruleset);
        }
    }

    static nint Check(nint result) =>
        result >= 0
            ? result
            : throw new Win32Exception(
                Marshal.GetLastPInvokeError(),
                "The kernel refused the sandbox's Landlock rules."
            );

    [LibraryImport("libc", EntryPoint = "syscall", SetLastError = true)]
    private static partial nint Syscall(nint number, nint first, nint second, nint third, nint fourth, nint fifth = 0);

    [LibraryImport("libc", EntryPoint = "prctl", SetLastError = true)]
    private static partial int Prctl(int option, nint second, nint third, nint fourth, nint fifth);

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int file);

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    readonly record struct Rule(ulong Rights, int Parent);
}
