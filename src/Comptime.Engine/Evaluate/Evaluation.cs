using Comptime.Engine.Describe;

namespace Comptime.Engine.Evaluate;

/// <summary>How one call, and every call equal to it, turned out.</summary>
/// <param name="Key">The call's <see cref="WorkItem.Key"/>.</param>
/// <param name="Outcome">The result, with what was read for it.</param>
/// <param name="RunReason">Why it ran, or null if it came from the cache.</param>
/// <param name="Time">How long it ran.</param>
sealed record Evaluation(string Key, JobOutcome Outcome, string? RunReason, TimeSpan Time = default)
{
    /// <summary>The compiler's errors, where the code could not be run at all.</summary>
    public IReadOnlyList<Diagnostic> Errors { get; init; } = [];

    /// <summary>Whether a library looked for more of the project than its slice was sure to show.</summary>
    public bool NeedsWiderSlice { get; init; }

    /// <summary>How a second run differed, as a message. Null if it agreed, or if there was none.</summary>
    public string? Difference { get; init; }

    /// <summary>Whether it is out of the cache only because of another call, whose static state it shares.</summary>
    public bool InheritsFreshness { get; init; }

    /// <summary>What the numbers in <see cref="JobOutcome.Model"/> stand for in this build.</summary>
    public IReadOnlyList<ModelNode> ModelNodes { get; init; } = [];

    /// <summary>The code that an attached macro wrote, with the declaration that each piece is for.</summary>
    public IEnumerable<(ISymbol Declaration, ModelAction Action, string Code)> WrittenCode =>
        Outcome
            .Model.Writes.Where(write => write.IsCode)
            .Select(write => (((DeclarationNode)ModelNodes[write.Node]).Symbol, write.Action, write.Text));

    public bool Compiles => Errors.Count == 0;

    public bool Succeeded => Compiles && Outcome.Failure is null && !Outcome.Model.HasErrors;

    public static Evaluation NotCompiling(string key, IReadOnlyList<Diagnostic> errors) =>
        new(key, new JobOutcome(), RunReason: null) { Errors = errors };

    /// <summary>The same result, which holds for this build only.</summary>
    public Evaluation AsUntracked(string cause) =>
        this with
        {
            Outcome = Outcome with { Freshness = Freshness.Unknown, UntrackedCause = cause },
        };
}
