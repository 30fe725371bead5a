using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <summary>Spells the project's options as the compiler's command line does.</summary>
static class CompilerSwitches
{
    /// <summary>The name of an option whose value is a whole switch, as a response file spells it.</summary>
    public const string Verbatim = "verbatim";

    static readonly char[] ListSeparators = [';', ',', ' ', '\t', '\r', '\n'];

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
                if (IsTrue(value))
                {
                    switches.Add($"/{name}");
                }
            }
            else if (value.Trim(ListSeparators).Length > 0)
            {
                switches.Add(Spell(name, value));
            }
        }

        return [.. switches];
    }

    static bool IsFlag(string name) =>
        name is "unsafe" or "checked" or "publicsign" or "delaysign" or "warnaserror" or "optimize" or "deterministic";

    // MSBuild takes all of these for true when it sets a parameter of the compiler's task.
    static bool IsTrue(string value) =>
        value.ToUpperInvariant() is "TRUE" or "ON" or "YES" or "!FALSE" or "!OFF" or "!NO";

    static string Spell(string name, string value) =>
        name switch
        {
            Verbatim => value,
            "interceptors" => $"/features:InterceptorsNamespaces={Rejoin(value, ";")}",
            "define" or "features" or "nowarn" or "warnaserror+" or "warnaserror-" => $"/{name}:{Rejoin(value, ",")}",
            "out" or "doc" or "keyfile" or "pathmap" or "ruleset" => $"/{name}:\"{value}\"",
            _ => $"/{name}:{value}",
        };

    static string Rejoin(string list, string separator) =>
        string.Join(separator, list.Split(ListSeparators, StringSplitOptions.RemoveEmptyEntries));
}
