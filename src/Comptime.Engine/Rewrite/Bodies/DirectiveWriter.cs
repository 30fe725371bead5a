using System.Text;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Bodies;

/// <summary>Writes the directives that switch between written code and the user's own, in one file.</summary>
sealed class DirectiveWriter
{
    readonly SemanticModel model;
    readonly SyntaxTree tree;
    readonly List<PragmaWarningDirectiveTriviaSyntax> pragmas;
    readonly List<int> pragmaPositions;
    readonly bool namesFiles;
    readonly bool hasNullable;

    public DirectiveWriter(SemanticModel model)
    {
        this.model = model;
        tree = model.SyntaxTree;
        var directives = SourceEdits.ActiveDirectives(tree.GetRoot()).ToList();
        pragmas = [.. directives.OfType<PragmaWarningDirectiveTriviaSyntax>()];
        pragmaPositions = pragmas.ConvertAll(pragma => pragma.SpanStart);
        namesFiles = directives.OfType<LineOrSpanDirectiveTriviaSyntax>().Any(line => line.File.Text.Length > 0);
        hasNullable = ((CSharpParseOptions)tree.Options).LanguageVersion >= LanguageVersion.CSharp8;
        PinnedDefaults = [.. LineNumbering.PinDefaults(tree.GetRoot())];
    }

    /// <summary>The changes that keep each <c>#line default</c> from counting the added lines.</summary>
    public List<TextChange> PinnedDefaults { get; }

    /// <summary>Starts code that has no warnings, and that the debugger steps over.</summary>
    /// <param name="place">The user's line that it takes its number from, for messages and caller information.</param>
    public string StartWritten(FileLinePositionSpan place) => $"{Silence()}{HiddenLine(place)}\n";

    /// <summary>Starts code that has no warnings, on the lines of the user's code at a position.</summary>
    public string StartWrittenAt(int position) => Silence() + LineAt(position, lead: "");

    /// <summary>Goes on with the line, column, nullable context and warnings that hold at a position.</summary>
    /// <param name="position">The place in the file.</param>
    /// <param name="lead">Code that goes just before that column.</param>
    /// <param name="warns">False for a repeated copy, whose warnings have been given already.</param>
    public string Resume(int position, string lead = "", bool warns = true) =>
        NullableAt(position) + (warns ? PragmasAt(position) : "\n#pragma warning disable") + LineAt(position, lead);

    public FileLinePositionSpan PlaceOf(int position) => tree.GetMappedLineSpan(new TextSpan(position, 0));

    string Silence()
    {
        var nullable = hasNullable ? "\n#nullable enable annotations\n#nullable disable warnings" : "";
        return nullable + "\n#pragma warning disable";
    }

    string LineAt(int position, string lead)
    {
        var place = PlaceOf(position);
        var start = place.StartLinePosition;
        var isHidden = tree.GetLineVisibility(position) == LineVisibility.Hidden;
        var line = isHidden ? HiddenLine(place) : $"\n#line {start.Line + 1}{FileOf(place)}";
        return $"{line}\n{lead.PadLeft(start.Character)}";
    }

    // '#line hidden' takes a line itself.
    string HiddenLine(FileLinePositionSpan place) =>
        $"\n#line {Math.Max(place.StartLinePosition.Line, 1)}{FileOf(place)}\n#line hidden";

    string FileOf(FileLinePositionSpan place)
    {
        if (!namesFiles)
        {
            return "";
        }

        return $" \"{(place.HasMappedPath ? place.Path : Path.GetFileName(tree.FilePath))}\"";
    }

    string NullableAt(int position)
    {
        if (!hasNullable)
        {
            return "";
        }

        var context = model.GetNullableContext(position);
        var annotations = Setting(context.AnnotationsInherited(), context.AnnotationsEnabled());
        var warnings = Setting(context.WarningsInherited(), context.WarningsEnabled());
        if (annotations == warnings)
        {
            return $"\n#nullable {warnings}";
        }

        return $"\n#nullable {annotations} annotations\n#nullable {warnings} warnings";
    }

    static string Setting(bool isInherited, bool isEnabled)
    {
        if (isInherited)
        {
            return "restore";
        }

        return isEnabled ? "enable" : "disable";
    }

    /// <summary>Repeats the pragmas before a position, from the last one that is about all warnings.</summary>
    string PragmasAt(int position)
    {
        var found = pragmaPositions.BinarySearch(position);
        var count = found < 0 ? ~found : found;
        var lastAboutAll = count == 0 ? -1 : pragmas.FindLastIndex(count - 1, pragma => pragma.ErrorCodes.Count == 0);
        var text = new StringBuilder();
        if (lastAboutAll < 0)
        {
            text.Append("\n#pragma warning restore");
        }

        foreach (var pragma in pragmas[Math.Max(lastAboutAll, 0)..count])
        {
            text.Append('\n').Append(pragma.ToString().TrimEnd());
        }

        return text.ToString();
    }
}
