using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Comptime.Sandbox.Linux;

/// <summary>
/// Has the kernel refuse the <see cref="SystemCalls"/> that the rules deny, for every thread of this process. The
/// kernel takes them as a small BPF program, which it runs before each system call.
/// </summary>
static unsafe partial class Seccomp
{
    // The operations of BPF.
    const ushort LoadWord = 0x20;
    const ushort JumpIfEqual = 0x15;
    const ushort JumpIfAtLeast = 0x35;
    const ushort Return = 0x06;

    // What the program may return. The low bits of a failure are its errno, here EACCES.
    const uint Allow = 0x7fff0000;
    const uint FailWithAccessDenied = 0x00050000 | 13;

    // Where the program finds the facts of a system call, and what it compares them with.
    const uint NumberOffset = 0;
    const uint ArchitectureOffset = 4;
    const uint Arm64Architecture = 0xc00000b7;
    const uint X64Architecture = 0xc000003e;
    const uint FirstX32Number = 0x40000000;

    // The system call that installs the program, and its arguments.
    const int SeccompOnArm64 = 277;
    const int SeccompOnX64 = 317;
    const int SetModeFilter = 1;
    const int ForAllThreads = 1;

    static bool IsArm64 => RuntimeInformation.ProcessArchitecture == Architecture.Arm64;

    public static void Apply(AccessRules rules)
    {
        var program = Compile(rules);
        fixed (Instruction* first = program)
        {
            var filter = new Filter((ushort)program.Length, (nint)first);
            var result = Syscall(IsArm64 ? SeccompOnArm64 : SeccompOnX64, SetModeFilter, ForAllThreads, &filter);
            if (result != 0)
            {
                throw new Win32Exception(Marshal.GetLastPInvokeError(), "The kernel refused the seccomp filter.");
            }
        }
    }

    public static Instruction[] Compile(AccessRules rules)
    {
        var deny = new Instruction(Return, FailWithAccessDenied);

        // A call that is made as another architecture, or as x32, has another number and would match nothing below.
        List<Instruction> program =
        [
            new(LoadWord, ArchitectureOffset),
            new(JumpIfEqual, SkipIfTrue: 1, SkipIfFalse: 0, IsArm64 ? Arm64Architecture : X64Architecture),
            deny,
            new(LoadWord, NumberOffset),
            new(JumpIfAtLeast, SkipIfTrue: 0, SkipIfFalse: 1, FirstX32Number),
            deny,
        ];
        foreach (var call in SystemCalls.DeniedBy(rules))
        {
            var number = IsArm64 ? call.Arm64 : call.X64;
            if (number is not null)
            {
                program.Add(new Instruction(JumpIfEqual, SkipIfTrue: 0, SkipIfFalse: 1, number.Value));
                program.Add(deny);
            }
        }

        program.Add(new Instruction(Return, Allow));
        return [.. program];
    }

    [LibraryImport("libc", EntryPoint = "syscall", SetLastError = true)]
    private static partial nint Syscall(nint number, nint operation, nint flags, Filter* filter);

    /// <summary>The kernel's <c>sock_filter</c>.</summary>
    public readonly record struct Instruction(ushort Code, byte SkipIfTrue, byte SkipIfFalse, uint Operand)
    {
        /// <summary>An instruction that does not jump.</summary>
        public Instruction(ushort code, uint operand)
            : this(code, SkipIfTrue: 0, SkipIfFalse: 0, operand) { }
    }

    /// <summary>The kernel's <c>sock_fprog</c>.</summary>
    readonly record struct Filter(ushort Length, nint Instructions);
}
