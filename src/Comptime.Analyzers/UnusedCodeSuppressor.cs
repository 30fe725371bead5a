using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Analyzers;

/// <summary>
/// Hides the compiler's warnings that something is unused, never written or not checked for null, where the code that
/// did so has been removed. <see cref="RewritingSuppressor"/> does the same for analyzers.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
sealed class UnusedCodeSuppressor : DiagnosticSuppressor
{
    static readonly string[] UnusedCodeWarnings =
    [
        "CS0067", // An event is never used.
        "CS0168", // A variable is never used.
        "CS0169", // A field is never used.
        "CS0219", // A variable is assigned, but never read.
        "CS0414", // A field is assigned, but never read.
        "CS0649", // A field is never assigned.
        "CS8321", // A local function is never used.
        "CS9113", // A primary constructor's parameter is never read.
    ];

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } =
    [.. UnusedCodeWarnings.Concat(AnalyzerHints.NullWarnings).Select(Describe)];

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        var removedNames = AnalyzerHints.RemovedNames(context.Options.AnalyzerConfigOptionsProvider);
        if (removedNames is null)
        {
            return;
        }

        foreach (var warning in context.ReportedDiagnostics)
        {
            if (warning.Location.IsInSource && removedNames.Contains(SubjectOf(warning, context)))
            {
                var descriptor = SupportedSuppressions.First(known => known.SuppressedDiagnosticId == warning.Id);
                context.ReportSuppression(Suppression.Create(descriptor, warning));
            }
        }
    }

    static SuppressionDescriptor Describe(string warningId) =>
        new("CTS" + warningId, warningId, "Code that Comptime removed was using this.");

    /// <summary>What a warning is about, spelled as in the list of removed names.</summary>
    static string SubjectOf(Diagnostic warning, SuppressionAnalysisContext context)
    {
        var span = warning.Location.SourceSpan;
        var root = warning.Location.SourceTree!.GetRoot(context.CancellationToken);
        if (AnalyzerHints.NullWarnings.Contains(warning.Id))
        {
            return AnalyzerHints.NullWarningKey(root.FindNode(span));
        }

        return root.FindToken(span.Start).ValueText;
    }
}
