using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Analyzers;

/// <summary>Hides the warning that a struct has fields in several parts, if only written code makes that so.</summary>
/// <remarks>The compiler reports it at the user's own part, where no directive in a written file counts.</remarks>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
sealed class WrittenFieldSuppressor : DiagnosticSuppressor
{
    static readonly SuppressionDescriptor FieldOrder = new(
        "CTS0282",
        "CS0282",
        "A macro wrote the other parts. Their fields come after those that were declared by hand."
    );

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions => [FieldOrder];

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (var warning in context.ReportedDiagnostics)
        {
            if (warning.Location.SourceTree is not { } tree)
            {
                continue;
            }

            var declaration = tree.GetRoot(context.CancellationToken).FindNode(warning.Location.SourceSpan);
            var symbol = context.GetSemanticModel(tree).GetDeclaredSymbol(declaration, context.CancellationToken);
            if (symbol is INamedTypeSymbol type && CountOwnPartsWithFields(type, context) <= 1)
            {
                context.ReportSuppression(Suppression.Create(FieldOrder, warning));
            }
        }
    }

    static int CountOwnPartsWithFields(INamedTypeSymbol type, SuppressionAnalysisContext context)
    {
        var configs = context.Options.AnalyzerConfigOptionsProvider;
        var places = type.GetMembers().Where(HoldsInstanceData).Select(member => member.Locations[0]).ToList();
        return type
            .DeclaringSyntaxReferences.Where(part => !AnalyzerHints.IsWrittenByMacro(configs, part.SyntaxTree))
            .Count(part =>
                places.Exists(place => place.SourceTree == part.SyntaxTree && part.Span.Contains(place.SourceSpan))
            );
    }

    // The field behind an event is not among a type's members.
    static bool HoldsInstanceData(ISymbol member) =>
        member
            is IFieldSymbol { IsStatic: false }
                or IEventSymbol { IsStatic: false, AddMethod.IsImplicitlyDeclared: true };
}
