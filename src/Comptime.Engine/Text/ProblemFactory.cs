using System.Globalization;

namespace Comptime.Engine.Text;

/// <summary>Makes problems at the user's own file and line.</summary>
static class ProblemFactory
{
    public static Problem At(Location location, string code, string message, bool isWarning = false)
    {
        var (file, line, column) = SourcePosition.Of(location);
        return new(code, message.ReplaceLineEndings(" "), file, line, column, isWarning);
    }

    public static Problem Of(Diagnostic diagnostic) =>
        At(
            diagnostic.Location,
            diagnostic.Id,
            diagnostic.GetMessage(CultureInfo.InvariantCulture),
            diagnostic.Severity != DiagnosticSeverity.Error
        );

    /// <summary>What the compiler would refuse in a part of a file, but for the bare directive, which is never shown to it.</summary>
    public static IEnumerable<Diagnostic> ErrorsIn(SemanticModel model, TextSpan span) =>
        model
            .GetDiagnostics(span)
            .Where(diagnostic =>
                diagnostic.Severity == DiagnosticSeverity.Error
                && span.IntersectsWith(diagnostic.Location.SourceSpan)
                && !Markers.IsBareDirective(model.SyntaxTree.GetRoot().FindNode(diagnostic.Location.SourceSpan).Parent)
            );

    /// <summary>Code as a message shows it: on one line, and not too long.</summary>
    public static string Quote(string code) =>
        string.Join(' ', code.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)) is var line
        && line.Length > 300
            ? $"`{line[..300]}…`"
            : $"`{line}`";
}
