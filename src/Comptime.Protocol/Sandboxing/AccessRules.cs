namespace Comptime.Protocol.Sandboxing;

/// <summary>What macros may touch.</summary>
/// <param name="ProjectDirectory">Where relative paths start.</param>
/// <param name="Readable">Files and folders, with links resolved.</param>
/// <param name="Writable">Likewise. They are readable too.</param>
/// <param name="AllowsNetwork">Whether sockets may be opened.</param>
/// <param name="AllowsProcesses">Whether programs may be started.</param>
/// <param name="AreLifted">Whether everything is allowed.</param>
sealed record AccessRules(
    string ProjectDirectory,
    string[] Readable,
    string[] Writable,
    bool AllowsNetwork,
    bool AllowsProcesses,
    bool AreLifted
)
{
    /// <summary>Whether <c>ThisBuild.WriteFile</c> does nothing, as in a run for an editor.</summary>
    public bool IgnoresWriteFile { get; init; }
}
