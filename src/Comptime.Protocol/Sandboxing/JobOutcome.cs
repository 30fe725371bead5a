using Comptime.Protocol.Values;

namespace Comptime.Protocol.Sandboxing;

/// <summary>
/// How a job ended: with a <see cref="Failure"/>, or else with a <see cref="Value"/> unless the macro is void.
/// </summary>
sealed record JobOutcome
{
    public EncodedValue? Value { get; init; }

    public MacroFailure? Failure { get; init; }

    /// <summary>The values that an expansion refers to.</summary>
    public EncodedValue[] Literals { get; init; } = [];

    /// <summary>Whether the job asked for a name or a literal that only the engine can put into code.</summary>
    public bool HasMarks { get; init; }

    public MacroInput[] Inputs { get; init; } = [];

    public BuildEffect[] Effects { get; init; } = [];

    /// <summary>What it saw or ran of the project, beyond the code that it names.</summary>
    public ProjectUse[] ProjectUses { get; init; } = [];

    /// <summary>What it read of the model, and wrote to it.</summary>
    public ModelUse Model { get; init; } = ModelUse.None;

    public SnapshotFetch Fetch { get; init; }

    public Freshness Freshness { get; init; }

    /// <summary>The call that made it less than <see cref="Freshness.Tracked"/>.</summary>
    public string UntrackedCause { get; init; } = "";

    /// <summary>What sort of call that is.</summary>
    public UntrackedKind UntrackedKind { get; init; }

    /// <summary>Whether the result is meant to vary. <see cref="Freshness.Unknown"/> would hide that.</summary>
    public bool ReadsClockOrRandomness { get; init; }
}

sealed record MacroFailure(string Code, string Message);

/// <summary>
/// What a macro asked the build to do. It is kept with the value, and done again when that comes from the cache.
/// </summary>
/// <param name="Kind">What to do.</param>
/// <param name="Name">The file or topic.</param>
/// <param name="Text">The warning, content or collected value.</param>
sealed record BuildEffect(BuildEffectKind Kind, string Name, string Text);

enum BuildEffectKind
{
    Warn,
    WriteFile,
    Collect,
}
