namespace Comptime.Platform;

/// <summary>Paths as the file system follows them.</summary>
static class RealPath
{
    const int MaxLinks = 40;

    /// <summary>Resolves <c>..</c> and every link in a full path, whose end need not exist.</summary>
    public static string Of(string path)
    {
        var links = 0;
        return Follow("", Path.GetFullPath(path), ref links);
    }

    public static bool IsWithin(string path, string root) =>
        path.StartsWith(root, Disk.IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal)
        && (
            path.Length == root.Length
            || path[root.Length] == Path.DirectorySeparatorChar
            || Path.EndsInDirectorySeparator(root)
        );

    // A '..' in a link's target goes up from where the links before it lead, so a target cannot be tidied first.
    static string Follow(string start, string path, ref int links)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var current = root.Length > 0 ? root : start;
        foreach (
            var name in path[root.Length..]
                .Split(
                    [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar],
                    StringSplitOptions.RemoveEmptyEntries
                )
        )
        {
            var next = name switch
            {
                "." => current,
                ".." => Path.GetDirectoryName(current) ?? current,
                _ => Path.Join(current, name),
            };
            current = LinkTarget(next) is { } target && ++links <= MaxLinks ? Follow(current, target, ref links) : next;
        }

        return current;
    }

    static string? LinkTarget(string path)
    {
        try
        {
            // A Windows volume that is mounted in a folder has no better name than that folder's.
            return
                new FileInfo(path).LinkTarget is { } target
                && !(OperatingSystem.IsWindows() && target.Contains("Volume{"))
                ? target
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
