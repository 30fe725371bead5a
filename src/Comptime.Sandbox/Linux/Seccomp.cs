using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Comptime.Sandbox.Linux;

/// <summary>Has the kernel refuse, for every thread of this process, the system calls that Landlock does not cover.</summary>
static unsafe partial class Seccomp
{
    const ushort LoadWord = 0x20,
        JumpIfEqual = 0x15,
        JumpIfAtLeast = 0x35,
        Return = 0x06;
    const uint Allow = 0x7fff0000,
        FailWithAccessDenied = 0x00050000 | 13;
    const uint NumberOffset = 0,
        ArchitectureOffset = 4,
        X32Calls = 0x40000000;
    const int SetModeFilter = 1,
        ForAllThreads = 1;

    static readonly Call[] Sockets = [new("socket", 41, 198)];
    static readonly Call[] Programs = [new("execve", 59, 221), new("execveat", 322, 281)];

    /// <summary>What copying or dating an allowed file needs.</summary>
    static readonly Call[] FileDetails = [new("fchmod", 91, 52), new("utimensat", 280, 88), new("truncate", 76, 45)];

    static readonly Call[] Never =
    [
        new("chmod", 90, null),
        new("fchmodat", 268, 53),
        new("fchmodat2", 452, 452),
        new("chown", 92, null),
        new("fchown", 93, 55),
        new("lchown", 94, null),
        new("fchownat", 260, 54),
        new("utime", 132, null),
        new("utimes", 235, null),
        new("futimesat", 261, null),
        new("setxattr", 188, 5),
        new("lsetxattr", 189, 6),
        new("fsetxattr", 190, 7),
        new("setxattrat", 463, 463),
        new("removexattr", 197, 14),
        new("lremovexattr", 198, 15),
        new("fremovexattr", 199, 16),
        new("removexattrat", 466, 466),
        new("io_uring_setup", 425, 425), // No filter sees the operations of a ring.
        new("open_by_handle_at", 304, 265),
    ];

    static bool IsArm => RuntimeInformation.ProcessArchitecture == Architecture.Arm64;

    public static void Apply(AccessRules rules)
    {
        var program = Compile(rules);
        fixed (Instruction* first = program)
        {
            var filter = new Filter((ushort)program.Length, (nint)first);
            if (Syscall(IsArm ? 277 : 317, SetModeFilter, ForAllThreads, &filter) != 0)
            {
                throw new Win32Exception(Marshal.GetLastPInvokeError(), "The kernel refused the seccomp filter.");
            }
        }
    }

    public static Instruction[] Compile(AccessRules rules)
    {
        Call[] denied =
        [
            .. Never,
            .. rules.AllowsNetwork ? [] : Sockets,
            .. rules.AllowsProcesses ? [] : Programs,
            .. rules.Writable.Length > 0 ? [] : FileDetails,
        ];
        List<Instruction> program =
        [
            new(LoadWord, 0, 0, ArchitectureOffset),
            new(JumpIfEqual, 1, 0, IsArm ? 0xc00000b7 : 0xc000003e),
            new(Return, 0, 0, FailWithAccessDenied),
            new(LoadWord, 0, 0, NumberOffset),
            new(JumpIfAtLeast, 0, 1, X32Calls),
            new(Return, 0, 0, FailWithAccessDenied),
        ];
        foreach (var call in denied)
        {
            if ((IsArm ? call.Arm64 : call.X64) is { } number)
            {
                program.Add(new(JumpIfEqual, 0, 1, number));
                program.Add(new(Return, 0, 0, FailWithAccessDenied));
            }
        }

        return [.. program, new(Return, 0, 0, Allow)];
    }

    [LibraryImport("libc", EntryPoint = "syscall", SetLastError = true)]
    private static partial nint Syscall(nint number, nint operation, nint flags, Filter* filter);

    /// <summary>A system call, with its number on x64, and on arm64 if it exists there.</summary>
    sealed record Call(string Name, uint X64, uint? Arm64);

    public readonly record struct Instruction(ushort Code, byte SkipIfTrue, byte SkipIfFalse, uint Operand);

    readonly record struct Filter(ushort Length, nint Instructions);
}
