using System.Text;

namespace Comptime.Tasks;

/// <summary>
/// Spares a project without macros the engine. It looks only at text, so it may find a macro where there is none, but
/// it never misses one.
/// </summary>
static class MacroScan
{
    /// <summary>Every marker's name starts with this, so the task needs no list of them.</summary>
    const string MarkerPrefix = "Comptime";

    const string AttachMarker = "ComptimeAttach";
    const string AttachExportPrefix = "Comptime.Attach.v";

    /// <summary>The markers of macros that declare something, and so run for an editor.</summary>
    static readonly string[] DeclaringMarkers = ["ComptimeSource", "ComptimeConst", AttachMarker];

    /// <summary>A library records each macro that it exports under a key that starts with one of these.</summary>
    static readonly string[] ExportPrefixes = ["Comptime.Macro.v", AttachExportPrefix];

    /// <summary>The directive, the types of the built-in macros, and the type that opens the model.</summary>
    static readonly string[] MacroWords = ["use macro", "ThisBuild", "Embed", "Git", "MacroType"];

    /// <summary>Reads any bytes, one to a character.</summary>
    static readonly Encoding Latin1 = Encoding.GetEncoding(28591);

    /// <summary>
    /// Looks only at the sources that the last build had to rewrite, where a macro most likely is. That saves about
    /// 50 ms if 500 other files come first.
    /// </summary>
    public static bool StillHoldsMacro(CompilationInputs compilation, NamedValue[] lastCopies)
    {
        var sources = new HashSet<string>(compilation.Sources);
        return Array.Exists(lastCopies, copy => sources.Contains(copy.Name) && MayHoldMacro(copy.Name));
    }

    public static bool MayUseMacros(CompilationInputs compilation) =>
        Array.Exists(compilation.Sources, MayHoldMacro)
        || Array.Exists(compilation.AdditionalFiles, file => IsRazor(file) && MayHoldMacro(file))
        || Array.Exists(compilation.References, MayExportMacro);

    public static bool MayHoldMacro(string sourceFile)
    {
        if (!File.Exists(sourceFile))
        {
            return false;
        }

        // Importing the namespace is not yet a use of it.
        var text = File.ReadAllText(sourceFile).Replace("using Comptime;", "").Replace("using global::Comptime;", "");
        if (HasWord(text, MarkerPrefix, mayGoOn: true))
        {
            return true;
        }

        foreach (var word in MacroWords)
        {
            if (HasWord(text, word, mayGoOn: false))
            {
                return true;
            }
        }

        return false;
    }

    public static bool MayHoldDeclaringMacro(string sourceFile) => HasMarker(sourceFile, DeclaringMarkers);

    public static bool MayHoldAttachedMacro(string sourceFile) => HasMarker(sourceFile, [AttachMarker]);

    public static bool MayExportAttachedMacro(string assemblyFile) => HasRecord(assemblyFile, [AttachExportPrefix]);

    public static bool IsRazor(string file) => Path.GetExtension(file) is ".razor" or ".cshtml";

    static bool MayExportMacro(CompilerReference reference) =>
        reference.Framework.Length == 0 && HasRecord(reference.Path, ExportPrefixes);

    static bool HasMarker(string sourceFile, string[] markers)
    {
        if (!File.Exists(sourceFile))
        {
            return false;
        }

        var text = File.ReadAllText(sourceFile);
        return Array.Exists(markers, marker => HasWord(text, marker, mayGoOn: true));
    }

    static bool HasRecord(string assemblyFile, string[] prefixes)
    {
        if (!File.Exists(assemblyFile))
        {
            return false;
        }

        var content = Latin1.GetString(File.ReadAllBytes(assemblyFile));
        return Array.Exists(prefixes, content.Contains);
    }

    /// <summary>Whether a name in the text is this word or, if it may go on, starts with it.</summary>
    static bool HasWord(string text, string word, bool mayGoOn)
    {
        var start = text.IndexOf(word, StringComparison.Ordinal);
        while (start >= 0)
        {
            var startsName = !IsPartOfName(text, start - 1);
            var endsName = !IsPartOfName(text, start + word.Length);
            if (startsName && (endsName || mayGoOn))
            {
                return true;
            }

            start = text.IndexOf(word, start + 1, StringComparison.Ordinal);
        }

        return false;
    }

    static bool IsPartOfName(string text, int index)
    {
        if (index < 0 || index >= text.Length)
        {
            return false;
        }

        return char.IsLetterOrDigit(text[index]) || text[index] == '_';
    }
}
