using System.Text.RegularExpressions;

namespace Comptime.Platform;

/// <summary>A tag's name read as a version, such as <c>v4.1</c>, <c>4.1rc6</c> or <c>app/4.1.0-beta.2</c>.</summary>
/// <param name="Name">The tag's name.</param>
/// <param name="Number">Its number, in four parts so that 4.1 equals 4.1.0. Null if it has none.</param>
/// <param name="Suffix">What follows the number, in lower case, without build metadata.</param>
sealed record VersionTag(string Name, Version? Number, string Suffix)
{
    enum Stage
    {
        Development,
        Prerelease,
        NamedRelease,
        Release,
    }

    string Label => Regex.Match(Suffix, "^[-._~]*([a-z]*)").Groups[1].Value;

    long LabelNumber => long.TryParse(Regex.Match(Suffix, "[0-9]+").Value, out var number) ? number : 0;

    /// <summary>
    /// The highest version. Git's own order goes by what stands before the number, so 'latest' would beat '2.0.0', and
    /// it puts a release before its candidates.
    /// </summary>
    /// <param name="names">The tags, highest first in git's order, which decides ties.</param>
    public static string Highest(string[] names) =>
        names
            .Select(Parse)
            .OrderByDescending(tag => tag.Number)
            .ThenByDescending(tag => tag.FindStage())
            .ThenByDescending(tag => tag.Label, StringComparer.Ordinal)
            .ThenByDescending(tag => tag.LabelNumber)
            .First()
            .Name;

    static VersionTag Parse(string name)
    {
        // A number without a dot needs its 'v', or 'build-123' would beat '2.0.0'.
        var match = Regex.Match(name, @"([0-9]+(?:\.[0-9]+){1,3})([^+]*)");
        if (!match.Success)
        {
            match = Regex.Match(name, @"\b[vV]([0-9]+)([^+]*)");
        }

        var parts = match.Groups[1].Value.Split('.').Concat(["0", "0", "0"]).Take(4);
        var number = Version.TryParse(string.Join(".", parts), out var parsed) ? parsed : null;
        return new VersionTag(name, number, match.Groups[2].Value.ToLowerInvariant());
    }

    Stage FindStage() =>
        Label switch
        {
            _ when Suffix.Length == 0 => Stage.Release,
            "final" or "ga" or "release" or "stable" => Stage.NamedRelease,
            "dev" or "nightly" or "snapshot" => Stage.Development,
            _ => Stage.Prerelease,
        };
}
