namespace Comptime.Engine.Editor;

/// <summary>Narrows what a project allows, since opening or saving a file must have no effect outside obj.</summary>
static class EditorSettings
{
    public static ComptimeSettings From(ComptimeSettings project)
    {
        List<string> readable = [.. project.ReadPaths, .. project.WritePaths];
        if (project.Sandbox == SandboxMode.Off)
        {
            readable.AddRange(OperatingSystem.IsWindows() ? Directory.GetLogicalDrives() : ["/"]);
        }

        return project with
        {
            AllowsNetwork = false,
            AllowsProcesses = false,
            Sandbox = project.Sandbox == SandboxMode.Required ? SandboxMode.Required : SandboxMode.Auto,
            WaitsForDebugger = false,
            Verifies = false,
            Snapshots = SnapshotMode.Frozen,
            ReadPaths = [.. readable],
            WritePaths = [],
        };
    }
}
