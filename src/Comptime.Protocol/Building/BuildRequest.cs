namespace Comptime.Protocol;

/// <summary>All that the engine may know of one compilation. It never looks at its own environment or folder, so it can serve any build.</summary>
/// <remarks>Every path is a full one.</remarks>
sealed record BuildRequest
{
    public required string ProjectDirectory { get; init; }

    /// <summary>The folder for copies and the cache, or empty to write nothing.</summary>
    public required string OutputDirectory { get; init; }

    public required string DotnetPath { get; init; }

    public required BuildValues Values { get; init; }

    public ComptimeSettings Settings { get; init; } = new();

    public string SolutionDirectory { get; init; } = "";

    /// <summary>The machine's time zone, on which local times depend.</summary>
    public string TimeZone { get; init; } = "";

    /// <summary>Switches as the compiler's command line spells them.</summary>
    public string[] CompilerOptions { get; init; } = [];

    public string[] Sources { get; init; } = [];

    public CompilerReference[] References { get; init; } = [];

    public string[] Analyzers { get; init; } = [];

    public string[] AnalyzerConfigs { get; init; } = [];

    public string[] AdditionalFiles { get; init; } = [];

    public ResourceFile[] Resources { get; init; } = [];

    /// <summary>Assemblies and native libraries of packages and projects, to run: the runtime identifier, if there is one, and the path.</summary>
    public NamedValue[] RuntimeFiles { get; init; } = [];

    /// <summary>Where to write a report of the calls for the command-line tool, or empty.</summary>
    public string ReportPath { get; init; } = "";
}

/// <param name="Path">The assembly to compile against.</param>
/// <param name="Aliases">Its extern aliases, with commas between.</param>
/// <param name="Framework">The framework that it belongs to, or empty for a package or project.</param>
/// <param name="EmbedsInteropTypes">Whether the compiler copies its COM types.</param>
sealed record CompilerReference(
    string Path,
    string Aliases = "",
    string Framework = "",
    bool EmbedsInteropTypes = false
);

/// <summary>An embedded resource. One with a culture belongs in a satellite assembly.</summary>
sealed record ResourceFile(string Name, string Path, string Culture);

sealed record NamedValue(string Name, string Value);
