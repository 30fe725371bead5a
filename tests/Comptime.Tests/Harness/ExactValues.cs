using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Comptime.Tests.Harness;

/// <summary>Checks that a list of C# expressions gives the same values from the build as at run time.</summary>
static partial class ExactValues
{
    const string Usings = """
        using System.Collections;
        using System.Collections.Concurrent;
        using System.Collections.Frozen;
        using System.Collections.Immutable;
        using System.Collections.ObjectModel;
        using System.Collections.Specialized;
        using System.Globalization;
        using System.Net;
        using System.Numerics;
        using System.Text;
        using System.Text.Json;
        using System.Text.Json.Nodes;
        using System.Text.RegularExpressions;
        using System.Xml.Linq;
        """;

    /// <summary>Each value is written once as a readable literal, and once, in a long list, as data.</summary>
    public static void AssertRebuilt(string values)
    {
        var program = new StringBuilder(Usings).AppendLine();
        foreach (var value in StartOfValue().Split(values.ReplaceLineEndings("\n")))
        {
            var longList = $"Enumerable.Range(0, 300).Select(_ => {value}).ToList()";
            program.AppendLine(CultureInfo.InvariantCulture, $"Show(ThisBuild.Eval(() => {value}));");
            program.AppendLine(CultureInfo.InvariantCulture, $"Show(ThisBuild.Eval(() => {longList})[299]);");
        }

        Snippet.AssertSameMeaning(program.ToString());
    }

    /// <summary>Each line starts a value, unless it is indented, or starts with a brace or a <c>)</c>.</summary>
    [GeneratedRegex(@"\n(?![ {})])")]
    private static partial Regex StartOfValue();
}
