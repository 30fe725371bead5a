using Comptime.Engine.Slice;

namespace Comptime.Engine.Evaluate;

/// <summary>How one call, and every call equal to it, turned out.</summary>
/// <param name="Key">A hash of the call, of all that it reaches and of the settings that could change its result.</param>
/// <param name="Outcome">The result, with what was read for it.</param>
/// <param name="Reason">Why it ran, or null if it came from the cache.</param>
/// <param name="Time">How long it ran.</param>
sealed record Evaluation(string Key, JobOutcome Outcome, string? Reason, TimeSpan Time = default)
{
    /// <summary>The compiler's errors, where the code could not be run at all.</summary>
    public IReadOnlyList<Diagnostic> Errors { get; init; } = [];

    public bool Succeeded => Outcome.Failure is null && Errors.Count == 0;
}

/// <summary>One thing to run, which stands for all the calls that are equal to its entry's.</summary>
sealed record WorkItem(string Key, SliceEntry Entry, ReachableCode Reach, string[] Scope)
{
    /// <summary>The same for equal calls.</summary>
    public string Name => Entry.Meaning ?? Key;
}
