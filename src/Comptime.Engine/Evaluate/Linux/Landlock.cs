using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Comptime.Engine.Evaluate.Linux;

/// <summary>
/// Starts a process whose files the kernel limits. Landlock binds one thread and all that it starts, so a thread of its
/// own restricts itself, starts the process and ends. The engine stays free, and no native helper is needed.
/// </summary>
static unsafe class Landlock
{
    // System calls, whose numbers are the same on x64 and arm64.
    const int CreateRulesetCall = 444;
    const int AddRuleCall = 445;
    const int RestrictSelfCall = 446;

    // Arguments, with their names in the kernel's headers.
    const int AskForVersion = 1; // LANDLOCK_CREATE_RULESET_VERSION
    const int PathBeneath = 1; // LANDLOCK_RULE_PATH_BENEATH
    const ulong ScopeSignals = 2; // LANDLOCK_SCOPE_SIGNAL
    const int GetSeccomp = 21; // PR_GET_SECCOMP
    const int SetNoNewPrivileges = 38; // PR_SET_NO_NEW_PRIVS
    const int OpenPathOnly = 0x200000; // O_PATH

    // Rights, which the headers call LANDLOCK_ACCESS_FS_*.
    const ulong Execute = 1;
    const ulong WriteFile = 2;
    const ulong ReadFile = 4;
    const ulong ReadFolder = 8;
    const ulong Truncate = 1 << 14;
    const ulong ReadRights = Execute | ReadFile | ReadFolder;

    /// <summary>The kernel refuses a rule that gives any other right to what is not a folder.</summary>
    const ulong RightsOfPlainFiles = Execute | WriteFile | ReadFile | Truncate;

    const int FirstVersionWithScopes = 6;

    /// <summary>The version of Landlock that the kernel has, or less than 1 if it has none.</summary>
    static readonly nint Version = ReadVersion();

    /// <summary>Whether the kernel has both Landlock and seccomp. An old one or a container may not.</summary>
    public static bool IsAvailable { get; } = Version > 0 && Libc.Prctl(GetSeccomp, 0, 0, 0, 0) >= 0;

    /// <summary>All the rights over files that this kernel knows, up to truncation.</summary>
    static ulong AllRights =>
        Version switch
        {
            1 => (1 << 13) - 1,
            2 => (1 << 14) - 1,
            _ => (1 << 15) - 1,
        };

    public static Process Start(ProcessStartInfo startInfo, List<FileGrant> grants)
    {
        StartSignalThread();
        Process? process = null;
        RunRestricted(grants, () => process = Process.Start(startInfo));
        return process!;
    }

    /// <summary>Whether the kernel refuses to open a path under a rule that allows reading it.</summary>
    /// <param name="granted">The path of the only rule.</param>
    /// <param name="opened">That path, or one within it.</param>
    public static bool IsDeniedDespiteRule(string granted, string opened)
    {
        const int AccessDenied = 13; // EACCES

        // This also has the runtime load all that the call needs, which the restricted thread could not do.
        var error = Libc.ErrorOfReading(opened);
        if (error != 0)
        {
            return false;
        }

        RunRestricted([new FileGrant(granted, IsWritable: false)], () => error = Libc.ErrorOfReading(opened));
        return error == AccessDenied;
    }

    static void RunRestricted(List<FileGrant> grants, Action action)
    {
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(() =>
        {
            try
            {
                RestrictThisThread(grants);
                action();
            }
            catch (Win32Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        });
        thread.Start();
        thread.Join();
        failure?.Throw();
    }

    static nint ReadVersion()
    {
        var isKnownArchitecture = RuntimeInformation.ProcessArchitecture is Architecture.X64 or Architecture.Arm64;
        if (!OperatingSystem.IsLinux() || !isKnownArchitecture)
        {
            return 0;
        }

        return Libc.Syscall(CreateRulesetCall, 0, 0, AskForVersion, 0);
    }

    // The runtime would start its signal thread with the first child process. That must not happen on the restricted
    // thread, whose limits it would inherit.
    static void StartSignalThread() => PosixSignalRegistration.Create(PosixSignal.SIGQUIT, _ => { }).Dispose();

    static void RestrictThisThread(List<FileGrant> grants)
    {
        var ruleset = CreateRuleset();
        try
        {
            foreach (var grant in grants)
            {
                AddRule(ruleset, grant);
            }

            ThrowIfFailed(Libc.Prctl(SetNoNewPrivileges, 1, 0, 0, 0));
            ThrowIfFailed(Libc.Syscall(RestrictSelfCall, ruleset, 0, 0, 0));
        }
        finally
        {
            _ = Libc.Close(ruleset);
        }
    }

    /// <returns>The descriptor of a ruleset that denies every right over files, until rules are added.</returns>
    static int CreateRuleset()
    {
        var attributes = new RulesetAttributes(FileRights: AllRights, NetworkRights: 0, Scopes: ScopeSignals);

        // A kernel that does not know scopes is given the first field alone.
        var size = Version >= FirstVersionWithScopes ? sizeof(RulesetAttributes) : sizeof(ulong);
        var ruleset = Libc.Syscall(CreateRulesetCall, (nint)(&attributes), size, 0, 0);
        ThrowIfFailed(ruleset);
        return (int)ruleset;
    }

    static void AddRule(int ruleset, FileGrant grant)
    {
        var descriptor = Libc.Open(grant.Path, OpenPathOnly | Libc.CloseOnExec);
        if (descriptor < 0)
        {
            return; // The grants name the paths of many distributions, and no machine has them all.
        }

        var rule = new PathRule(RightsOf(grant), descriptor);
        var result = Libc.Syscall(AddRuleCall, ruleset, PathBeneath, (nint)(&rule), 0);
        _ = Libc.Close(descriptor);
        ThrowIfFailed(result);
    }

    static ulong RightsOf(FileGrant grant)
    {
        var wanted = grant.IsWritable ? AllRights : ReadRights;
        var possible = Directory.Exists(grant.Path) ? AllRights : RightsOfPlainFiles;
        return wanted & possible;
    }

    static void ThrowIfFailed(nint result)
    {
        if (result < 0)
        {
            throw new Win32Exception(Marshal.GetLastPInvokeError(), "The kernel refused the sandbox's Landlock rules.");
        }
    }

    /// <summary>The kernel's <c>landlock_ruleset_attr</c>: what a ruleset restricts.</summary>
    [StructLayout(LayoutKind.Sequential)]
    readonly record struct RulesetAttributes(ulong FileRights, ulong NetworkRights, ulong Scopes);

    /// <summary>The kernel's <c>landlock_path_beneath_attr</c>: the rights over a file, or all in a folder.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    readonly record struct PathRule(ulong Rights, int Descriptor);
}
