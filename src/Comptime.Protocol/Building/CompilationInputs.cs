namespace Comptime.Protocol;

/// <summary>What the compiler would get without Comptime.</summary>
sealed record CompilationInputs
{
    public required string ProjectDirectory { get; init; }

    /// <summary>Switches as the compiler's command line spells them.</summary>
    public string[] Options { get; init; } = [];

    public string[] Sources { get; init; } = [];

    public CompilerReference[] References { get; init; } = [];

    public string[] Analyzers { get; init; } = [];

    public string[] AnalyzerConfigs { get; init; } = [];

    public string[] AdditionalFiles { get; init; } = [];

    public ResourceFile[] Resources { get; init; } = [];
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
