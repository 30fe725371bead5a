using System.Collections.Concurrent;

namespace Comptime.Engine.Evaluate.Linux;

/// <summary>
/// Finds the file systems on which Landlock denies what its rules allow. A rule is tied to an inode in memory, and some
/// shared folders, such as 9p under WSL and Docker Desktop's mounts, use another inode for the next access.
/// </summary>
/// <param name="isDeniedDespiteRule">Whether a rule for the first path fails to let the second be read.</param>
sealed class LandlockProbe(Func<string, string, bool> isDeniedDespiteRule)
{
    /// <summary>Whether rules work, for each file system that has been tried.</summary>
    readonly ConcurrentDictionary<ulong, bool> worksByDevice = [];

    /// <returns>The first of the paths that the kernel would deny in spite of a rule, or null.</returns>
    public string? FindUnsupportedPath(IEnumerable<string> paths) => paths.FirstOrDefault(path => !Supports(path));

    bool Supports(string path)
    {
        // Opening a device or a pipe could wait, or have effects.
        if (Libc.StatusOf(path) is not { } status || !(status.IsFolder || status.IsPlainFile))
        {
            return true;
        }

        if (worksByDevice.TryGetValue(status.Device, out var works))
        {
            return works;
        }

        if (!Libc.CanRead(path))
        {
            return true;
        }

        var file = status.IsFolder ? FindReadableFile(path) : path;
        if (file is null)
        {
            // A folder without files proves too little to speak for its whole file system.
            return Allows(path, path);
        }

        // On 9p a folder's rule works for as long as some process is in the folder, so a file's own rule is tried too.
        works = Allows(path, file) && Allows(file, file);
        worksByDevice[status.Device] = works;
        return works;
    }

    // A file that an editor replaces between the rule and the read is denied on any file system, but hardly twice.
    bool Allows(string granted, string opened)
    {
        const int Attempts = 2;
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            if (!isDeniedDespiteRule(granted, opened))
            {
                return true;
            }
        }

        return false;
    }

    // A link may lead out of the folder, where a denial would be right.
    static string? FindReadableFile(string folder)
    {
        var withoutLinks = new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint };
        return Directory.EnumerateFiles(folder, "*", withoutLinks).FirstOrDefault(Libc.CanReadPlainFile);
    }
}
