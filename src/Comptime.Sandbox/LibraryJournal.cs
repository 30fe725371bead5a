using System.Collections.Concurrent;

namespace Comptime.Sandbox;

/// <summary>
/// What the code of libraries does during one job. It denies nothing, and passes all on to the job's own journal. It
/// also keeps it apart, since a library may remember it for a later job.
/// </summary>
sealed class LibraryJournal(JobJournal owner)
    : JobJournal(owner.Setup with { Rules = owner.Rules with { AreLifted = true } }, owner.Job)
{
    /// <summary>The sorts of limit that are in <see cref="Limits"/> already.</summary>
    readonly ConcurrentDictionary<LibraryLimit, bool> limitsWithoutCause = [];

    /// <summary>Whether an unknown call is in both journals, so that further ones cost next to nothing.</summary>
    volatile bool hasUnknownCall;

    /// <summary>The inputs that libraries read, each as it was when they did.</summary>
    public ConcurrentQueue<MacroInput> Inputs { get; } = [];

    /// <summary>What libraries did that cannot be followed, the first of each sort.</summary>
    public ConcurrentQueue<LibraryLimit> Limits { get; } = [];

    public override MacroInput RecordInput(InputKind kind, string name)
    {
        // The engine never opens a path that macros may not read. It can only check that nothing is there.
        var readsContent = kind is InputKind.File or InputKind.Attributes or InputKind.Folder or InputKind.Tree;
        if (readsContent && owner.Rules.CheckRead(name) is not null)
        {
            kind = InputKind.Presence;
            if (Path.Exists(name))
            {
                RecordUntrackable(name, UntrackedKind.DeniedRead);
            }
        }

        var input = owner.RecordInput(kind, name);
        Inputs.Enqueue(input);
        return input;
    }

    public override void LimitFreshness(Freshness limit, string cause, UntrackedKind kind = UntrackedKind.Other)
    {
        var isUnknownCall = limit == Freshness.Unknown && kind == UntrackedKind.Other;
        if (limit == Freshness.Tracked || (isUnknownCall && hasUnknownCall))
        {
            return;
        }

        Add(new LibraryLimit(cause, kind, ReadsClockOrRandomness: limit == Freshness.Volatile));
        if (isUnknownCall && !owner.Exemptions.IsFetching)
        {
            hasUnknownCall = true;
        }
    }

    public override void RecordUntrackable(string cause, UntrackedKind kind) =>
        Add(new LibraryLimit(cause, kind, IsUntrackable: true));

    void Add(LibraryLimit limit)
    {
        limit.ApplyTo(owner);
        if (limitsWithoutCause.TryAdd(limit with { Cause = "" }, true))
        {
            Limits.Enqueue(limit);
        }
    }
}
