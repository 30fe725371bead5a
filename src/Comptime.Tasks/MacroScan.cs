using System.Text;

namespace Comptime.Tasks;

/// <summary>
/// Spares a project without macros the engine. It looks only at text, so it may find one where there is none, but never the reverse.
/// </summary>
static class MacroScan
{
    /// <summary>Every marker's name starts with this, so the task needs no list of them.</summary>
    const string MarkerPrefix = "Comptime";

    static readonly string[] Words = ["use macro", "ThisBuild", "Embed", "Git"];

    /// <summary>Latin-1 reads any bytes, one to a character.</summary>
    static readonly Encoding Bytes = Encoding.GetEncoding(28591);

    public static bool FindsAny(BuildRequest request) =>
        FindsAny(
            request.Compilation.Sources.Concat(
                request.Compilation.AdditionalFiles.Where(file => Path.GetExtension(file) is ".razor" or ".cshtml")
            )
        )
        || request.Compilation.References.Any(reference =>
            reference.Framework.Length == 0
            && File.Exists(reference.Path)
            && Bytes.GetString(File.ReadAllBytes(reference.Path)).Contains("Comptime.Macro.v")
        );

    public static bool FindsAny(IEnumerable<string> sources) => sources.Where(File.Exists).Any(MayHoldMacro);

    // Importing the namespace is not yet a use of it.
    static bool MayHoldMacro(string path) =>
        File.ReadAllText(path).Replace("using Comptime;", "").Replace("using global::Comptime;", "") is var text
        && (
            HasWord(text, MarkerPrefix, isPrefix: true)
            || Array.Exists(Words, word => HasWord(text, word, isPrefix: false))
        );

    static bool HasWord(string text, string word, bool isPrefix)
    {
        for (var at = -1; (at = text.IndexOf(word, at + 1, StringComparison.Ordinal)) >= 0; )
        {
            if (!IsLetter(text, at - 1) && (isPrefix || !IsLetter(text, at + word.Length)))
            {
                return true;
            }
        }

        return false;
    }

    static bool IsLetter(string text, int index) =>
        index >= 0 && index < text.Length && (char.IsLetterOrDigit(text[index]) || text[index] == '_');
}
