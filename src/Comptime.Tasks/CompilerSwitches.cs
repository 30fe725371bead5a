using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <summary>Spells the project's options as the compiler's command line does.</summary>
static class CompilerSwitches
{
    static readonly char[] ListSeparators = [';', ',', ' ', '\r', '\n'];

    /// <param name="options">One item for each switch, under the switch's name.</param>
    public static string[] From(ITaskItem[] options)
    {
        var switches = new List<string>();
        foreach (var option in options)
        {
            var name = option.ItemSpec;
            var value = option.Value().Trim();
            if (IsFlag(name))
            {
                if (value.Equals("true", StringComparison.OrdinalIgnoreCase))
                {
                    switches.Add($"/{name}");
                }
            }
            else if (value.Length > 0)
            {
                switches.Add($"/{name}:{SpellValue(name, value)}");
            }
        }

        return [.. switches];
    }

    static bool IsFlag(string name) => name is "unsafe" or "checked" or "publicsign" or "delaysign" or "warnaserror";

    static string SpellValue(string name, string value) =>
        name switch
        {
            "define" or "features" or "nowarn" or "warnaserror+" or "warnaserror-" => JoinWithCommas(value),
            "out" or "doc" or "keyfile" or "pathmap" or "ruleset" => $"\"{value}\"",
            _ => value,
        };

    static string JoinWithCommas(string list) =>
        string.Join(",", list.Split(ListSeparators, StringSplitOptions.RemoveEmptyEntries));
}
