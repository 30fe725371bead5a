using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Analyzers;

/// <summary>
/// Hides the warnings that something is unused, never written or not checked for null, where the code that did so has
/// been removed.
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
        "CA1812", // An internal class is never instantiated.
        "CA1822", // A member could be static.
        "CA1823", // A private field is never used.
        "IDE0005", // A using directive is not needed.
        "IDE0032", // A field could be an auto property.
        "IDE0044", // A field could be readonly.
        "IDE0051", // A private member is never used.
        "IDE0052", // A private member is never read.
        "IDE0059", // An assigned value is never read.
        "IDE0060", // A parameter is never used.
        "IDE0390", // An async method could be synchronous.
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
            if (warning.Location.IsInSource && SubjectsOf(warning, context).Any(removedNames.Contains))
            {
                var descriptor = SupportedSuppressions.First(known => known.SuppressedDiagnosticId == warning.Id);
                context.ReportSuppression(Suppression.Create(descriptor, warning));
            }
        }
    }

    static SuppressionDescriptor Describe(string warningId) =>
        new("CTS" + warningId, warningId, "Code that Comptime removed was using this.");

    /// <summary>What a warning is about, spelled as in the list of removed names.</summary>
    static IEnumerable<string> SubjectsOf(Diagnostic warning, SuppressionAnalysisContext context)
    {
        var tree = warning.Location.SourceTree!;
        var span = warning.Location.SourceSpan;
        var root = tree.GetRoot(context.CancellationToken);
        if (AnalyzerHints.NullWarnings.Contains(warning.Id))
        {
            return [AnalyzerHints.NullWarningKey(root.FindNode(span))];
        }

        // One warning covers a whole run of using directives.
        var directives = root.DescendantNodes(span).OfType<UsingDirectiveSyntax>().ToList();
        if (directives.Count > 0)
        {
            var model = context.GetSemanticModel(tree);
            return directives.Select(directive => NameImportedBy(directive, model, context.CancellationToken));
        }

        return [IdentifierAt(root.FindToken(span.Start)).ValueText];
    }

    static string NameImportedBy(UsingDirectiveSyntax directive, SemanticModel model, CancellationToken cancellation)
    {
        if (directive.Alias is not null)
        {
            return directive.Alias.Name.Identifier.ValueText;
        }

        var imported = model.GetSymbolInfo(directive.NamespaceOrType, cancellation).Symbol;
        if (imported is INamespaceSymbol)
        {
            return imported.ToDisplayString();
        }

        return imported?.Name ?? "";
    }

    // Some warnings start at a modifier.
    static SyntaxToken IdentifierAt(SyntaxToken token) =>
        token.Parent switch
        {
            MethodDeclarationSyntax method => method.Identifier,
            FieldDeclarationSyntax field => field.Declaration.Variables[0].Identifier,
            _ => token,
        };
}
