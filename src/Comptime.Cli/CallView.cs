using System.Text.Encodings.Web;
using System.Text.Json;

namespace Comptime.Cli;

/// <summary>What <c>comptime explain</c> prints.</summary>
sealed class CallView(Terminal terminal, string currentDirectory)
{
    static readonly JsonSerializerOptions Readable = new(JsonSerializerOptions.Web)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public void Print(IReadOnlyList<BuildReport> reports, bool asJson)
    {
        if (asJson)
        {
            terminal.Print(
                JsonSerializer.Serialize(reports.Select(report => new { report.Framework, report.Calls }), Readable)
            );
            return;
        }

        foreach (
            var (framework, call) in reports.SelectMany(
                report => report.Calls,
                (report, call) => (report.Framework, call)
            )
        )
        {
            var place = $"{Path.GetRelativePath(currentDirectory, call.Path)}({call.Line},{call.Column})";
            terminal.Print($"{place}: {call.Code}{(reports.Count > 1 ? $" [{framework}]" : "")}", Style.Heading);
            terminal.Print($"  value   {call.Value}");
            foreach (var input in call.Inputs)
            {
                terminal.Print($"  input   {input.Replace(currentDirectory + Path.DirectorySeparatorChar, "")}");
            }

            terminal.Print(
                call.IsCached
                    ? $"  cached  {call.Reason}"
                    : $"  ran     in {call.Milliseconds} ms, because {call.Reason}",
                Style.Place
            );
        }
    }
}
