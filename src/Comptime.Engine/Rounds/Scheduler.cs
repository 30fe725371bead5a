using Comptime.Engine.Discover;
using Comptime.Engine.Kinds;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rounds;

/// <summary>
/// Runs the phases in order. It knows no kind of macro: the handlers say which sites belong to which phase.
/// </summary>
static class Scheduler
{
    const int MaxRounds = 64;
    const int MaxExpansionsOnALine = 4096;

    /// <summary>A project may have any number of uses, and so may the code that the first rounds write.</summary>
    const int RoundsWithAnyNumberOfUses = 4;

    const int MaxUsesInALaterRound = 4096;

    /// <summary>
    /// What an early round can do, best first. The first step that changes the project ends the round, because what is
    /// ready has to be worked out afresh.
    /// </summary>
    static readonly Func<ExpansionSession, PendingSites, RoundOutcome>[] EarlySteps =
    [
        DeclarePhase.RunReadySites,
        SplicePhase.RunSitesBeforeAttaching,
        AttachPhase.RunReadySites,
        SplicePhase.RunReadySites,
        AttachPhase.RunWaitingSites,
        DeclarePhase.RunWaitingSites,
        SplicePhase.RunWaitingSites,
    ];

    public static ExpansionResult Run(ExpansionSession session)
    {
        if (NeedsDeferredGenerators(session))
        {
            session.Project.RunDeferredGenerators(session.Context.Cancellation);
        }

        ReportSyntaxErrors(session);
        if (session.Context.ReasonNotToRun is { } objection)
        {
            session.Log.Report(objection);
        }

        if (!session.Log.HasErrors)
        {
            RunEarlyRounds(session);
            VerifyWrittenCode(session);
            RunLastRound(session);
        }

        return session.End();
    }

    /// <summary>Settles what the project cannot compile without: written files, constants and expansions.</summary>
    public static void RunEarlyRounds(ExpansionSession session)
    {
        var outcome = RoundOutcome.Changed;
        while (outcome == RoundOutcome.Changed)
        {
            outcome = RunEarlyRound(session);
        }
    }

    // What broken code needs cannot be told, and a syntax error may yet go away when a pattern is respelled.
    static bool NeedsDeferredGenerators(ExpansionSession session) =>
        session.Project.Generators.HasDeferred
        && (SyntaxErrors(session.Project.Compilation).Count > 0 || new GeneratorDemand(session).Exists());

    static void VerifyWrittenCode(ExpansionSession session)
    {
        if (!session.Log.HasErrors)
        {
            session.Log.Report(session.Sources.Verify(binds: true));
        }

        session.Log.Report(session.AttachedCode.Verify(session.Log.Failures.Select(failure => failure.Site)));
    }

    static RoundOutcome RunEarlyRound(ExpansionSession session)
    {
        if (SplicePhase.RespellPatterns(session) == RoundOutcome.Changed)
        {
            return RoundOutcome.Changed;
        }

        var pending = new PendingSites(session);
        if (IsPastLimit(session, pending))
        {
            ReportEndlessExpansion(session, pending);
            return RoundOutcome.Unchanged;
        }

        foreach (var step in EarlySteps)
        {
            if (step(session, pending) == RoundOutcome.Changed)
            {
                return RoundOutcome.Changed;
            }
        }

        SplicePhase.ReportCycles(session, pending);
        return RoundOutcome.Unchanged;
    }

    // Finishers come from the project as it stands before this round's edits, which remove them.
    static void RunLastRound(ExpansionSession session)
    {
        var round = session.StartRound();
        new InlinePhase(session, round).Run();
        if (!session.Log.HasErrors)
        {
            session.Apply(session.Evaluator.Evaluate(session.FindSites(Phase.Finish)), round);
        }

        session.Commit(round);
    }

    // 'case M.Bits() + 1:' parses only once it is respelled.
    static void ReportSyntaxErrors(ExpansionSession session)
    {
        var errors = SyntaxErrors(session.Project.Compilation);
        while (errors.Count > 0 && SplicePhase.RespellPatterns(session) == RoundOutcome.Changed)
        {
            errors = SyntaxErrors(session.Project.Compilation);
        }

        session.Log.Report(errors);
    }

    static List<Problem> SyntaxErrors(Compilation compilation) =>
        [.. compilation.SyntaxTrees.SelectMany(ProblemFactory.SyntaxErrorsIn).Select(ProblemFactory.Of)];

    // A long chain of source macros takes a round for each, and is no endless expansion.
    static bool IsPastLimit(ExpansionSession session, PendingSites pending) =>
        session.RoundCount >= MaxRounds + session.Sources.Count
        || pending.CodeSplices.CountBy(LineOf).Any(line => line.Value > MaxExpansionsOnALine)
        || AreUsesMultiplying(session.AttachLog, pending.Attachments.Count);

    static bool AreUsesMultiplying(AttachLog log, int useCount) =>
        log.RoundCount >= RoundsWithAnyNumberOfUses && useCount > Math.Max(MaxUsesInALaterRound, log.LastRoundSize);

    static void ReportEndlessExpansion(ExpansionSession session, PendingSites pending)
    {
        List<Site> sites = [.. pending.Splices, .. pending.Declarations, .. pending.Attachments];
        foreach (var site in sites.DistinctBy(LineOf))
        {
            var message =
                $"'{site.Macro.Name}' is still expanding after {session.RoundCount} rounds. "
                + "Look for an expansion that calls its own macro without end.";
            session.Log.Report(site.Problem(DiagnosticCodes.PastLimit, message));
        }
    }

    static SourcePosition LineOf(Site site) => site.Position with { Column = 0 };
}
