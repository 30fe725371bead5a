using System.Text;

namespace Comptime.Platform;

/// <summary>
/// Where a snapshot is, and what its bytes mean. Users commit these files, so every later release must read them alike.
/// </summary>
static class SnapshotFile
{
    public const string FolderName = "comptime-snapshots";

    const char ByteOrderMark = '\uFEFF';
    const string ReservedCharacters = "<>:\"|?*";

    static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    /// <summary>Whether a name stays in the folder, and can be checked out on every system.</summary>
    public static bool IsValidName(string name) => Array.TrueForAll(name.Split('/', '\\'), IsValidSegment);

    /// <summary>The path of a snapshot from the project's folder.</summary>
    public static string RelativePath(string name) => $"{FolderName}/{name.Replace('\\', '/')}";

    /// <exception cref="EncoderFallbackException">The text holds half of a surrogate pair.</exception>
    public static byte[] Encode(string text)
    {
        // Reading drops one mark, so a text that starts with one needs a second.
        if (text.StartsWith(ByteOrderMark))
        {
            return Utf8.GetBytes(ByteOrderMark + text);
        }

        return Utf8.GetBytes(text);
    }

    /// <returns>The text, or null if the bytes are not UTF-8.</returns>
    public static string? Decode(byte[] bytes)
    {
        if (!System.Text.Unicode.Utf8.IsValid(bytes))
        {
            return null;
        }

        var text = Utf8.GetString(bytes);
        return text.StartsWith(ByteOrderMark) ? text[1..] : text;
    }

    // Windows drops dots from the end of a name, so its rule refuses '.' and '..' too.
    static bool IsValidSegment(string segment) =>
        segment.Length > 0
        && !segment.Any(character => char.IsControl(character) || ReservedCharacters.Contains(character))
        && !WindowsPath.NeedsPrefix(segment)
        && !segment.Equals(".git", StringComparison.OrdinalIgnoreCase);
}
