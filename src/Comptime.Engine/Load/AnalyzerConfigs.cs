using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Comptime.Engine.Load;

/// <summary>The project's <c>.editorconfig</c> and global configuration files.</summary>
sealed class AnalyzerConfigs(string[] paths) : AnalyzerConfigOptionsProvider
{
    readonly Lazy<AnalyzerConfigSet> configs = new(() => ParseAll(paths));
    ConfiguredSeverities? severities;

    public SyntaxTreeOptionsProvider Severities => severities ??= new(configs);

    public override AnalyzerConfigOptions GlobalOptions =>
        new Options(configs.Value.GlobalConfigOptions.AnalyzerOptions);

    public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => OptionsAt(tree.FilePath);

    public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => OptionsAt(textFile.Path);

    /// <summary>Parses the files on another thread, since the last stage will need them.</summary>
    public void Prefetch() => Task.Run(() => configs.Value);

    /// <summary>The settings that a file has because of where it is.</summary>
    public IEnumerable<KeyValuePair<string, string>> SettingsOf(string path)
    {
        var ofFile = configs.Value.GetOptionsForSourcePath(path);
        var ofAllFiles = configs.Value.GlobalConfigOptions;
        var options = ofFile.AnalyzerOptions.Except(ofAllFiles.AnalyzerOptions);

        // Roslyn takes the severities out of the other options, so they are turned back into settings.
        var severitySettings = ofFile.TreeOptions.Select(rule => SeveritySetting(rule.Key, rule.Value));
        return options.Concat(severitySettings);
    }

    public static string SeverityKey(string rule) => $"dotnet_diagnostic.{rule.ToLowerInvariant()}.severity";

    static KeyValuePair<string, string> SeveritySetting(string rule, ReportDiagnostic severity)
    {
        var value = severity switch
        {
            ReportDiagnostic.Error => "error",
            ReportDiagnostic.Warn => "warning",
            ReportDiagnostic.Info => "suggestion",
            ReportDiagnostic.Hidden => "silent",
            ReportDiagnostic.Suppress => "none",
            _ => "default",
        };
        return KeyValuePair.Create(SeverityKey(rule), value);
    }

    static AnalyzerConfigSet ParseAll(string[] paths)
    {
        var files = new List<AnalyzerConfig>();
        foreach (var path in paths.Distinct().Where(File.Exists))
        {
            var text = SourceParser.Decode(File.ReadAllBytes(path));
            files.Add(AnalyzerConfig.Parse(text, path));
        }

        return AnalyzerConfigSet.Create(files);
    }

    Options OptionsAt(string path) => new(configs.Value.GetOptionsForSourcePath(path).AnalyzerOptions);

    sealed class Options(ImmutableDictionary<string, string> values) : AnalyzerConfigOptions
    {
        public override IEnumerable<string> Keys => values.Keys;

        public override bool TryGetValue(string key, out string value) => values.TryGetValue(key, out value!);
    }
}
