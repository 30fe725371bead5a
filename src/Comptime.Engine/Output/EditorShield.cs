using System.Runtime.CompilerServices;
using Comptime.Engine.Text;

namespace Comptime.Engine.Output;

/// <summary>
/// The lines around a build's source file that make it empty for an editor. csharp-ls adds each new C# file under a
/// project's folder, so it would see every type of a copy twice.
/// </summary>
/// <remarks>
/// The symbol is the editor's, so a build's options stay as they are, and no way to run the compiler can lose the code.
/// </remarks>
sealed record EditorShield(string Start, string End)
{
    /// <summary>Only a design-time build defines it, in Comptime.Compile.targets.</summary>
    public const string Symbol = "COMPTIME_EDITOR_VIEW";

    static readonly EditorShield DisabledText = new($"#if !{Symbol}\n", "\n#endif\n");

    /// <summary>To look through the output of 300 Razor components again takes about 0.3 s.</summary>
    static readonly ConditionalWeakTable<SyntaxTree, EditorShield> ShieldsByTree = [];

    /// <summary>How many lines it puts above the code.</summary>
    public int LinesAbove => Start.Count(letter => letter == '\n');

    public static EditorShield For(SyntaxTree code) => ShieldsByTree.GetValue(code, Choose);

    public string Around(string code) => Start + code + End;

    /// <summary>The code of a file that <see cref="Around"/> has made.</summary>
    public static string CodeIn(string file)
    {
        var lineCount = 0;
        if (file.StartsWith(DisabledText.Start, StringComparison.Ordinal))
        {
            lineCount = DisabledText.LinesAbove;
        }
        else if (file.StartsWith($"#if {Symbol}\n", StringComparison.Ordinal))
        {
            lineCount = Between("", "").LinesAbove;
        }

        return string.Join('\n', file.TrimEnd('\n').Split('\n').Skip(lineCount).SkipLast(lineCount));
    }

    static EditorShield Choose(SyntaxTree code)
    {
        if (!HasTextLikeDirective(code))
        {
            return DisabledText;
        }

        // Disabled text has no strings, so '# Title' in one would be a bad directive, and '#endif' would end it.
        var text = code.ToString();
        if (!text.Contains("*/", StringComparison.Ordinal))
        {
            return Between("/*", "*/");
        }

        var quotes = "\"\"\"";
        while (text.Contains(quotes, StringComparison.Ordinal))
        {
            quotes += quotes;
        }

        return Between($"file static class Hidden {{ public const string Code = {quotes}", $"{quotes}; }}");
    }

    // For an editor, the two directives in the middle are part of the comment or the string.
    static EditorShield Between(string opening, string closing) =>
        new($"#if {Symbol}\n{opening}\n#endif\n", $"\n#if {Symbol}\n{closing}\n#endif\n");

    static bool HasTextLikeDirective(SyntaxTree code)
    {
        var directives = SourceEdits.Directives(code.GetRoot()).Where(trivia => trivia.IsDirective);
        var directiveStarts = directives.Select(directive => directive.SpanStart).ToHashSet();
        var text = code.GetText();
        foreach (var line in text.Lines)
        {
            var start = line.Start;
            while (start < line.End && char.IsWhiteSpace(text[start]))
            {
                start++;
            }

            if (start < line.End && text[start] == '#' && !directiveStarts.Contains(start))
            {
                return true;
            }
        }

        return false;
    }
}
