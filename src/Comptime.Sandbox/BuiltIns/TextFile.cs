using System.Text;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>
/// Decodes text files without guessing. A byte-order mark decides; without one the encoding is the named one, or UTF-8.
/// </summary>
static class TextFile
{
    static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);

    // The mark of little-endian UTF-32 starts with that of UTF-16, so it comes first.
    static readonly Encoding[] EncodingsWithMark =
    [
        Utf8,
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
    ];

    public static string Decode(byte[] bytes, string path, string? encodingName)
    {
        // A wrong name is a mistake even where a mark makes it needless.
        var named = encodingName is null ? null : GetEncoding(encodingName);
        var marked = Array.Find(EncodingsWithMark, encoding => bytes.AsSpan().StartsWith(encoding.Preamble));
        if (marked is not null)
        {
            return DecodeAs(marked, bytes, start: marked.Preamble.Length, path);
        }

        if (named is null && LooksLikeUtf16(bytes))
        {
            throw MacroFailures.BadInput(
                $"'{path}' is not UTF-8: it looks like UTF-16 without a byte-order mark. {Advice("utf-16")}"
            );
        }

        return DecodeAs(named ?? Utf8, bytes, start: 0, path);
    }

    static string DecodeAs(Encoding encoding, byte[] bytes, int start, string path)
    {
        try
        {
            return encoding.GetString(bytes.AsSpan(start));
        }
        catch (DecoderFallbackException error)
        {
            var bytesBeforeError = bytes.AsSpan(0, Math.Clamp(error.Index, 0, bytes.Length));
            var line = bytesBeforeError.Count((byte)'\n') + 1;
            var name = encoding.WebName.ToUpperInvariant();
            throw MacroFailures.BadInput($"'{path}' is not valid {name} at line {line}. {Advice("windows-1252")}");
        }
    }

    // Such a file is valid UTF-8 as long as it is plain English, but every other character would be a NUL.
    static bool LooksLikeUtf16(byte[] bytes)
    {
        var startsWithAlternateZeros = bytes is [not 0, 0, not 0, 0, ..] or [0, not 0, 0, not 0, ..];
        if (!startsWithAlternateZeros || bytes.Length % 2 != 0)
        {
            return false;
        }

        // Two bytes in five are enough, which leaves room for some characters of other scripts.
        var zeroCount = bytes.AsSpan().Count((byte)0);
        return zeroCount * 5 >= bytes.Length * 2;
    }

    static Encoding GetEncoding(string name)
    {
        var encoderFallback = EncoderFallback.ExceptionFallback;
        var decoderFallback = DecoderFallback.ExceptionFallback;
        try
        {
            var codePage = CodePagesEncodingProvider.Instance.GetEncoding(name, encoderFallback, decoderFallback);
            return codePage ?? Encoding.GetEncoding(name, encoderFallback, decoderFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw MacroFailures.BadInput(
                $"'{name}' is not the name of an encoding. "
                    + "Use one such as \"windows-1252\", \"shift_jis\" or \"utf-16\"."
            );
        }
    }

    static string Advice(string likelyEncoding) =>
        $"Save it as UTF-8, or name its encoding, as in Embed.Text(path, \"{likelyEncoding}\").";
}
