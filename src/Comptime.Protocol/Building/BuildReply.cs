namespace Comptime.Protocol;

/// <summary>What the compiler should get instead of what it was going to, or why it should not run.</summary>
sealed record BuildReply
{
    /// <summary>The file in the output folder that is newer than the assembly when the compiler has to run.</summary>
    public const string StampName = "compile.stamp";

    /// <summary>The subfolder of a build's output that belongs to editors. A build never touches it.</summary>
    public const string EditorFolderName = "editor";

    public Problem[] Problems { get; init; } = [];

    /// <summary>Rewritten sources: the original and its copy.</summary>
    public NamedValue[] Copies { get; init; } = [];

    public string[] AddedSources { get; init; } = [];

    /// <summary>Copies and added sources that the compiler could not embed in the PDB.</summary>
    public string[] UnembeddableSources { get; init; } = [];

    /// <summary>Resources to embed: the name and the path.</summary>
    public NamedValue[] Resources { get; init; } = [];

    public string[] AnalyzerConfigs { get; init; } = [];

    /// <summary>
    /// Generators whose output is among <see cref="AddedSources"/>, so the compiler must not run them again.
    /// </summary>
    public string[] DroppedAnalyzers { get; init; } = [];

    /// <summary>Copies of the <see cref="DroppedAnalyzers"/>, with their analyzers but no generators.</summary>
    public string[] AddedAnalyzers { get; init; } = [];

    /// <summary>Every file in the output folder.</summary>
    public string[] Files { get; init; } = [];

    /// <summary>What the macros read. While it is unchanged, and the request too, this reply holds.</summary>
    public MacroInput[] Inputs { get; init; } = [];

    public Freshness Freshness { get; init; }

    public string Summary { get; init; } = "";

    /// <summary>
    /// Whether the SDK's Roslyn and the scripting library did not fit together, so the engine should start again on its
    /// own set.
    /// </summary>
    public bool NeedsOwnRoslyn { get; init; }

    public bool Succeeded => Problems.All(problem => problem.IsWarning);
}

/// <summary>
/// An error or warning at a place in the user's files. Lines and columns start at 1; 0 means the whole file.
/// </summary>
sealed record Problem(
    string Code,
    string Message,
    string File = "",
    int Line = 0,
    int Column = 0,
    bool IsWarning = false
)
{
    /// <summary>The problem as MSBuild prints it.</summary>
    public override string ToString()
    {
        var place = Line > 0 ? FormattableString.Invariant($"({Line},{Column})") : " ";
        var severity = IsWarning ? "warning" : "error";
        return $"{File}{place}: {severity} {Code}: {Message}";
    }
}

/// <summary>How long a result holds, from longest to shortest.</summary>
enum Freshness
{
    /// <summary>Until a recorded input changes.</summary>
    Tracked,

    /// <summary>It read the clock or randomness: until the next compilation, which it never causes.</summary>
    Volatile,

    /// <summary>Not every input is known: for this build only.</summary>
    Unknown,
}

/// <summary>
/// What the engine says while it works. One with a <paramref name="Reply"/> is the last; an empty one shows that it is
/// alive.
/// </summary>
sealed record EngineMessage(string Text = "", bool IsUrgent = false, BuildReply? Reply = null);
