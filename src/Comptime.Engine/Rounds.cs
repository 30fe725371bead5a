using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Rewrite;
using Comptime.Engine.Slice;
using Comptime.Engine.Text;

namespace Comptime.Engine;

/// <summary>
/// Takes a draft through discovery, evaluation and rewriting, as often as it needs. Early rounds settle what the project cannot
/// compile without: written sources, constants and expansions. The last one replaces the other calls and removes the macros.
/// </summary>
sealed class Rounds
{
    const int MaxRounds = 64, MaxExpansionsOnALine = 4096;

    readonly Draft draft;
    readonly Host host;
    readonly Ledger ledger = new();
    readonly Evaluator evaluator;
    readonly LiteralFile literals;
    readonly WrittenSources written;
    readonly Leftovers leftovers;

    public Rounds(Draft draft, Host host)
    {
        (this.draft, this.host) = (draft, host);
        (evaluator, literals) = (new(draft, host), new(draft, host.Request));
        (written, leftovers) = (new(draft, literals), new(draft));
    }

    Sites Sites => new(draft, ledger.Problems);

    public Expanded Run()
    {
        ledger.Report(draft.Compilation.SyntaxTrees.SelectMany(tree => tree.GetDiagnostics()).Where(found => found.Severity == DiagnosticSeverity.Error).Select(Problems.Of));
        ledger.Report(host.Objection is { } objection ? [objection] : []);
        if (!ledger.HasErrors)
        {
            var round = 0;
            while (RunEarly(round++))
            {
            }

            RunLast();
        }

        var files = ledger.HasErrors ? [] : ledger.Effects.WriteFiles();
        if (!ledger.HasErrors)
        {
            evaluator.Cache.Prune();
        }

        return new(draft, ledger.Problems, ledger.Calls, literals.Resources, files, leftovers.Names);
    }

    /// <returns>Whether the draft changed, so that another round is due.</returns>
    bool RunEarly(int round)
    {
        if (Sites.Patterns().ToList() is [_, ..] patterns)
        {
            // Behind 'checked', the parser reads an expression.
            return Rewrite((edits, _) => patterns.ForEach(pattern => edits.Replace(pattern.Node, $"checked({pattern.Node})")));
        }

        var failed = ledger.Calls.Where(call => !call.Evaluation.Succeeded).Select(call => call.Site.Problem("", "")).ToHashSet();
        List<Site> Open(IEnumerable<Site> sites) => [.. sites.Where(site => !failed.Contains(site.Problem("", "")))];
        var (sources, constants, expansions) = (Open(Sites.Declared(Role.Source, Role.Const).Where(site => !written.Has(site))), Open(Sites.Constants()), Open(Sites.Expansions()));
        var blockers = constants.Concat(expansions).ToList();
        if (round >= MaxRounds + written.Texts.Count || expansions.CountBy(site => site.Problem("", "") with { Column = 0 }).Any(line => line.Value > MaxExpansionsOnALine))
        {
            ledger.Report(blockers.Concat(sources).DistinctBy(site => site.Problem("", "") with { Column = 0 }).Select(site => site.Problem(
                Codes.PastLimit, $"'{site.Macro.Symbol.Name}' is still expanding after {round} rounds. Look for an expansion that calls its own macro without end.")));
            return false;
        }

        List<Site> Ready(List<Site> sites) => sites.FindAll(site => evaluator.Readiness.IsFree(site, blockers));
        return WriteSources(Ready(sources), isLastChance: blockers.Count == 0)
            || Replace(Ready(constants), Ready(expansions), round)
            || WriteSources(sources, isLastChance: true)
            || Replace([], expansions, round)
            || Refuse(constants);
    }

    // A macro that does not compile may need what another has yet to write. Constants and reflection see more the later they run.
    bool WriteSources(List<Site> sites, bool isLastChance)
    {
        var waiting = new List<(Site Site, Evaluation Evaluation)>();
        foreach (var turn in sites.GroupBy(site => (evaluator.Readiness.Reflects(site), site.Macro.Role == Role.Const)).OrderBy(group => group.Key))
        {
            var results = evaluator.Evaluate([.. turn], Later());
            waiting.AddRange(results.Where(result => result.Value.Errors.Count > 0).Select(result => (result.Key, result.Value)));
            var texts = new List<(Site Site, string Text)>();
            ledger.Use(results.Where(result => result.Value.Errors.Count == 0), (site, evaluation) => texts.Add((site, WrittenSources.TextOf(site, evaluation))));
            if (texts.Count > 0)
            {
                texts.ForEach(file => written.Add(file.Site, file.Text));
                ledger.Report(written.Verify(binds: false));
                draft.Generate(host.Cancellation);
                return true;
            }
        }

        foreach (var (site, evaluation) in isLastChance ? waiting : [])
        {
            ledger.Accept(site, evaluation);
            ledger.Report(evaluation.Errors.Where(error => error.Id is "CS0103" or "CS0117" or "CS0234" or "CS0246").Take(1)
                .Select(error => WrittenSources.Cycle(site, error, waiting.ConvertAll(other => other.Site))));
        }

        return false;
    }

    bool Replace(List<Site> constants, List<Site> expansions, int round)
    {
        if (constants.Count + expansions.Count == 0)
        {
            return false;
        }

        var results = evaluator.Evaluate([.. constants, .. expansions], Later());
        constants.ForEach(site => leftovers.Lose(site.Node));
        expansions.ForEach(site => leftovers.LoseFromMember(site.Node));
        Expansions? expanded = null;
        var isChanged = Rewrite((edits, rewriter) =>
        {
            expanded = new(draft, literals, edits, rewriter.Appendix, round);
            ledger.Use(results.Where(result => result.Key.Macro.Role == Role.Value), rewriter.ReplaceWithConstant);
            ledger.Use(results.Where(result => result.Key.Macro.Role == Role.Expand), (site, evaluation) => ledger.Fail(site, evaluation, expanded.Replace(site, evaluation)));
        });
        ledger.Report(isChanged ? expanded!.Verify() : []);
        return isChanged;
    }

    /// <summary>The value calls that could run now, though their turn is yet to come.</summary>
    IEnumerable<Site> Later()
    {
        var sites = new Sites(draft, []);
        List<Site> blockers = [.. sites.Constants(), .. sites.Expansions()];
        var calls = sites.Constants().Concat(sites.Values(host.Request.Settings.KeepsMacros));
        foreach (var site in calls.Where(site => evaluator.Readiness.IsFree(site, blockers) && !evaluator.Readiness.Reflects(site)))
        {
            yield return site;
        }
    }

    bool Refuse(List<Site> constants)
    {
        ledger.Report(ledger.HasErrors ? [] : constants.Select(site => site.Problem(Misuse.NotKnown.Id,
            $"'{site.Macro.Symbol.Name}' needs the constant that this call defines, directly or through another. Break the cycle.")));
        return false;
    }

    void RunLast()
    {
        var isIntact = !ledger.HasErrors;
        ledger.Report(isIntact ? written.Verify(binds: true) : []);
        var keepsMacros = host.Request.Settings.KeepsMacros;
        var sites = Sites.Values(keepsMacros);
        foreach (var site in sites.FindAll(site => site.TypeIn(draft.Model(site.Node)) is var type && (type.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer || (type.IsRefLikeType && !Entry.IsSpan(type)))))
        {
            ledger.Report([LiteralFile.Refusal(site, "a pointer or a ref struct other than a span cannot leave the sandbox")]);
            sites.Remove(site);
        }

        // After an early failure, compile errors would only repeat it.
        var results = evaluator.Evaluate(sites).Where(result => isIntact || result.Value.Errors.Count == 0).ToList();
        var dead = new DeadBranches(draft, results.Where(result => result.Key.Call is not null && result.Value.Outcome.Value is { IsScalar: true, Forms: [{ Slots: [{ Code: TypeCode.Boolean }] }] }
            && result.Key.TypeIn(draft.Model(result.Key.Node)).SpecialType == SpecialType.System_Boolean).ToDictionary(result => result.Key.Node, result => (bool)result.Value.Outcome.Value!.ReadScalar()!));
        var removal = new Removal(draft, sites.Where(site => site.Call is not null).Select(site => site.Node), keepsMacros);
        ledger.Report(isIntact ? evaluator.Readiness.Unreached(removal.Removed, sites).SelectMany(node => Problems.ErrorsIn(draft.Model(node), node.Span)).Select(Problems.Of) : []);
        removal.Lost.ForEach(leftovers.Lose);
        var finishers = Sites.Declared(Role.Finish).ToList();
        Rewrite((edits, rewriter) =>
        {
            ledger.Use(results.Where(result => !dead.Holds(result.Key.Node) || result.Value.Errors.Count > 0), rewriter.Replace);
            foreach (var (site, evaluation) in results.Where(result => dead.Holds(result.Key.Node)))
            {
                ledger.Calls.Add((site, evaluation));
                rewriter.Replace(site, evaluation with { Outcome = new() });
            }

            ledger.Use(ledger.HasErrors ? [] : evaluator.Evaluate(finishers, collected: ledger.Effects.Collected), (_, _) => { });
            dead.Remove(edits, literals.Support, leftovers);
            removal.Apply(edits);
            literals.AssemblyAttributes.AddRange(removal.Exported.SelectMany(Exports.Record).Select(record =>
                $"[assembly: global::System.Reflection.AssemblyMetadata({ScalarLiteral.Of(record.Key)}, {ScalarLiteral.Of(record.Value)})]"));
        });
    }

    /// <returns>Whether anything was edited.</returns>
    bool Rewrite(Action<Edits, CallRewriter> edit)
    {
        var edits = new Edits();
        var rewriter = new CallRewriter(draft, literals, edits);
        edit(edits, rewriter);
        rewriter.PinArgumentTexts();
        draft.Apply(edits);
        ledger.Report(literals.Commit());
        return edits.Spans.Any();
    }
}
