using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Diagnostics.Telemetry;

namespace Comptime.Analyzers;

/// <summary>What analyzers found, and the rules of those that failed, of which nothing is known.</summary>
sealed record OriginalFindings(HashSet<Diagnostic> Findings, HashSet<string> FailedRules);

/// <summary>The project as the user wrote it: the compilation, with each copy swapped back for its original.</summary>
sealed class OriginalProject
{
    readonly Dictionary<SyntaxTree, SyntaxTree> copiesByOriginal = [];
    readonly Compilation compilation;
    readonly AnalyzerOptions options;

    public OriginalProject(Compilation rewritten, AnalyzerOptions rewrittenOptions, CancellationToken cancellation)
    {
        var configs = rewrittenOptions.AnalyzerConfigOptionsProvider;
        var trees = new List<SyntaxTree>();
        foreach (var tree in rewritten.SyntaxTrees)
        {
            if (!AnalyzerHints.IsCopy(configs, tree))
            {
                trees.Add(tree);
                continue;
            }

            var original = ReadOriginalOf(tree, rewritten.Options.SourceReferenceResolver!, cancellation);
            copiesByOriginal[original] = tree;
            trees.Add(original);
        }

        // The compiler knows settings by tree, and each copy was given those of its original.
        var severities = new Severities(this, rewritten.Options.SyntaxTreeOptionsProvider!);
        options = new(rewrittenOptions.AdditionalFiles, new Settings(this, configs));
        compilation = rewritten
            .RemoveAllSyntaxTrees()
            .WithOptions(rewritten.Options.WithSyntaxTreeOptionsProvider(severities))
            .AddSyntaxTrees(trees);
    }

    /// <summary>The tree that the compiler got in the place of one of this project's.</summary>
    public SyntaxTree CompiledTreeOf(SyntaxTree tree) => copiesByOriginal.TryGetValue(tree, out var copy) ? copy : tree;

    /// <summary>Runs analyzers on as little as gives all their findings in some files.</summary>
    /// <param name="analyzersByFile">The files, as the compiler got them, each with the analyzers to run on it.</param>
    /// <param name="cancellation">Stops the run.</param>
    public async Task<OriginalFindings> AnalyzeAsync(
        Dictionary<SyntaxTree, ImmutableArray<DiagnosticAnalyzer>> analyzersByFile,
        CancellationToken cancellation
    )
    {
        var failed = new ConcurrentBag<DiagnosticAnalyzer>();
        var runOptions = new CompilationWithAnalyzersOptions(
            options,
            onAnalyzerException: (_, analyzer, _) => failed.Add(analyzer),
            concurrentAnalysis: compilation.Options.ConcurrentBuild,
            logAnalyzerExecutionTime: false
        );
        var run = compilation.WithAnalyzers([.. analyzersByFile.Values.SelectMany(all => all).Distinct()], runOptions);

        var findings = new HashSet<Diagnostic>();
        var projectAnalyzers = new HashSet<DiagnosticAnalyzer>();
        foreach (var tree in compilation.SyntaxTrees)
        {
            if (!analyzersByFile.TryGetValue(CompiledTreeOf(tree), out var analyzers))
            {
                continue;
            }

            var model = run.Compilation.GetSemanticModel(tree);
            var syntax = await run.GetAnalysisResultAsync(tree, analyzers, cancellation).ConfigureAwait(false);
            var meaning = await run.GetAnalysisResultAsync(model, null, analyzers, cancellation).ConfigureAwait(false);
            findings.UnionWith(syntax.GetAllDiagnostics());
            findings.UnionWith(meaning.GetAllDiagnostics());
            projectAnalyzers.UnionWith(analyzers.Where(one => NeedsWholeProject(meaning.AnalyzerTelemetryInfo[one])));
        }

        if (projectAnalyzers.Count > 0)
        {
            var whole = await run.GetAnalysisResultAsync([.. projectAnalyzers], cancellation).ConfigureAwait(false);
            findings.UnionWith(whole.GetAllDiagnostics());
        }

        return new(findings, [.. failed.SelectMany(analyzer => analyzer.SupportedDiagnostics).Select(rule => rule.Id)]);
    }

    // Such an analyzer reports only after it has seen every file, as for a class that is never instantiated.
    static bool NeedsWholeProject(AnalyzerTelemetryInfo actions) =>
        actions.CompilationActionsCount > 0 || actions.CompilationEndActionsCount > 0;

    // The first checksum in a copy is that of its original, which it names by a relative path.
    static SyntaxTree ReadOriginalOf(SyntaxTree copy, SourceReferenceResolver files, CancellationToken cancellation)
    {
        var checksum = (PragmaChecksumDirectiveTriviaSyntax)
            copy.GetRoot(cancellation)
                .GetFirstDirective(directive => directive is PragmaChecksumDirectiveTriviaSyntax)!;
        var path = Path.GetFullPath(Path.Combine(Path.GetDirectoryName(copy.FilePath), checksum.File.ValueText));
        return CSharpSyntaxTree.ParseText(files.ReadText(path), (CSharpParseOptions)copy.Options, path, cancellation);
    }

    sealed class Settings(OriginalProject project, AnalyzerConfigOptionsProvider compiled)
        : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions => compiled.GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) =>
            compiled.GetOptions(project.CompiledTreeOf(tree));

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => compiled.GetOptions(textFile);
    }

    sealed class Severities(OriginalProject project, SyntaxTreeOptionsProvider compiled) : SyntaxTreeOptionsProvider
    {
        public override GeneratedKind IsGenerated(SyntaxTree tree, CancellationToken cancellationToken) =>
            compiled.IsGenerated(project.CompiledTreeOf(tree), cancellationToken);

        public override bool TryGetDiagnosticValue(
            SyntaxTree tree,
            string diagnosticId,
            CancellationToken cancellationToken,
            out ReportDiagnostic severity
        ) =>
            compiled.TryGetDiagnosticValue(project.CompiledTreeOf(tree), diagnosticId, cancellationToken, out severity);

        public override bool TryGetGlobalDiagnosticValue(
            string diagnosticId,
            CancellationToken cancellationToken,
            out ReportDiagnostic severity
        ) => compiled.TryGetGlobalDiagnosticValue(diagnosticId, cancellationToken, out severity);
    }
}
