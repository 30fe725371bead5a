using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Analyzers;

/// <summary>
/// Reports misuse wherever the engine has not looked: in the editor, with Comptime off, and in a project that seemed to
/// have no macro. In the editor it also shows what the macros have reported.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
sealed class MisuseAnalyzer : DiagnosticAnalyzer
{
    /// <summary>A generated file with none of these in its text is not searched for calls.</summary>
    static readonly string[] SignsOfMacros = [.. Markers.BuiltInTypes, "Comptime.", "[Comptime", Markers.DirectiveText];

    /// <summary>Reports the misuses in one file. The analysis is lazy, since most builds never need it.</summary>
    delegate void FileCheck(SemanticModelAnalysisContext file, Lazy<MacroAnalysis> analysis);

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
    [
        MisuseDiagnostics.NotAMacro,
        MisuseDiagnostics.NotKnown,
        MisuseDiagnostics.NotCalled,
        MisuseDiagnostics.NotRewritable,
        MisuseDiagnostics.CannotAttach,
        MisuseDiagnostics.NeedsComptime,
        .. MacroProblems.Descriptors,
    ];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics
        );
        context.RegisterCompilationStartAction(StartCompilation);
    }

    void StartCompilation(CompilationStartAnalysisContext context)
    {
        var check = ChooseCheck(context.Options.AnalyzerConfigOptionsProvider, context.Compilation);
        if (check is null)
        {
            return;
        }

        var analysis = new Lazy<MacroAnalysis>(() => MacroAnalysis.Of(context.Compilation));
        context.RegisterSemanticModelAction(file => check(file, analysis));
    }

    /// <returns>The check for this compilation, or null if the engine has already checked it.</returns>
    FileCheck? ChooseCheck(AnalyzerConfigOptionsProvider options, Compilation compilation)
    {
        if (AnalyzerHints.IsOff(options))
        {
            return ReportWhatNeedsRewriting;
        }

        if (AnalyzerHints.IsEditor(options))
        {
            var problems = new Lazy<MacroProblems>(() => new MacroProblems(compilation, SupportedDiagnostics));
            return (file, analysis) => ReportForEditor(file, analysis.Value, problems.Value);
        }

        if (AnalyzerHints.RemovedNames(options) is null)
        {
            return ReportCallsInGeneratedCode;
        }

        return null;
    }

    static void ReportForEditor(SemanticModelAnalysisContext file, MacroAnalysis analysis, MacroProblems problems)
    {
        var tree = file.SemanticModel.SyntaxTree;
        List<Diagnostic> misuses =
        [
            .. analysis.DeclarationErrors(tree),
            .. analysis.AttachedUses.MisplacedIn(tree),
            .. analysis.ModelErrors(tree),
            .. analysis.RunTimeUses(tree).Select(analysis.CheckUse).OfType<Diagnostic>(),
        ];
        foreach (var diagnostic in misuses.Concat(problems.In(tree, misuses)))
        {
            file.ReportDiagnostic(diagnostic);
        }
    }

    static void ReportWhatNeedsRewriting(SemanticModelAnalysisContext file, Lazy<MacroAnalysis> analysis)
    {
        var tree = file.SemanticModel.SyntaxTree;
        foreach (var macro in analysis.Value.Catalog.Declared.Where(macro => !macro.Kind.WorksWithoutComptime))
        {
            var declaration = macro.Symbol.Locations[0];
            if (declaration.SourceTree == tree)
            {
                file.ReportDiagnostic(NeedsRewriting(macro.Symbol, declaration));
            }
        }

        // A macro from a library has no declaration here to report, so each of its uses is reported.
        foreach (var use in analysis.Value.RunTimeUses(tree))
        {
            if (use.Macro.CallsBecomeCode && !use.Macro.Symbol.Locations[0].IsInSource)
            {
                file.ReportDiagnostic(NeedsRewriting(use.Symbol, use.Node.GetLocation()));
            }
        }

        ReportImportedAttributes(file, analysis.Value);
    }

    // The compiler reports most of these itself, but not in code that is marked [Experimental].
    static void ReportImportedAttributes(SemanticModelAnalysisContext file, MacroAnalysis analysis)
    {
        var model = file.SemanticModel;
        var attributes = analysis
            .AttachedUses.In(model.SyntaxTree)
            .Where(use => !analysis.Catalog.Declares(use.Macro))
            .Select(use => use.Node);
        foreach (var attribute in attributes.Distinct())
        {
            var reported = model.GetDiagnostics(attribute.Span, file.CancellationToken);
            if (!reported.Any(diagnostic => diagnostic.Id == MisuseDiagnostics.NeedsComptime.Id))
            {
                var message =
                    $"[{attribute.Name}] does nothing while Comptime.MSBuild is off. Set UseComptime to true.";
                file.ReportDiagnostic(MisuseDiagnostics.NeedsComptime.At(attribute.GetLocation(), message));
            }
        }
    }

    static Diagnostic NeedsRewriting(ISymbol macro, Location location) =>
        MisuseDiagnostics.NotAMacro.At(
            location,
            $"'{macro.Name}' works only through rewriting, and Comptime is off. Set UseComptime to true."
        );

    // The task skips the engine where no source file names a macro, so a call that is left comes from a generator.
    static void ReportCallsInGeneratedCode(SemanticModelAnalysisContext file, Lazy<MacroAnalysis> analysis)
    {
        var tree = file.SemanticModel.SyntaxTree;
        var text = tree.GetText().ToString();
        if (!SignsOfMacros.Any(text.Contains))
        {
            return;
        }

        foreach (var use in analysis.Value.RunTimeUses(tree))
        {
            file.ReportDiagnostic(MisuseDiagnostics.InGeneratedCode(use.Node.GetLocation(), use.Symbol));
        }

        // The attribute class is generated, but its uses may be anywhere.
        var declarations = analysis.Value.Catalog.Attached.Select(macro => macro.Symbol.Locations[0]);
        foreach (var declaration in declarations.Where(location => location.SourceTree == tree))
        {
            const string Message =
                "This attached macro is in a source generator's output, where the build does not look for one. "
                + "Declare its attribute in a file of the project.";
            file.ReportDiagnostic(MisuseDiagnostics.NotRewritable.At(declaration, Message));
        }
    }
}
