namespace Comptime.Sandbox;

/// <summary>Something that a library did which keeps a result out of the cache.</summary>
/// <param name="Cause">The call, for messages.</param>
/// <param name="Kind">What sort of call it is.</param>
/// <param name="ReadsClockOrRandomness">Whether it reads the clock or randomness.</param>
/// <param name="IsUntrackable">Whether it holds even for a macro that has called <c>AssumeInputs</c>.</param>
sealed record LibraryLimit(
    string Cause,
    UntrackedKind Kind = UntrackedKind.Other,
    bool ReadsClockOrRandomness = false,
    bool IsUntrackable = false
)
{
    public void ApplyTo(JobJournal journal)
    {
        if (IsUntrackable)
        {
            journal.RecordUntrackable(Cause, Kind);
            return;
        }

        if (ReadsClockOrRandomness)
        {
            journal.LimitFreshness(Freshness.Volatile, Cause);
        }

        // Only the project's own use of the clock and randomness may leave an old value in place.
        journal.LimitFreshness(Freshness.Unknown, Cause, Kind);
    }
}
