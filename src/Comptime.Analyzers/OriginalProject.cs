using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Analyzers;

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

    /// <returns>What some analyzers find, and the rules of those that failed, of which nothing is known.</returns>
    public (ImmutableArray<Diagnostic> Findings, HashSet<string> FailedRules) Analyze(
        ImmutableArray<DiagnosticAnalyzer> analyzers,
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
        var run = compilation.WithAnalyzers(analyzers, runOptions).GetAnalyzerDiagnosticsAsync(cancellation);
        var findings = run.GetAwaiter().GetResult();
        return (findings, [.. failed.SelectMany(analyzer => analyzer.SupportedDiagnostics).Select(rule => rule.Id)]);
    }

    // A copy starts with the checksum of its original, which it names by a relative path.
    static SyntaxTree ReadOriginalOf(SyntaxTree copy, SourceReferenceResolver files, CancellationToken cancellation)
    {
        var checksum = (PragmaChecksumDirectiveTriviaSyntax)copy.GetRoot(cancellation).GetFirstDirective()!;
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
