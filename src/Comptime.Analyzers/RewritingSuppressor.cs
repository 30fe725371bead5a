using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Analyzers;

/// <summary>Hides what any analyzer finds only because the code was rewritten.</summary>
/// <remarks>
/// No list of rules or of places can tell which findings those are: removing a method may empty its class, or leave a
/// field in another file unused. So an analyzer that reports on rewritten code is run again on the original files,
/// and only what it finds there too is kept.
/// </remarks>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
sealed class RewritingSuppressor : DiagnosticSuppressor
{
    // Not before the compiler asks, since it may still be loading analyzers when it creates this one.
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions =>
        [.. LoadedAnalyzers.Rules().Select(rule => rule.Descriptor.Id).Distinct().Select(Describe)];

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        var configs = context.Options.AnalyzerConfigOptionsProvider;
        if (AnalyzerHints.RemovedNames(configs) is not { } removedNames)
        {
            return;
        }

        var suspects = new List<Diagnostic>();
        foreach (var finding in context.ReportedDiagnostics)
        {
            // A build shows nothing below a warning, so that is not worth a second run.
            if (finding.Location.SourceTree is not { } tree || finding.Severity < DiagnosticSeverity.Warning)
            {
                continue;
            }

            if (AnalyzerHints.IsWrittenByMacro(configs, tree))
            {
                Suppress(finding, context);
            }
            else if (MayComeFromRewriting(finding.Location, removedNames, context))
            {
                suspects.Add(finding);
            }
        }

        if (suspects.Count > 0)
        {
            SuppressThoseNotInOriginal(suspects, context);
        }
    }

    static SuppressionDescriptor Describe(string ruleId) =>
        new("CTR" + ruleId, ruleId, "Comptime's rewriting caused this. The code as it was written does not have it.");

    static void Suppress(Diagnostic finding, SuppressionAnalysisContext context) =>
        context.ReportSuppression(Suppression.Create(Describe(finding.Id), finding));

    static bool MayComeFromRewriting(Location place, HashSet<string> removedNames, SuppressionAnalysisContext context)
    {
        var configs = context.Options.AnalyzerConfigOptionsProvider;
        var tree = place.SourceTree!;
        if (AnalyzerHints.IsCopy(configs, tree))
        {
            return true;
        }

        // In a file that was left alone, removed code may have been using a global using or a declaration.
        var root = tree.GetRoot(context.CancellationToken);
        var node = root.FindToken(place.SourceSpan.Start).Parent!;
        if (node.FirstAncestorOrSelf<UsingDirectiveSyntax>() is not null)
        {
            return root.ChildNodes().OfType<UsingDirectiveSyntax>().Any(IsGlobal);
        }

        var model = context.GetSemanticModel(tree);
        var declared = node.AncestorsAndSelf()
            .Select(around => model.GetDeclaredSymbol(around, context.CancellationToken))
            .OfType<ISymbol>()
            .Where(symbol => symbol is not INamespaceSymbol);
        return declared.Any(symbol => removedNames.Contains(symbol.Name) || HasPartInCopy(symbol, configs));
    }

    static bool IsGlobal(UsingDirectiveSyntax directive) => directive.GlobalKeyword.IsKind(SyntaxKind.GlobalKeyword);

    static bool HasPartInCopy(ISymbol symbol, AnalyzerConfigOptionsProvider configs) =>
        symbol.DeclaringSyntaxReferences.Any(part => AnalyzerHints.IsCopy(configs, part.SyntaxTree));

    static void SuppressThoseNotInOriginal(List<Diagnostic> suspects, SuppressionAnalysisContext context)
    {
        var original = new OriginalProject(context.Compilation, context.Options, context.CancellationToken);
        var analysis = original.AnalyzeAsync(AnalyzersByFile(suspects), context.CancellationToken);
        var (findings, failedRules) = analysis.GetAwaiter().GetResult();
        var originalColumns = findings
            .Where(finding => finding.Location.IsInSource)
            .ToLookup(finding => KeyOf(finding, original.CompiledTreeOf(finding.Location.SourceTree!)), ColumnOf);

        var decidable = suspects.Where(finding => !failedRules.Contains(finding.Id));
        foreach (var onLine in decidable.GroupBy(finding => KeyOf(finding, finding.Location.SourceTree!)))
        {
            // An edit may push code to the right, so a line keeps as many findings as it had: first those that have
            // not moved, then those furthest right.
            var columns = originalColumns[onLine.Key].ToList();
            var usersFirst = onLine
                .OrderByDescending(finding => columns.Contains(ColumnOf(finding)))
                .ThenByDescending(ColumnOf);
            foreach (var finding in usersFirst.Skip(columns.Count))
            {
                Suppress(finding, context);
            }
        }
    }

    /// <summary>For each file, new instances of the analyzers that reported on it.</summary>
    static Dictionary<SyntaxTree, ImmutableArray<DiagnosticAnalyzer>> AnalyzersByFile(List<Diagnostic> findings)
    {
        var rulesById = LoadedAnalyzers.Rules().ToLookup(rule => rule.Descriptor.Id);
        var instances = new ConcurrentDictionary<Type, DiagnosticAnalyzer>();
        var analyzersByFile = new Dictionary<SyntaxTree, ImmutableArray<DiagnosticAnalyzer>>();
        foreach (var inFile in findings.GroupBy(finding => finding.Location.SourceTree!))
        {
            var types = inFile.SelectMany(finding => TypesReporting(finding.Descriptor, [.. rulesById[finding.Id]]));
            var analyzers = types.Distinct().Select(type => instances.GetOrAdd(type, LoadedAnalyzers.Create));
            analyzersByFile[inFile.Key] = [.. analyzers];
        }

        return analyzersByFile;
    }

    static IEnumerable<Type> TypesReporting(DiagnosticDescriptor descriptor, List<AnalyzerRule> rulesWithItsId)
    {
        // The compiler server may also hold another version of an analyzer, from another project.
        var types = rulesWithItsId.Select(rule => rule.AnalyzerType);
        var exactRule = rulesWithItsId.Find(rule => ReferenceEquals(rule.Descriptor, descriptor));
        if (exactRule is null)
        {
            return types;
        }

        return types.Where(type => type.Assembly == exactRule.AnalyzerType.Assembly);
    }

    static RuleOnLine KeyOf(Diagnostic finding, SyntaxTree compiledTree) =>
        new(finding.Id, compiledTree, finding.Location.GetMappedLineSpan().StartLinePosition.Line);

    static int ColumnOf(Diagnostic finding) => finding.Location.GetMappedLineSpan().StartLinePosition.Character;

    sealed record RuleOnLine(string RuleId, SyntaxTree Tree, int Line);
}
