using System.Text.Json;
using Comptime.Engine.Rounds;

namespace Comptime.Engine.Output;

/// <summary>What a build did, for the command-line tool. It names inputs, and never holds their values.</summary>
/// <remarks>
/// It travels as JSON, because the tool may be of another release than the project's package. So the names of its
/// properties must not change.
/// </remarks>
/// <param name="Framework">The target framework, or empty for a loose file.</param>
/// <param name="Calls">The sites, in the order of file path and position.</param>
/// <param name="Files">The files that were rewritten or added.</param>
sealed record BuildReport(string Framework, BuildReport.Call[] Calls, BuildReport.File[] Files)
{
    public static BuildReport Of(ExpansionResult result, string framework) =>
        new(framework, ReportEntries.ForCalls(result), ReportEntries.ForFiles(result.Project));

    public static BuildReport Read(string path) =>
        JsonSerializer.Deserialize<BuildReport>(System.IO.File.ReadAllBytes(path))!;

    public void Write(string path) => Disk.Write(path, JsonSerializer.SerializeToUtf8Bytes(this));

    /// <param name="Path">The user's file.</param>
    /// <param name="Line">The line, from 1.</param>
    /// <param name="Column">The column, from 1.</param>
    /// <param name="Code">The call, shortened to one line.</param>
    /// <param name="Value">Its result, shortened to one line.</param>
    /// <param name="Inputs">What it read.</param>
    /// <param name="IsCached">Whether the result came from the cache.</param>
    /// <param name="Reason">Why it ran, or did not have to.</param>
    /// <param name="Milliseconds">How long it ran.</param>
    /// <param name="Cause">The call that keeps it out of the cache, or empty. A report of version 1.0 has none.</param>
    /// <param name="Advice">What to do about that, or empty.</param>
    public sealed record Call(
        string Path,
        int Line,
        int Column,
        string Code,
        string Value,
        string[] Inputs,
        bool IsCached,
        string Reason,
        long Milliseconds,
        string Cause = "",
        string Advice = ""
    );

    /// <param name="Path">The file.</param>
    /// <param name="Before">Its text, or empty if Comptime wrote all of it.</param>
    /// <param name="After">What the compiler gets.</param>
    public sealed record File(string Path, string Before, string After);
}
