using System.Text;
using Comptime.Engine.Load;

namespace Comptime.Engine.Output;

/// <summary>The analyzer configuration that goes with the copies.</summary>
static class CopyConfig
{
    /// <summary>
    /// Rules on layout and spelling, which blanked and written code would break. They still apply in the editor and in <c>dotnet
    /// format</c>.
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

    /// <summary>Gives each copy the settings of its original's folder, and shuts out those of the folders around <c>obj</c>.</summary>
    public static string ForCopies(NamedValue[] copies, AnalyzerConfigs configs)
    {
        var text = new StringBuilder("root = true\n");
        foreach (var (original, copy) in copies)
        {
            var settings = configs.SettingsOf(original).OrderBy(setting => setting.Key, StringComparer.Ordinal);
            var lines = string.Concat(settings.Select(setting => $"{setting.Key} = {setting.Value}\n"));
            text.Append(lines.Length == 0 ? "" : $"\n[src/{Path.GetFileName(Path.GetDirectoryName(copy))}/*]\n{lines}");
        }

        // What macros wrote is generated code, though it keeps the project's nullable setting.
        return text.Append("\n[written/*]\ndotnet_analyzer_diagnostic.severity = none\n\n[**.cs]\n")
            .AppendJoin("", LayoutRules.Select(rule => $"{AnalyzerConfigs.SeverityKey(rule)} = none\n"))
            .ToString();
    }

    public static string ForRemoved(IEnumerable<string> names)
    {
        var plain = names.Where(name =>
            name.All(letter => letter is '.' || SyntaxFacts.IsIdentifierPartCharacter(letter))
        );
        return $"is_global = true\n{AnalyzerHints.RemovedNamesKey} = {string.Join(' ', plain.Order(StringComparer.Ordinal).Prepend("."))}\n";
    }
}
