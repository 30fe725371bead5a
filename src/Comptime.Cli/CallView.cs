using System.Text.Encodings.Web;
using System.Text.Json;

namespace Comptime.Cli;

/// <summary>What <c>comptime explain</c> prints.</summary>
sealed class CallView(Terminal terminal, string currentDirectory)
{
    static readonly JsonSerializerOptions ReadableJson = new(JsonSerializerOptions.Web)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public void PrintJson(IReadOnlyList<BuildReport> reports)
    {
        var callsByFramework = reports.Select(report => new { report.Framework, report.Calls });
        terminal.Print(JsonSerializer.Serialize(callsByFramework, ReadableJson));
    }

    public void PrintText(IReadOnlyList<BuildReport> reports)
    {
        foreach (var report in reports)
        {
            var frameworkLabel = reports.Count > 1 ? $" [{report.Framework}]" : "";
            foreach (var call in report.Calls)
            {
                PrintCall(call, frameworkLabel);
            }
        }
    }

    void PrintCall(BuildReport.Call call, string frameworkLabel)
    {
        var file = Path.GetRelativePath(currentDirectory, call.Path);
        terminal.Print($"{file}({call.Line},{call.Column}): {call.Code}{frameworkLabel}", TextStyle.Heading);
        terminal.Print($"  value   {call.Value}");
        foreach (var input in call.Inputs)
        {
            terminal.Print($"  input   {WithRelativePaths(input)}");
        }

        if (call.IsCached)
        {
            terminal.Print($"  cached  {call.Reason}", TextStyle.Note);
        }
        else
        {
            terminal.Print($"  ran     in {call.Milliseconds} ms, because {call.Reason}", TextStyle.Note);
        }

        if (call.Cause.Length > 0)
        {
            terminal.Print($"  cause   {WithRelativePaths(call.Cause)}");
            terminal.Print($"  advice  {call.Advice}");
        }
    }

    string WithRelativePaths(string text) => text.Replace(currentDirectory + Path.DirectorySeparatorChar, "");
}
