using System.Text;

namespace Comptime.Tasks;

/// <summary>
/// Spares a project without macros the engine. It looks only at text, so it may find one where there is none, but never the reverse.
/// </summary>
static class MacroScan
{
    static readonly string[] Words =
    [
        "Comptime",
        "ComptimeAttribute",
        "use macro",
        "ThisBuild",
        "Embed",
        "Git",
        .. new[] { "Const", "Source", "Expand", "Finish", "Literal" }.SelectMany(role =>
            new[] { $"Comptime{role}", $"Comptime{role}Attribute" }
        ),
    ];

    /// <summary>Latin-1 reads any bytes, one to a character.</summary>
    static readonly Encoding Bytes = Encoding.GetEncoding(28591);

    public static bool FindsAny(BuildRequest request) =>
        FindsAny(
            request.Sources.Concat(
                request.AdditionalFiles.Where(file => Path.GetExtension(file) is ".razor" or ".cshtml")
            )
        )
        || request.References.Any(reference =>
            reference.Framework.Length == 0
            && File.Exists(reference.Path)
            && Bytes.GetString(File.ReadAllBytes(reference.Path)).Contains("Comptime.Macro.v")
        );

    public static bool FindsAny(IEnumerable<string> sources) => sources.Where(File.Exists).Any(MayHoldMacro);

    // Importing the namespace is not yet a use of it.
    static bool MayHoldMacro(string path) =>
        File.ReadAllText(path).Replace("using Comptime;", "").Replace("using global::Comptime;", "") is var text
        && Array.Exists(Words, word => HasWord(text, word));

    static bool HasWord(string text, string word)
    {
        for (var at = -1; (at = text.IndexOf(word, at + 1, StringComparison.Ordinal)) >= 0; )
        {
            if (!IsLetter(text, at - 1) && !IsLetter(text, at + word.Length))
            {
                return true;
            }
        }

        return false;
    }

    static bool IsLetter(string text, int index) =>
        index >= 0 && index < text.Length && (char.IsLetterOrDigit(text[index]) || text[index] == '_');
}
