namespace Comptime.Engine.Load;

/// <summary>Tells Roslyn the severities that the configuration files set, as the compiler's own host does.</summary>
sealed class ConfiguredSeverities(Lazy<AnalyzerConfigSet> configs) : SyntaxTreeOptionsProvider
{
    public override GeneratedKind IsGenerated(SyntaxTree tree, CancellationToken cancellationToken)
    {
        var options = configs.Value.GetOptionsForSourcePath(tree.FilePath).AnalyzerOptions;
        if (!bool.TryParse(options.GetValueOrDefault("generated_code"), out var isGenerated))
        {
            return GeneratedKind.Unknown;
        }

        return isGenerated ? GeneratedKind.MarkedGenerated : GeneratedKind.NotGenerated;
    }

    public override bool TryGetDiagnosticValue(
        SyntaxTree tree,
        string diagnosticId,
        CancellationToken cancellationToken,
        out ReportDiagnostic severity
    ) => configs.Value.GetOptionsForSourcePath(tree.FilePath).TreeOptions.TryGetValue(diagnosticId, out severity);

    public override bool TryGetGlobalDiagnosticValue(
        string diagnosticId,
        CancellationToken cancellationToken,
        out ReportDiagnostic severity
    ) => configs.Value.GlobalConfigOptions.TreeOptions.TryGetValue(diagnosticId, out severity);
}
