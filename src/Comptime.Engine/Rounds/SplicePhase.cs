using Comptime.Engine.Discover;
using Comptime.Engine.Kinds;

namespace Comptime.Engine.Rounds;

/// <summary>
/// Runs the sites of <see cref="Phase.Splice"/>: calls in constant positions, and calls that have an expander.
/// </summary>
static class SplicePhase
{
    /// <summary>
    /// Puts calls that the parser took for patterns behind <c>checked</c>, where it reads an expression.
    /// </summary>
    public static RoundOutcome RespellPatterns(ExpansionSession session)
    {
        var round = session.StartRound();
        foreach (var call in session.Finder.CallsParsedAsPatterns())
        {
            round.Calls.Edits.Replace(call.Node, $"checked({call.Node})");
        }

        return CommitIfEdited(session, round);
    }

    /// <summary>Runs the sites whose code holds no other call that has yet to be spliced.</summary>
    public static RoundOutcome RunReadySites(ExpansionSession session, PendingSites pending) =>
        Run(session, pending, pending.ReadyAmong(pending.Splices));

    /// <summary>
    /// Runs the sites that must come before attached macros: constants, which those may read, and the calls in their
    /// own code. Other calls stay as they were typed for now, and may need what those macros write.
    /// </summary>
    public static RoundOutcome RunSitesBeforeAttaching(ExpansionSession session, PendingSites pending)
    {
        if (pending.Attachments.Count == 0 || pending.Splices.Count == 0)
        {
            return RoundOutcome.Unchanged;
        }

        var ordering = session.Evaluator.Ordering;
        List<Site> macros = [.. pending.Declarations, .. pending.Attachments.DistinctBy(site => site.Macro)];
        var codeSplices = pending.CodeSplices;
        var inMacros = macros.SelectMany(macro => ordering.BlockersOf(macro, codeSplices)).ToHashSet();
        var isFree = ordering.FreeOf(pending.Attachments);

        bool ComesFirst(Site site) => MacroHandlers.For(site).WritesCode ? inMacros.Contains(site) : isFree(site);

        var round = session.StartRound();
        var results = pending.Evaluate(pending.ReadyAmong(pending.Splices).FindAll(ComesFirst));
        session.Apply(results.Where(result => result.Compiles), round);
        return CommitIfEdited(session, round);
    }

    /// <summary>
    /// Runs the expanders that wait, when nothing else can go on. Their code may compile all the same.
    /// </summary>
    public static RoundOutcome RunWaitingSites(ExpansionSession session, PendingSites pending) =>
        Run(session, pending, pending.CodeSplices);

    /// <summary>Reports the constants that are left when no round can change anything: each waits for itself.</summary>
    public static void ReportCycles(ExpansionSession session, PendingSites pending)
    {
        if (session.Log.HasErrors)
        {
            return;
        }

        foreach (var site in pending.Splices.Except(pending.CodeSplices))
        {
            var message =
                $"'{site.Macro.Symbol.Name}' needs the constant that this call defines, directly or through another. "
                + "Break the cycle.";
            session.Log.Report(site.Problem(MisuseDiagnostics.NotKnown.Id, message));
        }
    }

    static RoundOutcome Run(ExpansionSession session, PendingSites pending, List<Site> sites)
    {
        if (sites.Count == 0)
        {
            return RoundOutcome.Unchanged;
        }

        var round = session.StartRound();
        session.Apply(pending.Evaluate(sites), round);
        return CommitIfEdited(session, round);
    }

    static RoundOutcome CommitIfEdited(ExpansionSession session, Round round)
    {
        if (round.Calls.Edits.IsEmpty)
        {
            return RoundOutcome.Unchanged;
        }

        session.Commit(round);
        return RoundOutcome.Changed;
    }
}
