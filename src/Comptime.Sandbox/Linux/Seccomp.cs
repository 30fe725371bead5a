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

    // Each call has one number on x64 and another on arm64. Null marks a call that arm64 does not have.
    static readonly (uint X64, uint? Arm64)[] Sockets = [(41, 198)];
    static readonly (uint X64, uint? Arm64)[] Programs = [(59, 221), (322, 281)]; // execve, execveat

    /// <summary>What copying or dating an allowed file needs.</summary>
    static readonly (uint X64, uint? Arm64)[] FileDetails = [(91, 52), (280, 88), (76, 45)]; // fchmod, utimensat, truncate

    static readonly (uint X64, uint? Arm64)[] Never =
    [
        (90, null),
        (268, 53),
        (452, 452), // chmod, fchmodat, fchmodat2
        (92, null),
        (93, 55),
        (94, null),
        (260, 54), // chown, fchown, lchown, fchownat
        (132, null),
        (235, null),
        (261, null), // utime, utimes, futimesat
        (188, 5),
        (189, 6),
        (190, 7),
        (463, 463), // setxattr and its variants
        (197, 14),
        (198, 15),
        (199, 16),
        (466, 466), // removexattr and its variants
        (425, 425), // io_uring_setup, whose operations no filter sees
        (304, 265), // open_by_handle_at
    ];

    public static void Apply(AccessRules rules)
    {
        var isArm = RuntimeInformation.ProcessArchitecture == Architecture.Arm64;
        (uint X64, uint? Arm64)[] denied =
        [
            .. Never,
            .. rules.AllowsNetwork ? [] : Sockets,
            .. rules.AllowsProcesses ? [] : Programs,
            .. rules.Writable.Length > 0 ? [] : FileDetails,
        ];
        List<Instruction> program =
        [
            new(LoadWord, 0, 0, ArchitectureOffset),
            new(JumpIfEqual, 1, 0, isArm ? 0xc00000b7 : 0xc000003e),
            new(Return, 0, 0, FailWithAccessDenied),
            new(LoadWord, 0, 0, NumberOffset),
            new(JumpIfAtLeast, 0, 1, X32Calls),
            new(Return, 0, 0, FailWithAccessDenied),
        ];
        foreach (var (x64, arm64) in denied)
        {
            if ((isArm ? arm64 : x64) is { } number)
            {
                program.Add(new(JumpIfEqual, 0, 1, number));
                program.Add(new(Return, 0, 0, FailWithAccessDenied));
            }
        }

        program.Add(new(Return, 0, 0, Allow));
        fixed (Instruction* first = CollectionsMarshal.AsSpan(program))
        {
            var filter = new Filter((ushort)program.Count, (nint)first);
            if (Syscall(isArm ? 277 : 317, SetModeFilter, ForAllThreads, &filter) != 0)
            {
                throw new Win32Exception(Marshal.GetLastPInvokeError(), "The kernel refused the seccomp filter.");
            }
        }
    }

    [LibraryImport("libc", EntryPoint = "syscall", SetLastError = true)]
    private static partial nint Syscall(nint number, nint operation, nint flags, Filter* filter);

    readonly record struct Instruction(ushort Code, byte SkipIfTrue, byte SkipIfFalse, uint Operand);

    readonly record struct Filter(ushort Length, nint Instructions);
}
