using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Rewrite;

namespace Comptime.Engine.Rounds;

/// <summary>Settles what the project cannot compile without: written sources, constants and expansions.</summary>
sealed class EarlyRounds(ExpansionSession session)
{
    const int MaxRounds = 64;
    const int MaxExpansionsOnALine = 4096;

    readonly WrittenSources written = new(session.Project, session.Literals);
    readonly ExpansionLog log = session.Log;
    readonly Evaluator evaluator = session.Evaluator;
    int round;

    public void Run()
    {
        while (session.RespellPatterns() || RunOne())
        {
            round++;
        }

        log.Report(log.HasErrors ? [] : written.Verify(binds: true));
    }

    /// <returns>Whether the draft changed, so that another round is due.</returns>
    bool RunOne()
    {
        HashSet<Problem> failed =
        [
            .. log.Calls.Where(call => !call.Evaluation.Succeeded).Select(call => call.Site.Place),
        ];
        List<Site> Open(IEnumerable<Site> sites) => [.. sites.Where(site => !failed.Contains(site.Place))];

        var sources = Open(session.Sites.Declared(Role.Source, Role.Const).Where(site => !written.Has(site)));
        var (constants, expansions) = (Open(session.Sites.Constants()), Open(session.Sites.Expansions()));
        List<Site> blockers = [.. constants, .. expansions];
        List<Site> Ready(List<Site> sites) => sites.FindAll(site => evaluator.Ordering.IsFree(site, blockers));

        if (
            round >= MaxRounds + written.Count
            || expansions.CountBy(LineOf).Any(line => line.Value > MaxExpansionsOnALine)
        )
        {
            var advice =
                $"is still expanding after {round} rounds. Look for an expansion that calls its own macro without end.";
            return GiveUp(blockers.Concat(sources).DistinctBy(LineOf), DiagnosticCodes.PastLimit, advice);
        }

        const string Cycle = "needs the constant that this call defines, directly or through another. Break the cycle.";
        return WriteSources(Ready(sources), isLastChance: blockers.Count == 0)
            || Replace(Ready(constants), Ready(expansions))
            || WriteSources(sources, isLastChance: true)
            || Replace([], expansions)
            || GiveUp(log.HasErrors ? [] : constants, MisuseDiagnostics.NotKnown.Id, Cycle);
    }

    // A macro that does not compile may need what another has yet to write. Constants and reflection see more the later they run.
    bool WriteSources(List<Site> sites, bool isLastChance)
    {
        var waiting = new List<KeyValuePair<Site, Evaluation>>();
        foreach (
            var turn in sites
                .GroupBy(site => (evaluator.Ordering.Reflects(site), site.Macro.Role == Role.Const))
                .OrderBy(group => group.Key)
        )
        {
            var compiles = evaluator.Evaluate([.. turn], Later()).ToLookup(result => result.Value.Errors.Count == 0);
            var texts = new List<(Site Site, string Text)>();
            waiting.AddRange(compiles[false]);
            log.Use(Leaders([.. compiles[true]]), (site, evaluation) =>
                texts.Add((site, WrittenSources.TextOf(site, evaluation)))
            );
            if (texts.Count > 0)
            {
                texts.ForEach(file => written.Add(file.Site, file.Text));
                log.Report(written.Verify(binds: false));
                session.Project.Generate(session.Context.Cancellation);
                return true;
            }
        }

        // What they lack may be the output of a macro that has failed.
        var lacksOutput = log.Calls.Exists(call =>
            call.Site.Macro.Role is Role.Source or Role.Const && !call.Evaluation.Succeeded
        );
        foreach (var (site, evaluation) in isLastChance && !lacksOutput ? waiting : [])
        {
            var unknownNames = evaluation.Errors.Where(error =>
                error.Id is "CS0103" or "CS0117" or "CS0234" or "CS0246"
            );
            log.Accept(site, evaluation);
            log.Report(
                unknownNames
                    .Take(1)
                    .Select(error => WrittenSources.Cycle(site, error, waiting.ConvertAll(other => other.Key)))
            );
        }

        return false;
    }

    // A macro may compile without the part of a type that another writes, and yet mean something else with it. So it runs again after that.
    List<KeyValuePair<Site, Evaluation>> Leaders(List<KeyValuePair<Site, Evaluation>> results)
    {
        var writers = results
            .Where(result => results.Count > 1 && result.Key.Macro.Role == Role.Source)
            .SelectMany(
                result => WrittenSources.PartialTypesOf(result.Key, result.Value),
                (result, type) => (Type: type, Site: result.Key)
            )
            .ToLookup(part => part.Type, part => part.Site);
        var leaders = results.FindAll(result =>
            evaluator.Ordering.TypesOf(result.Key).SelectMany(type => writers[type]).All(result.Key.Equals)
        );
        return leaders.Count > 0 ? leaders : results;
    }

    bool Replace(List<Site> constants, List<Site> expansions)
    {
        if (constants.Count + expansions.Count == 0)
        {
            return false;
        }

        var results = evaluator
            .Evaluate([.. constants, .. expansions], Later())
            .ToLookup(result => result.Key.Macro.Role);
        constants.ForEach(site => session.Hints.NoteRemoved(site.Node));
        expansions.ForEach(site => session.Hints.NoteRemovedFromMember(site.Node));

        var rewriter = new CallRewriter(session.Project, session.Literals);
        var expanded = new ExpansionRewriter(
            session.Project,
            session.Literals,
            rewriter.Edits,
            rewriter.Appendix,
            round
        );
        log.Use(results[Role.Value], rewriter.ReplaceWithConstant);
        log.Use(results[Role.Expand], (site, evaluation) =>
            log.Fail(site, evaluation, expanded.Replace(site, evaluation))
        );
        var isChanged = session.ApplyAny(rewriter);
        log.Report(expanded.Verify());
        return isChanged;
    }

    /// <summary>The value calls that could run now, though their turn is yet to come. They are found only if they are asked for.</summary>
    IEnumerable<Site> Later()
    {
        var sites = new SiteFinder(session.Project, []);
        List<Site> blockers = [.. sites.Constants(), .. sites.Expansions()];
        var calls = sites.Constants().Concat(sites.Values(session.Context.Request.Settings.KeepsMacros));
        foreach (
            var site in calls.Where(site =>
                evaluator.Ordering.IsFree(site, blockers) && !evaluator.Ordering.Reflects(site)
            )
        )
        {
            yield return site;
        }
    }

    bool GiveUp(IEnumerable<Site> sites, string code, string predicate)
    {
        log.Report(sites.Select(site => site.Problem(code, $"'{site.Macro.Symbol.Name}' {predicate}")));
        return false;
    }

    static (string, int) LineOf(Site site) => (site.Place.File, site.Place.Line);
}
