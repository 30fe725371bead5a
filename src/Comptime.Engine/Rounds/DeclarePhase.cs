using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Kinds;
using Comptime.Engine.Rewrite;

namespace Comptime.Engine.Rounds;

/// <summary>Runs the sites of <see cref="Phase.Declare"/>, which add files to the project.</summary>
static class DeclarePhase
{
    /// <summary>
    /// Runs the sites whose code holds no call that has yet to be spliced, and no attribute whose macro has yet to run.
    /// Those that read types are left to <see cref="AttachPhase"/>.
    /// </summary>
    public static RoundOutcome RunReadySites(ExpansionSession session, PendingSites pending)
    {
        var ordering = session.Evaluator.Ordering;
        var isFree = ordering.FreeOf(pending.Attachments);
        var ready = pending
            .ReadyAmong(pending.Declarations)
            .FindAll(site => !ordering.ReadsTypes(site) && isFree(site));
        return Run(session, pending, ready, isLastChance: false);
    }

    /// <summary>Runs all sites, when nothing else can go on. One that does not compile now never will.</summary>
    public static RoundOutcome RunWaitingSites(ExpansionSession session, PendingSites pending) =>
        Run(session, pending, pending.Declarations, isLastChance: true);

    // A macro that does not compile may need what another has yet to write.
    static RoundOutcome Run(ExpansionSession session, PendingSites pending, List<Site> sites, bool isLastChance)
    {
        var notCompiling = new List<SiteResult>();
        foreach (var turn in InTurns(session, sites))
        {
            var results = pending.Evaluate([.. turn]);
            notCompiling.AddRange(results.Where(result => !result.Compiles));

            var filesBefore = session.Sources.Count;
            var round = session.StartRound();
            session.Apply(Independent(session, results.FindAll(result => result.Compiles)), round);
            if (session.Sources.Count > filesBefore)
            {
                session.CommitSources(round);
                return RoundOutcome.Changed;
            }
        }

        // What they lack may be the output of a macro that has failed, and then that failure says it all.
        if (isLastChance && !session.Log.Failures.Any(failure => failure.Site is DeclarationSite))
        {
            ReportNotCompiling(session, notCompiling);
        }

        return RoundOutcome.Unchanged;
    }

    // A macro sees more the later it runs. So constants follow source macros, and all that uses reflection comes last.
    static IEnumerable<IEnumerable<Site>> InTurns(ExpansionSession session, List<Site> sites) =>
        sites
            .GroupBy(site =>
                (Reflects: session.Evaluator.Ordering.Reflects(site), IsConstant: !MacroHandlers.For(site).WritesCode)
            )
            .OrderBy(turn => turn.Key);

    /// <summary>
    /// The results that use no type to which another of them adds members, or all if each waits for another.
    /// </summary>
    /// <remarks>
    /// A macro may compile without the part of a type that another writes, and yet mean something else with it. So it
    /// is left out here, and runs again in the next round.
    /// </remarks>
    static List<SiteResult> Independent(ExpansionSession session, List<SiteResult> results)
    {
        if (results.Count < 2)
        {
            return results;
        }

        var extenders = results
            .SelectMany(
                result => MacroHandlers.For(result.Site).TypesExtendedBy(result),
                (result, type) => (result.Site, Type: type)
            )
            .ToLookup(part => part.Type, part => part.Site);

        bool IsIndependent(SiteResult result) =>
            session
                .Evaluator.Ordering.TypesOf(result.Site)
                .SelectMany(type => extenders[type])
                .All(extender => extender == result.Site);

        var independent = results.FindAll(IsIndependent);
        return independent.Count > 0 ? independent : results;
    }

    static void ReportNotCompiling(ExpansionSession session, List<SiteResult> results)
    {
        var sites = results.ConvertAll(result => result.Site);
        foreach (var result in results)
        {
            session.Log.Record(result);
            if (result.Evaluation.Errors.FirstOrDefault(IsUnknownName) is { } error)
            {
                session.Log.Report(WrittenSources.Cycle(result.Site, error, sites));
            }
        }
    }

    // These are for a name that is missing from the scope, from a type and from a namespace, and for a missing type.
    static bool IsUnknownName(Diagnostic error) => error.Id is "CS0103" or "CS0117" or "CS0234" or "CS0246";
}
