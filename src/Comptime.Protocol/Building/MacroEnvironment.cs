namespace Comptime.Protocol;

/// <summary>Where macros run, and what they see of the build.</summary>
sealed record MacroEnvironment
{
    /// <summary>The <c>dotnet</c> program that starts the sandbox.</summary>
    public required string DotnetPath { get; init; }

    public required BuildValues Values { get; init; }

    /// <summary>The folder of the solution that is being built, or empty if the project is built alone.</summary>
    public string SolutionDirectory { get; init; } = "";

    /// <summary>The machine's time zone, on which local times depend.</summary>
    public string TimeZone { get; init; } = "";

    /// <summary>
    /// The assemblies and native libraries of packages and projects, to run: the runtime identifier, if there is one,
    /// and the path.
    /// </summary>
    public NamedValue[] RuntimeFiles { get; init; } = [];

    /// <summary>The options that the project file gives the program's runtime.</summary>
    public NamedValue[] RuntimeOptions { get; init; } = [];

    /// <summary>The path and the text of the project's <c>runtimeconfig.template.json</c>, if it has one.</summary>
    public NamedValue? RuntimeTemplate { get; init; }
}
