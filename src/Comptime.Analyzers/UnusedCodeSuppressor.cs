using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Analyzers;

/// <summary>
/// Hides the warnings that something is unused, never written or not checked for null, where the code that did so has been removed.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
sealed class UnusedCodeSuppressor : DiagnosticSuppressor
{
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } =
    [
        .. "CS0067 CS0168 CS0169 CS0219 CS0414 CS0649 CS8321 CS9113"
            .Split(' ')
            .Concat("CA1812 CA1822 CA1823 IDE0005 IDE0032 IDE0044 IDE0051 IDE0052 IDE0059 IDE0060 IDE0390".Split(' '))
            .Concat(AnalyzerHints.NullWarnings)
            .Select(id => new SuppressionDescriptor("CTS" + id, id, "Code that Comptime removed was using this.")),
    ];

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        if (AnalyzerHints.RemovedNames(context.Options.AnalyzerConfigOptionsProvider) is not { } names)
        {
            return;
        }

        foreach (
            var diagnostic in context.ReportedDiagnostics.Where(diagnostic =>
                diagnostic.Location.IsInSource && NamesAt(diagnostic, context).Any(names.Contains)
            )
        )
        {
            context.ReportSuppression(
                Suppression.Create(
                    SupportedSuppressions.First(suppression => suppression.SuppressedDiagnosticId == diagnostic.Id),
                    diagnostic
                )
            );
        }
    }

    // One warning covers a whole run of using directives.
    static IEnumerable<string> NamesAt(Diagnostic diagnostic, SuppressionAnalysisContext context)
    {
        var location = diagnostic.Location;
        var root = location.SourceTree!.GetRoot(context.CancellationToken);
        if (AnalyzerHints.NullWarnings.Contains(diagnostic.Id))
        {
            return [AnalyzerHints.NullKey(root.FindNode(location.SourceSpan))];
        }

        var model = context.GetSemanticModel(location.SourceTree);
        return root.DescendantNodes(location.SourceSpan)
            .OfType<UsingDirectiveSyntax>()
            .Select(directive =>
                directive.Alias?.Name.Identifier.ValueText
                ?? model.GetSymbolInfo(directive.NamespaceOrType, context.CancellationToken).Symbol switch
                {
                    INamespaceSymbol space => space.ToDisplayString(),
                    var type => type?.Name ?? "",
                }
            )
            .DefaultIfEmpty(NameAt(root.FindToken(location.SourceSpan.Start)).ValueText);
    }

    // Some warnings start at a modifier.
    static SyntaxToken NameAt(SyntaxToken token) =>
        token.Parent switch
        {
            MethodDeclarationSyntax method => method.Identifier,
            FieldDeclarationSyntax field => field.Declaration.Variables[0].Identifier,
            _ => token,
        };
}
