namespace Comptime.Platform;

/// <summary>Paths as the file system follows them.</summary>
static class RealPath
{
    const int MaxLinks = 40;

    /// <summary>Resolves <c>..</c> and every link in a full path, whose end need not exist.</summary>
    public static string Of(string path)
    {
        // To ask whether a device is a link would open it.
        var full = WindowsPath.Canonical(Path.GetFullPath(path));
        if (WindowsPath.IsDevice(full))
        {
            return full;
        }

        var links = 0;
        return Follow("", full, ref links);
    }

    public static bool IsWithin(string path, string root)
    {
        var comparison = Disk.IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        if (!path.StartsWith(root, comparison))
        {
            return false;
        }

        return path.Length == root.Length
            || path[root.Length] == Path.DirectorySeparatorChar
            || Path.EndsInDirectorySeparator(root);
    }

    // A '..' in a link's target goes up from where the links before it lead, so a target cannot be tidied first.
    static string Follow(string start, string path, ref int links)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var current = root.Length > 0 ? root : start;
        char[] separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
        foreach (var name in path[root.Length..].Split(separators, StringSplitOptions.RemoveEmptyEntries))
        {
            var next = name switch
            {
                "." => current,
                ".." => Path.GetDirectoryName(current) ?? current,
                _ => Path.Join(current, name),
            };
            if (links < MaxLinks && LinkTarget(next) is { } target)
            {
                links++;
                next = Follow(current, target, ref links);
            }

            current = next;
        }

        return current;
    }

    static string? LinkTarget(string path)
    {
        try
        {
            var target = new FileInfo(path).LinkTarget;
            if (target is null || !OperatingSystem.IsWindows())
            {
                return target;
            }

            // A Windows volume that is mounted in a folder has no better name than that folder's.
            return target.Contains("Volume{") ? null : WindowsPath.Canonical(target);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
