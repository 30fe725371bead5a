using System.Runtime.InteropServices;
using System.Text;

namespace Comptime.Engine.Evaluate.Linux;

/// <summary>The functions of Linux that confining a process takes. A result below zero is an error.</summary>
static unsafe partial class Libc
{
    /// <returns>The file's inode number, or 0 if there is no such file.</returns>
    public static ulong InodeOf(string path)
    {
        const int FromCurrentFolder = -100; // AT_FDCWD
        const int WantInode = 0x100; // STATX_INO

        // Unlike that of stat, the result of statx has one layout everywhere.
        const int WordsInResult = 32;
        const int IndexOfInode = 4;

        var statx = RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? 291 : 332;
        var status = stackalloc ulong[WordsInResult];
        fixed (byte* name = Encoding.UTF8.GetBytes(path + '\0'))
        {
            var result = Syscall(statx, FromCurrentFolder, (nint)name, 0, WantInode, (nint)status);
            return result == 0 ? status[IndexOfInode] : 0;
        }
    }

    [LibraryImport("libc", EntryPoint = "syscall", SetLastError = true)]
    public static partial nint Syscall(nint number, nint first, nint second, nint third, nint fourth, nint fifth = 0);

    [LibraryImport("libc", EntryPoint = "prctl", SetLastError = true)]
    public static partial int Prctl(int option, nint second, nint third, nint fourth, nint fifth);

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "close")]
    public static partial int Close(int descriptor);
}
