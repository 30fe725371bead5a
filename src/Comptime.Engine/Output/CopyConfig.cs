using Comptime.Engine.Load;

namespace Comptime.Engine.Output;

/// <summary>Writes the analyzer configuration that goes with the rewritten copies.</summary>
static class CopyConfig
{
    /// <summary>
    /// Rules on layout and style, which blanked and generated code would break. They still apply in the editor and in
    /// <c>dotnet format</c>.
    /// </summary>
    static readonly string[] LayoutRules =
    [
        "IDE0001",
        "IDE0002",
        "IDE0004",
        "IDE0011",
        "IDE0022",
        "IDE0025",
        "IDE0034",
        "IDE0037",
        "IDE0047",
        "IDE0048",
        "IDE0055",
        "IDE0073",
        "IDE0210",
        "IDE2000",
        "IDE2001",
        "IDE2002",
        "CA1200",
        "CA1508",
        "SA1001",
        "SA1002",
        "SA1003",
        "SA1009",
        "SA1011",
        "SA1025",
        "SA1028",
        "SA1107",
        "SA1111",
        "SA1119",
        "SA1501",
        "SA1503",
        "SA1505",
        "SA1507",
        "SA1508",
        "SA1512",
        "SA1515",
        "SA1517",
        "SA1518",
        "SA1633",
    ];

    /// <summary>An <c>.editorconfig</c> that gives each copy the settings of its original.</summary>
    /// <param name="copies">The path of each original, with that of its copy.</param>
    /// <param name="configs">The project's configuration.</param>
    public static string EditorConfig(NamedValue[] copies, AnalyzerConfigs configs)
    {
        // The settings of the folders around 'obj' are not meant for the copies.
        List<string> parts = ["root = true\n"];
        foreach (var (originalPath, copyPath) in copies)
        {
            var settings = configs
                .SettingsOf(originalPath)
                .OrderBy(setting => setting.Key, StringComparer.Ordinal)
                .Select(setting => $"{setting.Key} = {setting.Value}")
                .ToList();
            if (settings.Count > 0)
            {
                var folderName = Path.GetFileName(Path.GetDirectoryName(copyPath));
                parts.Add(Section($"src/{folderName}/*", settings));
            }
        }

        // What macros wrote is generated code, though it keeps the project's nullable setting.
        parts.Add(Section("written/*", ["dotnet_analyzer_diagnostic.severity = none"]));
        parts.Add(Section("**.cs", LayoutRules.Select(rule => $"{AnalyzerConfigs.SeverityKey(rule)} = none")));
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
