using System.Runtime.InteropServices;
using System.Text;

namespace Comptime.Engine.Evaluate.Linux;

/// <summary>What the kernel knows of a file or folder.</summary>
/// <param name="Inode">Its number in its file system.</param>
/// <param name="Device">The same for all that is on one file system.</param>
/// <param name="IsFolder">Whether it is a folder.</param>
/// <param name="IsPlainFile">Whether it is a file, and no device, pipe or socket.</param>
sealed record FileStatus(ulong Inode, ulong Device, bool IsFolder, bool IsPlainFile);

/// <summary>The functions of Linux that confining a process takes. A result below zero is an error.</summary>
static unsafe partial class Libc
{
    public const int CloseOnExec = 0x80000; // O_CLOEXEC

    /// <returns>The file's inode number, or 0 if there is no such file.</returns>
    public static ulong InodeOf(string path) => StatusOf(path)?.Inode ?? 0;

    /// <returns>The status of what a path leads to, or null if there is no such file.</returns>
    public static FileStatus? StatusOf(string path)
    {
        const int FromCurrentFolder = -100; // AT_FDCWD
        const int WantTypeAndInode = 0x101; // STATX_TYPE | STATX_INO
        const int TypeMask = 0xf000; // S_IFMT
        const int FolderType = 0x4000; // S_IFDIR
        const int PlainFileType = 0x8000; // S_IFREG

        // Unlike that of stat, the result of statx has one layout everywhere.
        const int WordsInResult = 32;
        const int IndexOfMode = 3; // In the upper half of the word.
        const int IndexOfInode = 4;
        const int IndexOfDevice = 17;

        var statx = RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? 291 : 332;
        var status = stackalloc ulong[WordsInResult];
        fixed (byte* name = Encoding.UTF8.GetBytes(path + '\0'))
        {
            if (Syscall(statx, FromCurrentFolder, (nint)name, 0, WantTypeAndInode, (nint)status) != 0)
            {
                return null;
            }
        }

        var type = (status[IndexOfMode] >> 32) & TypeMask;
        return new FileStatus(status[IndexOfInode], status[IndexOfDevice], type == FolderType, type == PlainFileType);
    }

    public static bool CanReadPlainFile(string path) => StatusOf(path) is { IsPlainFile: true } && CanRead(path);

    public static bool CanRead(string path) => ErrorOfReading(path) == 0;

    /// <returns>The errno of opening a file or folder to read it, or 0 if that works.</returns>
    public static int ErrorOfReading(string path)
    {
        var descriptor = Open(path, CloseOnExec);
        if (descriptor < 0)
        {
            return Marshal.GetLastPInvokeError();
        }

        _ = Close(descriptor);
        return 0;
    }

    [LibraryImport("libc", EntryPoint = "syscall", SetLastError = true)]
    public static partial nint Syscall(nint number, nint first, nint second, nint third, nint fourth, nint fifth = 0);

    [LibraryImport("libc", EntryPoint = "prctl", SetLastError = true)]
    public static partial int Prctl(int option, nint second, nint third, nint fourth, nint fifth);

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "close")]
    public static partial int Close(int descriptor);
}
