using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Engine.Load;

/// <summary>The project's <c>.editorconfig</c> and global configuration files.</summary>
sealed class AnalyzerConfigs(string[] paths) : AnalyzerConfigOptionsProvider
{
    readonly Lazy<AnalyzerConfigSet> set = new(() =>
        AnalyzerConfigSet.Create(
            paths
                .Distinct()
                .Where(File.Exists)
                .Select(path => AnalyzerConfig.Parse(SourceParser.Decode(File.ReadAllBytes(path)), path))
                .ToList()
        )
    );

    /// <summary>Parses the files on another thread, since the last stage will need them.</summary>
    public void Prefetch() => Task.Run(() => set.Value);

    public override AnalyzerConfigOptions GlobalOptions => new Options(set.Value.GlobalConfigOptions.AnalyzerOptions);

    public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) =>
        new Options(set.Value.GetOptionsForSourcePath(tree.FilePath).AnalyzerOptions);

    public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) =>
        new Options(set.Value.GetOptionsForSourcePath(textFile.Path).AnalyzerOptions);

    /// <summary>The settings that a file has because of where it is.</summary>
    public IEnumerable<KeyValuePair<string, string>> SettingsOf(string path)
    {
        var (own, global) = (set.Value.GetOptionsForSourcePath(path), set.Value.GlobalConfigOptions);
        return own
            .AnalyzerOptions.Except(global.AnalyzerOptions)
            .Concat(
                own.TreeOptions.Select(rule =>
                    KeyValuePair.Create(
                        SeverityKey(rule.Key),
                        rule.Value switch
                        {
                            ReportDiagnostic.Error => "error",
                            ReportDiagnostic.Warn => "warning",
                            ReportDiagnostic.Info => "suggestion",
                            ReportDiagnostic.Hidden => "silent",
                            ReportDiagnostic.Suppress => "none",
                            _ => "default",
                        }
                    )
                )
            );
    }

    public static string SeverityKey(string rule) => $"dotnet_diagnostic.{rule.ToLowerInvariant()}.severity";

    sealed class Options(ImmutableDictionary<string, string> values) : AnalyzerConfigOptions
    {
        public override IEnumerable<string> Keys => values.Keys;

        public override bool TryGetValue(string key, out string value) => values.TryGetValue(key, out value!);
    }
}
