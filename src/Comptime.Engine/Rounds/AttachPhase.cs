using Comptime.Engine.Discover;
using Comptime.Engine.Kinds;

namespace Comptime.Engine.Rounds;

/// <summary>
/// Runs the sites of <see cref="Phase.Attach"/>, and with them the source macros that read types. All see the project
/// as it was before the round, so the order of files and attributes cannot change what they read.
/// </summary>
static class AttachPhase
{
    /// <summary>Runs the sites, unless one of them or a source macro has to wait for a call to be spliced.</summary>
    public static RoundOutcome RunReadySites(ExpansionSession session, PendingSites pending)
    {
        List<Site> all = [.. pending.Declarations, .. pending.Attachments];
        if (pending.ReadyAmong(all).Count < all.Count)
        {
            return RoundOutcome.Unchanged;
        }

        return Run(session, pending, isLastChance: false);
    }

    /// <summary>Runs the sites when no call can be spliced. A macro that does not compile now never will.</summary>
    public static RoundOutcome RunWaitingSites(ExpansionSession session, PendingSites pending) =>
        Run(session, pending, isLastChance: true);

    static RoundOutcome Run(ExpansionSession session, PendingSites pending, bool isLastChance)
    {
        var typeReaders = pending.Declarations.FindAll(session.Evaluator.Ordering.ReadsTypes);
        if (typeReaders.Count == 0 && pending.Attachments.Count == 0)
        {
            return RoundOutcome.Unchanged;
        }

        // A macro that does not compile may need what another has yet to write.
        var results = pending.Evaluate([.. typeReaders, .. pending.Attachments]);
        var finished = results.FindAll(result => result.Compiles);
        if (finished.Count == 0 && isLastChance)
        {
            finished = results.FindAll(result => result.Site is AttachSite);
        }

        if (finished.Count == 0)
        {
            return RoundOutcome.Unchanged;
        }

        List<AttachSite> uses = [.. finished.Select(result => result.Site).OfType<AttachSite>()];
        session.AttachLog.AddRound(uses);
        session.Finder.NoteFinishedUses(uses.Count);

        // An editor shows the user's own bodies. The new ones matter only to a macro that has yet to run them.
        var later = pending.Declarations.Except(finished.Select(result => result.Site));
        var isFree = session.Evaluator.Ordering.FreeOf(pending.Attachments);
        var changesBodies = !session.Context.IsForEditor || later.Any(site => !isFree(site));

        var round = session.StartRound();
        session.Apply(finished, round);
        session.CommitSources(round, changesBodies);
        return RoundOutcome.Changed;
    }
}
