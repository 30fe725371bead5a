using System.Text.RegularExpressions;
using Comptime;

namespace Styles;

/// <summary>Utility classes that are checked in the build, and a stylesheet of just those in use.</summary>
public static class Sheet
{
    const string Topic = "Styles.Classes";

    /// <summary>Checks classes and expands variant groups: <c>flex hover:(bold red)</c> gives <c>flex hover:bold hover:red</c>.</summary>
    [Comptime(Export = true)]
    public static string Css(string classes)
    {
        var names = Regex.Replace(classes, @"(\w+:)\(([^()]*)\)", group =>
            string.Join(' ', Words(group.Groups[2].Value).Select(name => group.Groups[1] + name))
        );
        foreach (var name in Words(names))
        {
            ThisBuild.Collect(Topic, Rule(name));
        }

        return string.Join(' ', Words(names));
    }

    /// <summary>Writes the stylesheet. Call it from a <c>[ComptimeFinish]</c> method.</summary>
    [Comptime(Export = true)]
    public static void Write(string path) =>
        ThisBuild.WriteFile(path, string.Concat(ThisBuild.Collected(Topic).Distinct()));

    static string Rule(string name)
    {
        var parts = name.Split(':');
        var declarations = Declarations(parts[^1]);
        ThisBuild.Assert(declarations is not null, $"'{parts[^1]}' is not a utility class.");
        ThisBuild.Assert(
            parts[..^1].All(variant => variant is "hover" or "focus"),
            $"'{name}' has a variant other than hover: or focus:."
        );
        return $".{string.Join(@"\:", parts)}{string.Concat(parts[..^1].Select(variant => ":" + variant))} {{ {declarations} }}\n";
    }

    static string? Declarations(string utility) =>
        utility switch
        {
            "flex" => "display: flex; gap: 1rem; align-items: baseline;",
            "card" =>
                "max-width: 36rem; margin: 3rem auto; padding: 1rem 2rem; border: 1px solid #ccc; border-radius: 0.5rem;",
            "sans" => "font-family: system-ui, sans-serif;",
            "bold" => "font-weight: 700;",
            "red" => "color: #b91c1c;",
            "grey" => "color: #555;",
            "hidden" => "display: none;",
            _ => null,
        };

    static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
