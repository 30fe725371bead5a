namespace Comptime;

/// <summary>
/// Built-in macros that put files into the program. Relative paths start at the project's folder, with <c>/</c> or
/// <c>\</c>.
/// </summary>
public static class Embed
{
    /// <summary>
    /// The text of a file. A byte-order mark decides how it is decoded. Without one, it is in the
    /// <paramref name="encoding"/> of this name, such as <c>windows-1252</c>, or else in UTF-8.
    /// </summary>
    public static string Text(string path, string? encoding = null) => Build.Current.Text(path, encoding);

    /// <summary>The lines of a text file, without their endings.</summary>
    public static IReadOnlyList<string> Lines(string path, string? encoding = null)
    {
        using var reader = new StringReader(Text(path, encoding));
        var lines = new List<string>();
        while (reader.ReadLine() is { } line)
        {
            lines.Add(line);
        }

        return lines;
    }

    /// <summary>A file's bytes, in a new array at each call.</summary>
    public static byte[] Bytes(string path) => Build.Current.Bytes(path);

    /// <summary>A JSON file, or the part at a key path such as <c>routes.1.path</c>, as a typed value.</summary>
    public static T Json<T>(string path, string? keyPath = null) => Build.Current.Json<T>(path, keyPath);

    /// <summary>Each JSON file that the globs match, in the order of <see cref="Paths"/>.</summary>
    public static IReadOnlyList<T> JsonFiles<T>(params string[] globs) =>
        [.. Paths(globs).Select(path => Json<T>(path))];

    /// <summary>
    /// The files that the globs match, as relative paths with <c>/</c>, in ordinal order. Globs know <c>*</c>,
    /// <c>**</c>, <c>?</c>, <c>[a-c]</c>, <c>{a,b}</c> and lists with <c>;</c>. One that starts with <c>!</c> excludes.
    /// </summary>
    public static IReadOnlyList<string> Paths(params string[] globs) => Build.Current.Paths(globs);

    /// <summary>The text of each file that the globs match, by its path.</summary>
    public static IReadOnlyDictionary<string, string> TextFiles(params string[] globs) =>
        Paths(globs).ToDictionary(path => path, path => Text(path));

#if NETSTANDARD2_1
    /// <summary>A file's bytes, with no copy at each call.</summary>
    public static ReadOnlySpan<byte> Span(string path) => Bytes(path);

    /// <summary>The bytes of each file that the globs match, by its path.</summary>
    public static IReadOnlyDictionary<string, ReadOnlyMemory<byte>> Files(params string[] globs) =>
        Paths(globs).ToDictionary(path => path, path => new ReadOnlyMemory<byte>(Bytes(path)));
#endif
}
