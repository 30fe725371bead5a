using System.Text.Json;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Rounds;

namespace Comptime.Engine.Output;

/// <summary>What a build did, for the command-line tool. It names inputs, and never holds their values.</summary>
/// <remarks>It travels as JSON, because the tool may be of another release than the project's package.</remarks>
sealed record BuildReport(string Framework, BuildReport.Call[] Calls, BuildReport.File[] Files)
{
    const int MaxShownBytes = 2048,
        MaxShownLength = 200;

    public void Write(string path) => Disk.Write(path, JsonSerializer.SerializeToUtf8Bytes(this));

    public static BuildReport Read(string path) =>
        JsonSerializer.Deserialize<BuildReport>(System.IO.File.ReadAllBytes(path))!;

    public static BuildReport Of(ExpansionResult result, string framework) =>
        new(
            framework,
            [
                .. result
                    .Sites.Select(call => Describe(call.Site, call.Evaluation, result.Project))
                    .OrderBy(call => call.Path, StringComparer.Ordinal)
                    .ThenBy(call => (call.Line, call.Column)),
            ],
            [
                .. result
                    .Project.Files.Where(file =>
                        file.Tree != file.File.Original || file.File.Origin is FileOrigin.Macro or FileOrigin.Literals
                    )
                    .Select(file => new File(
                        file.Tree.FilePath,
                        file.File.Origin is FileOrigin.User or FileOrigin.Razor ? file.File.Original.ToString() : "",
                        file.Tree.ToString()
                    )),
            ]
        );

    static Call Describe(Discover.Site site, Evaluation evaluation, WorkingCompilation project)
    {
        var (place, outcome) = (site.Position, evaluation.Outcome);
        var reason =
            evaluation.Reason is null ? "its code and inputs are unchanged"
            : outcome.Untracked.Length > 0 ? $"it uses {outcome.Untracked}, which is not tracked"
            : evaluation.Reason;
        return new(
            place.File,
            place.Line,
            place.Column,
            Shorten(site.Description),
            evaluation.Succeeded ? Show(outcome.Value, project) : "(failed)",
            [.. outcome.Inputs.Select(input => input.ToString()).Distinct()],
            evaluation.Reason is null,
            reason,
            (long)evaluation.Time.TotalMilliseconds
        );
    }

    static string Show(EncodedValue? value, WorkingCompilation project)
    {
        try
        {
            var code = new ReadableCode(new(project.Compilation, new("")));
            return value is null ? "(nothing)"
                : value.Program.Length > MaxShownBytes ? $"({value.Program.Length} bytes of data)"
                : code.Write(value) is var result
                    ? Shorten(string.Join(' ', [.. code.Statements, result]).Replace("global::", ""))
                : "";
        }
        catch (LiteralException)
        {
            return "(cannot be written)";
        }
    }

    static string Shorten(string text) =>
        text.ReplaceLineEndings(" ") is var line && line.Length > MaxShownLength ? line[..MaxShownLength] + "…" : line;

    public sealed record Call(
        string Path,
        int Line,
        int Column,
        string Code,
        string Value,
        string[] Inputs,
        bool IsCached,
        string Reason,
        long Milliseconds
    );

    /// <param name="Path">The file.</param>
    /// <param name="Before">Its text, or empty if Comptime wrote all of it.</param>
    /// <param name="After">What the compiler gets.</param>
    public sealed record File(string Path, string Before, string After);
}
