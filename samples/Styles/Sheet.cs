using System.Text.RegularExpressions;
using Comptime;

namespace Styles;

/// <summary>Utility classes that are checked in the build, and a stylesheet of just those in use.</summary>
public static class Sheet
{
    const string Topic = "Styles.Classes";

    /// <summary>
    /// Checks classes and expands variant groups: <c>flex hover:(bold red)</c> gives <c>flex hover:bold hover:red</c>.
    /// </summary>
    [Comptime(Export = true)]
    public static string Css(string classes)
    {
        var names = Words(Regex.Replace(classes, @"(\w+:)\(([^()]*)\)", ExpandGroup));
        foreach (var name in names)
        {
            ThisBuild.Collect(Topic, Rule(name));
        }

        return string.Join(' ', names);
    }

    /// <summary>Writes the stylesheet. Call it from a <c>[ComptimeFinish]</c> method.</summary>
    [Comptime(Export = true)]
    public static void Write(string path) =>
        ThisBuild.WriteFile(path, string.Concat(ThisBuild.Collected(Topic).Distinct()));

    static string ExpandGroup(Match group)
    {
        var prefix = group.Groups[1].Value;
        var names = Words(group.Groups[2].Value);
        return string.Join(' ', names.Select(name => prefix + name));
    }

    static string Rule(string name)
    {
        var parts = name.Split(':');
        var variants = parts[..^1];
        var utility = parts[^1];
        var declarations = Declarations(utility);
        ThisBuild.Assert(declarations is not null, $"'{utility}' is not a utility class.");
        ThisBuild.Assert(
            variants.All(variant => variant is "hover" or "focus"),
            $"'{name}' has a variant other than hover: or focus:."
        );

        var escapedName = name.Replace(":", @"\:");
        var pseudoClasses = string.Concat(variants.Select(variant => ":" + variant));
        return $".{escapedName}{pseudoClasses} {{ {declarations} }}\n";
    }

    static string? Declarations(string utility) =>
        utility switch
        {
            "flex" => "display: flex; gap: 1rem; align-items: baseline;",
            "card" => "max-width: 36rem; margin: 3rem auto; padding: 1rem 2rem; "
                + "border: 1px solid #ccc; border-radius: 0.5rem;",
            "sans" => "font-family: system-ui, sans-serif;",
            "bold" => "font-weight: 700;",
            "red" => "color: #b91c1c;",
            "grey" => "color: #555;",
            "hidden" => "display: none;",
            _ => null,
        };

    static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
