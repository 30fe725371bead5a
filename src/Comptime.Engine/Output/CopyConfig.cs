using Comptime.Engine.Load;

namespace Comptime.Engine.Output;

/// <summary>Writes the analyzer configuration that goes with the rewritten copies.</summary>
static class CopyConfig
{
    /// <summary>An <c>.editorconfig</c> that gives each copy the settings of its original.</summary>
    /// <param name="copies">The path of each original, with that of its copy.</param>
    /// <param name="configs">The project's configuration.</param>
    public static string EditorConfig(NamedValue[] copies, AnalyzerConfigs configs)
    {
        // The settings of the folders around 'obj' are not meant for the copies.
        List<string> parts = ["root = true\n"];

        // What is not the copy of a user's file is the values, what a macro wrote, or a copy of that.
        parts.Add(Section("{*.cs,src/**,written/**}", [AnalyzerHints.WrittenSetting]));
        foreach (var (originalPath, copyPath) in copies)
        {
            var settings = configs
                .SettingsOf(originalPath)
                .OrderBy(setting => setting.Key, StringComparer.Ordinal)
                .Select(setting => $"{setting.Key} = {setting.Value}")
                .Append(AnalyzerHints.CopySetting);
            var folderName = Path.GetFileName(Path.GetDirectoryName(copyPath));
            parts.Add(Section($"src/{folderName}/*", settings));
        }

        // What macros wrote is generated code, though it keeps the project's nullable setting.
        parts.Add(Section("written/*", ["dotnet_analyzer_diagnostic.severity = none"]));
        return string.Concat(parts);
    }

    /// <summary>A global configuration that tells the suppressor which names removed code was using.</summary>
    public static string RemovedNamesConfig(IEnumerable<string> names)
    {
        // The dot keeps the value from being empty.
        var words = names.Where(IsDottedName).Order(StringComparer.Ordinal).Prepend(".");
        return $"is_global = true\n{AnalyzerHints.RemovedNamesKey} = {string.Join(' ', words)}\n";
    }

    static string Section(string glob, IEnumerable<string> settings) => $"\n[{glob}]\n{string.Join('\n', settings)}\n";

    // '<global namespace>' is none, and would be read as two words.
    static bool IsDottedName(string name) =>
        name.All(letter => letter == '.' || SyntaxFacts.IsIdentifierPartCharacter(letter));
}
