namespace Comptime.Protocol;

/// <summary>The project's Comptime settings, with their defaults.</summary>
sealed record ComptimeSettings
{
    public int TimeoutSeconds { get; init; } = 30;

    public int MemoryLimitMiB { get; init; } = 2048;

    public bool AllowsNetwork { get; init; }

    public bool AllowsProcesses { get; init; }

    public SandboxMode Sandbox { get; init; }

    public bool KeepsMacros { get; init; }

    public bool WaitsForDebugger { get; init; }

    /// <summary>Whether each macro runs a second time, to find values that another process would not give.</summary>
    public bool Verifies { get; init; }

    public SnapshotMode Snapshots { get; init; }

    /// <summary>Whether macros that use snapshots run even though nothing has changed.</summary>
    public bool RefetchesSnapshots => Snapshots is SnapshotMode.Update or SnapshotMode.Verify;

    public string[] ReadPaths { get; init; } = [];

    public string[] WritePaths { get; init; } = [];
}

enum SnapshotMode
{
    Auto,
    Frozen,
    Update,
    Verify,
}

enum SandboxMode
{
    Auto,
    Required,
    Portable,
    Off,
}
