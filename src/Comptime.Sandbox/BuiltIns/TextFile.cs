using System.Text;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>Decodes text files without guessing. A byte-order mark decides; without one the encoding is the named one, or UTF-8.</summary>
static class TextFile
{
    const string WayOut = "Save it as UTF-8, or name its encoding, as in Embed.Text(path, \"windows-1252\").";

    // The mark of little-endian UTF-32 starts with that of UTF-16, so it comes first.
    static readonly Encoding[] Marked =
    [
        new UTF8Encoding(true, true),
        new UTF32Encoding(false, true, true),
        new UTF32Encoding(true, true, true),
        new UnicodeEncoding(false, true, true),
        new UnicodeEncoding(true, true, true),
    ];

    public static string Decode(byte[] bytes, string path, string? name)
    {
        var named = name is null ? null : Named(name);
        var marked = Array.Find(Marked, encoding => bytes.AsSpan().StartsWith(encoding.Preamble));
        var encoding = marked ?? named ?? Marked[0];
        try
        {
            return (marked ?? named) is null && LooksLikeUtf16(bytes)
                ? throw MacroFailures.BadInput(
                    $"'{path}' is not UTF-8: it looks like UTF-16 without a byte-order mark. "
                        + "Save it as UTF-8, or name its encoding, as in Embed.Text(path, \"utf-16\")."
                )
                : encoding.GetString(bytes.AsSpan(marked?.Preamble.Length ?? 0));
        }
        catch (DecoderFallbackException error)
        {
            var line = bytes.AsSpan(0, Math.Clamp(error.Index, 0, bytes.Length)).Count((byte)'\n') + 1;
            throw MacroFailures.BadInput(
                $"'{path}' is not valid {encoding.WebName.ToUpperInvariant()} at line {line}. {WayOut}"
            );
        }
    }

    // Such a file is valid UTF-8 as long as it is plain English, but every other character would be a NUL.
    static bool LooksLikeUtf16(byte[] bytes) =>
        bytes.Length >= 4
        && bytes.Length % 2 == 0
        && bytes is [not 0, 0, not 0, 0, ..] or [0, not 0, 0, not 0, ..]
        && bytes.AsSpan().Count((byte)0) * 5 >= bytes.Length * 2;

    static Encoding Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(
                name,
                EncoderFallback.ExceptionFallback,
                DecoderFallback.ExceptionFallback
            ) ?? Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw MacroFailures.BadInput(
                $"'{name}' is not the name of an encoding. Use one such as \"windows-1252\", \"shift_jis\" or \"utf-16\"."
            );
        }
    }
}
