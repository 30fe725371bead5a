namespace Comptime.Platform;

/// <summary>
/// The other spellings that Windows has for a path. These functions read only the text, and take paths that
/// <see cref="Path.GetFullPath(string)"/> gave, which has turned a name such as <c>NUL</c> into <c>\\.\NUL</c>.
/// On other systems a full path starts with a slash, so they leave it alone.
/// </summary>
static class WindowsPath
{
    const string DevicePrefix = @"\\.\";
    const string SharePrefix = @"UNC\";

    static readonly string[] Prefixes = [DevicePrefix, @"\\?\", @"\??\"];

    public static bool HasPrefix(string path) =>
        Array.Exists(Prefixes, prefix => path.StartsWith(prefix, StringComparison.Ordinal));

    /// <summary>Whether a path names something that is on no drive or share, such as the console or a pipe.</summary>
    public static bool IsDevice(string path) => Canonical(path).StartsWith(DevicePrefix, StringComparison.Ordinal);

    public static bool IsNullDevice(string path) =>
        Canonical(path).Equals(DevicePrefix + "NUL", StringComparison.OrdinalIgnoreCase);

    /// <summary>The spelling for comparing: <c>C:\a</c>, <c>\\server\share\a</c> or <c>\\.\device</c>.</summary>
    public static string Canonical(string path)
    {
        if (!HasPrefix(path))
        {
            return path;
        }

        // Without the backslash, 'C:' is the raw volume and not its root folder.
        var rest = path[DevicePrefix.Length..];
        if (rest is [_, ':', '\\', ..] && char.IsAsciiLetter(rest[0]))
        {
            return rest;
        }

        if (rest.StartsWith(SharePrefix, StringComparison.OrdinalIgnoreCase) && NamesServer(rest[SharePrefix.Length..]))
        {
            return @"\\" + rest[SharePrefix.Length..];
        }

        return DevicePrefix + rest;
    }

    /// <summary>The spelling for opening: without the prefix, unless the file cannot be reached without it.</summary>
    public static string Plain(string path)
    {
        if (!HasPrefix(path))
        {
            return path;
        }

        var canonical = Canonical(path);
        if (canonical.Split('\\').Any(NeedsPrefix))
        {
            return path;
        }

        return canonical;
    }

    // Two backslashes before '.' or '?' would make a prefix again.
    static bool NamesServer(string text) => text.Split('\\')[0] is not ("" or "." or "?");

    // Without a prefix, Windows drops dots and spaces from the end of a name, and takes 'nul.txt' for a device.
    public static bool NeedsPrefix(string name)
    {
        if (name.EndsWith('.') || name.EndsWith(' '))
        {
            return true;
        }

        var stem = name.Split('.', ':')[0].TrimEnd(' ').ToUpperInvariant();
        return stem is "NUL" or "CON" or "PRN" or "AUX" or "CONIN$" or "CONOUT$"
            || stem is ['C', 'O', 'M', _] or ['L', 'P', 'T', _] && char.IsNumber(stem[^1]);
    }
}
