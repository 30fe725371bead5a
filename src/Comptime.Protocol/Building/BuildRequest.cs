namespace Comptime.Protocol;

/// <summary>
/// All that the engine may know of one compilation. It never looks at its own environment or folder, so it can serve
/// any build. Every path is a full one.
/// </summary>
/// <param name="Compilation">What the compiler would get.</param>
/// <param name="Environment">Where macros run, and what they see of the build.</param>
/// <param name="Settings">The project's Comptime settings.</param>
/// <param name="OutputDirectory">The folder for copies and the cache.</param>
/// <param name="Report">The report that the command-line tool asks for, or null.</param>
sealed record BuildRequest(
    CompilationInputs Compilation,
    MacroEnvironment Environment,
    ComptimeSettings Settings,
    string OutputDirectory,
    ReportRequest? Report = null
)
{
    /// <summary>Set if an editor asks what macros declare, and null in a real build.</summary>
    public EditorRequest? Editor { get; init; }
}

/// <summary>Marks a request as one from an editor, whose project is then watched.</summary>
/// <param name="HostProcess">The id of the editor's process, or 0 if it is not known.</param>
sealed record EditorRequest(int HostProcess);

/// <param name="Path">The file to write the report of the calls to.</param>
sealed record ReportRequest(string Path);
