using System.Reflection;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>
/// What does not count against the caching of one job: all that the fetch of a snapshot does, and the unseen inputs
/// that the macro has vouched for.
/// </summary>
sealed class InputExemptions
{
    /// <summary>It follows the fetch across threads, and leaves out what the macro does meanwhile.</summary>
    readonly AsyncLocal<bool> isFetching = new();

    volatile bool isVouchedFor;
    volatile bool hasFetched;
    volatile bool hasFetchedWithCaptures;
    string? volatileCause;
    Untrackable? untrackable;

    /// <summary>Whether the calling code is part of a snapshot's fetch.</summary>
    public bool IsFetching => isFetching.Value;

    /// <summary>Notes a call of <c>AssumeInputs</c>.</summary>
    public void Vouch()
    {
        if (!IsFetching)
        {
            isVouchedFor = true;
        }
    }

    /// <summary>Notes a limit on the result. The clock must still be known once an unseen input is excused.</summary>
    public void NoteLimit(Freshness limit, string cause)
    {
        if (limit == Freshness.Volatile)
        {
            Interlocked.CompareExchange(ref volatileCause, cause, null);
        }
    }

    /// <summary>Notes something that Comptime did see, and that no vouching excuses.</summary>
    public void NoteUntrackable(string cause, UntrackedKind kind)
    {
        if (!IsFetching)
        {
            Interlocked.CompareExchange(ref untrackable, new Untrackable(cause, kind), null);
        }
    }

    /// <param name="fetch">The macro's own delegate.</param>
    /// <param name="run">Calls it.</param>
    public async Task<string> Fetch(Delegate fetch, Func<Task<string>> run)
    {
        hasFetched = true;
        if (Captures(fetch))
        {
            hasFetchedWithCaptures = true;
        }

        // An async method gives its caller the old value back.
        isFetching.Value = true;
        return await run().ConfigureAwait(false);
    }

    public JobOutcome ApplyTo(JobOutcome outcome)
    {
        if (hasFetched)
        {
            var fetch = hasFetchedWithCaptures ? SnapshotFetch.WithCaptures : SnapshotFetch.WithoutCaptures;
            outcome = outcome with { Fetch = fetch };
        }

        if (!isVouchedFor)
        {
            return outcome;
        }

        if (untrackable is not null)
        {
            return outcome with
            {
                Freshness = Freshness.Unknown,
                UntrackedCause = untrackable.Cause,
                UntrackedKind = untrackable.Kind,
            };
        }

        if (volatileCause is not null)
        {
            return outcome with { Freshness = Freshness.Volatile, UntrackedCause = volatileCause };
        }

        return outcome with
        {
            Freshness = Freshness.Tracked,
            UntrackedCause = "",
        };
    }

    // A lambda that captures nothing is a method of a class without fields.
    static bool Captures(Delegate fetch)
    {
        const BindingFlags InstanceFields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        if (fetch.Target?.GetType() is not { } type)
        {
            return false;
        }

        return type.BaseType != typeof(object) || type.GetFields(InstanceFields).Length > 0;
    }

    sealed record Untrackable(string Cause, UntrackedKind Kind);
}
