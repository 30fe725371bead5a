using System.Collections.Concurrent;

namespace Comptime.Sandbox;

/// <summary>
/// What the code of libraries does during one job. It denies nothing, and passes all on to the job's own journal. It
/// also keeps it apart, since a library may remember it for a later job.
/// </summary>
sealed class LibraryJournal(JobJournal owner)
    : JobJournal(owner.Setup with { Rules = owner.Rules with { AreLifted = true } }, owner.Job)
{
    volatile string? unknownCause;

    /// <summary>The inputs that libraries read, each as it was when they did.</summary>
    public ConcurrentQueue<MacroInput> Inputs { get; } = [];

    /// <summary>The first thing that a library did which cannot be followed, or null.</summary>
    public string? UnknownCause => unknownCause;

    public override MacroInput RecordInput(InputKind kind, string name)
    {
        // The engine looks into no file that macros may not read. That there is none is all that it can check.
        var readsContent = kind is InputKind.File or InputKind.Attributes or InputKind.Folder or InputKind.Tree;
        if (readsContent && owner.Rules.CheckRead(name) is not null)
        {
            kind = InputKind.Presence;
            if (Path.Exists(name))
            {
                LimitFreshness(Freshness.Unknown, name);
            }
        }

        var input = owner.RecordInput(kind, name);
        Inputs.Enqueue(input);
        return input;
    }

    // Only the project's own use of the clock and randomness may leave an old value in place, so every limit is strict.
    public override void LimitFreshness(Freshness limit, string cause)
    {
        if (limit != Freshness.Tracked && unknownCause is null)
        {
            unknownCause = cause;
            owner.LimitFreshness(Freshness.Unknown, cause);
        }
    }
}
