using System.Globalization;

namespace Comptime.Engine.Text;

/// <summary>Makes problems at the user's own file and line.</summary>
static class ProblemFactory
{
    const int MaxQuoteLength = 300;

    /// <summary>How much of a long line a message shows before the error.</summary>
    const int QuoteLeadIn = 150;

    public static Problem At(Location location, string code, string message, bool isWarning = false)
    {
        var position = SourcePosition.Of(location);
        return new(code, message.ReplaceLineEndings(" "), position.File, position.Line, position.Column, isWarning);
    }

    public static Problem Of(Diagnostic diagnostic)
    {
        var message = diagnostic.GetMessage(CultureInfo.InvariantCulture);
        var isWarning = diagnostic.Severity != DiagnosticSeverity.Error;
        return At(diagnostic.Location, diagnostic.Id, message, isWarning);
    }

    /// <summary>What the compiler would refuse in a part of a file.</summary>
    public static IEnumerable<Diagnostic> ErrorsIn(SemanticModel model, TextSpan span) =>
        model
            .GetDiagnostics(span)
            .Where(error => span.IntersectsWith(error.Location.SourceSpan))
            .Where(IsRefusedByCompiler);

    public static IEnumerable<Diagnostic> SyntaxErrorsIn(SyntaxTree tree) =>
        tree.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

    /// <summary>Whether a diagnostic is an error that will still be there when the compiler gets the code.</summary>
    /// <remarks>
    /// The error at <c>"use macro";</c> does not count, since that is removed before the compiler sees it. Nor does a
    /// warning that the project treats as an error: the compiler reports that one itself, if the code stays.
    /// </remarks>
    public static bool IsRefusedByCompiler(Diagnostic diagnostic) =>
        diagnostic is { Severity: DiagnosticSeverity.Error, IsWarningAsError: false } && !IsAtBareDirective(diagnostic);

    /// <summary>Code as a message shows it: on one line, and not too long.</summary>
    public static string Quote(string code)
    {
        var words = code.Split(separator: (char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var line = string.Join(' ', words);
        if (line.Length > MaxQuoteLength)
        {
            line = line[..MaxQuoteLength] + "…";
        }

        return $"`{line}`";
    }

    /// <summary>The line of some code that holds a position, as a message shows it.</summary>
    public static string QuoteAt(SourceText text, int position)
    {
        var line = text.Lines.GetLineFromPosition(position);
        var start = Math.Max(line.Start, position - QuoteLeadIn);
        var cut = start > line.Start ? "…" : "";
        return Quote(cut + text.ToString(TextSpan.FromBounds(start, Math.Max(start, line.End))));
    }

    /// <summary>The compiler's error as a sentence of a message.</summary>
    public static string ReasonOf(Diagnostic error) =>
        $"{error.Id}: {error.GetMessage(CultureInfo.InvariantCulture).TrimEnd('.')}.";

    static bool IsAtBareDirective(Diagnostic error)
    {
        var node = error.Location.SourceTree?.GetRoot().FindNode(error.Location.SourceSpan);
        return Markers.IsBareDirective(node?.Parent);
    }
}
