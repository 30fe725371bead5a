using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Analyzers;

/// <summary>
/// Reports misuse wherever the engine has not looked: in the editor, with Comptime off, and in a project that seemed to have no macro.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
sealed class MisuseAnalyzer : DiagnosticAnalyzer
{
    static readonly string[] Telltales = ["ThisBuild", "Embed", "Git", "Comptime.", "[Comptime", "use macro"];

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
    [
        MisuseDiagnostics.NotAMacro,
        MisuseDiagnostics.NotKnown,
        MisuseDiagnostics.NotCalled,
        MisuseDiagnostics.NotRewritable,
    ];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics
        );
        context.RegisterCompilationStartAction(start =>
        {
            if (CheckFor(start.Options.AnalyzerConfigOptionsProvider) is { } check)
            {
                var survey = new Lazy<MacroAnalysis>(() => MacroAnalysis.Of(start.Compilation));
                start.RegisterSemanticModelAction(file =>
                    check(survey, file.SemanticModel.SyntaxTree).ToList().ForEach(file.ReportDiagnostic)
                );
            }
        });
    }

    static Func<Lazy<MacroAnalysis>, SyntaxTree, IEnumerable<Diagnostic>>? CheckFor(
        AnalyzerConfigOptionsProvider options
    ) =>
        AnalyzerHints.IsOff(options) ? WhileOff
        : AnalyzerHints.IsEditor(options) ? InEditor
        : AnalyzerHints.RemovedNames(options) is null ? InGeneratedCode
        : null;

    static IEnumerable<Diagnostic> InEditor(Lazy<MacroAnalysis> survey, SyntaxTree tree) =>
        survey
            .Value.BadDeclarations(tree)
            .Concat(survey.Value.RunTimeUses(tree).Select(survey.Value.Check).OfType<Diagnostic>());

    static IEnumerable<Diagnostic> WhileOff(Lazy<MacroAnalysis> survey, SyntaxTree tree)
    {
        var declared = survey
            .Value.Catalog.Declared.Where(macro => !macro.Kind.WorksWithoutComptime)
            .Select(macro => (macro.Symbol, Place: macro.Symbol.Locations[0]));
        var imported = survey
            .Value.RunTimeUses(tree)
            .Where(use => use.Macro.CallsBecomeCode && !use.Macro.Symbol.Locations[0].IsInSource)
            .Select(use => (use.Symbol, Place: use.Node.GetLocation()));
        return declared
            .Concat(imported)
            .Where(found => found.Place.SourceTree == tree)
            .Select(found =>
                MisuseDiagnostics.NotAMacro.At(
                    found.Place,
                    $"'{found.Symbol.Name}' works only through rewriting, and Comptime is off. Set UseComptime to true."
                )
            );
    }

    // The task skips the engine where no source file names a macro, so a call that is left comes from a generator.
    static IEnumerable<Diagnostic> InGeneratedCode(Lazy<MacroAnalysis> survey, SyntaxTree tree) =>
        Array.Exists(Telltales, tree.GetText().ToString().Contains)
            ? survey
                .Value.RunTimeUses(tree)
                .Select(use => MisuseDiagnostics.InGeneratedCode(use.Node.GetLocation(), use.Symbol))
            : [];
}
