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
    readonly HashSet<Problem> problems = [];
    readonly List<(Site, Evaluation)> calls = [];
    readonly Evaluator evaluator;
    readonly LiteralFile literals;
    readonly WrittenSources written;
    readonly Effects effects;
    IReadOnlyCollection<string> mentioned = [];

    public Rounds(Draft draft, Host host)
    {
        (this.draft, this.host) = (draft, host);
        (evaluator, literals, effects) = (new(draft, host), new(draft, host.Request), new(problems));
        written = new(draft, literals);
    }

    bool HasErrors => problems.Any(problem => !problem.IsWarning);

    Sites Sites => new(draft, problems);

    public Expanded Run()
    {
        problems.UnionWith(draft.Compilation.SyntaxTrees.SelectMany(tree => tree.GetDiagnostics()).Where(found => found.Severity == DiagnosticSeverity.Error).Select(Problems.Of));
        problems.UnionWith(host.Objection is { } objection ? [objection] : []);
        if (!HasErrors)
        {
            var round = 0;
            while (RunEarly(round++))
            {
            }

            RunLast();
        }

        var files = HasErrors ? [] : effects.WriteFiles();
        if (!HasErrors)
        {
            evaluator.Cache.Prune();
        }

        return new(draft, problems, calls, literals.Resources, files, mentioned);
    }

    /// <returns>Whether the draft changed, so that another round is due.</returns>
    bool RunEarly(int round)
    {
        if (Sites.Patterns().ToList() is [_, ..] patterns)
        {
            // Behind 'checked', the parser reads an expression.
            return Rewrite((edits, _) => patterns.ForEach(pattern => edits.Replace(pattern.Node, $"checked({pattern.Node})")));
        }

        var failed = calls.Where(call => !call.Item2.Succeeded).Select(call => call.Item1.Problem("", "")).ToHashSet();
        List<Site> Open(IEnumerable<Site> sites) => [.. sites.Where(site => !failed.Contains(site.Problem("", "")))];
        var (sources, constants, expansions) = (Open(Sites.Declared(Role.Source, Role.Const).Where(site => !written.Has(site))), Open(Sites.Constants()), Open(Sites.Expansions()));
        var blockers = constants.Concat(expansions).ToList();
        if (round >= MaxRounds + written.Texts.Count || expansions.CountBy(site => site.Problem("", "") with { Column = 0 }).Any(line => line.Value > MaxExpansionsOnALine))
        {
            problems.UnionWith(blockers.Concat(sources).DistinctBy(site => site.Problem("", "") with { Column = 0 }).Select(site => site.Problem(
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

    // A macro that does not compile may need what another has yet to write. Reflection sees more the later it runs.
    bool WriteSources(List<Site> sites, bool isLastChance)
    {
        var waiting = new List<(Site Site, Evaluation Evaluation)>();
        foreach (var turn in sites.GroupBy(site => evaluator.Readiness.Reflects(site)).OrderBy(group => group.Key))
        {
            var results = evaluator.Evaluate([.. turn]);
            waiting.AddRange(results.Where(result => result.Value.Errors.Count > 0).Select(result => (result.Key, result.Value)));
            var texts = new List<(Site Site, string Text)>();
            Use(results.Where(result => result.Value.Errors.Count == 0), (site, evaluation) => texts.Add((site, WrittenSources.TextOf(site, evaluation))));
            if (texts.Count > 0)
            {
                texts.ForEach(file => written.Add(file.Site, file.Text));
                problems.UnionWith(written.Verify(binds: false));
                draft.Generate(host.Cancellation);
                return true;
            }
        }

        foreach (var (site, evaluation) in isLastChance ? waiting : [])
        {
            Accept(site, evaluation);
            problems.UnionWith(evaluation.Errors.Where(error => error.Id is "CS0103" or "CS0117" or "CS0234" or "CS0246").Take(1)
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

        var results = evaluator.Evaluate([.. constants, .. expansions]);
        mentioned = [.. mentioned, .. results.Keys.SelectMany(site => Removal.NamesUsedBy(site.Node, draft))];
        Expansions? expanded = null;
        var isChanged = Rewrite((edits, rewriter) =>
        {
            expanded = new(draft, literals, edits, rewriter.Appendix, round);
            Use(results.Where(result => result.Key.Macro.Role == Role.Value), rewriter.ReplaceWithConstant);
            Use(results.Where(result => result.Key.Macro.Role == Role.Expand), (site, evaluation) => Fail(site, evaluation, expanded.Replace(site, evaluation)));
        });
        problems.UnionWith(isChanged ? expanded!.Verify() : []);
        return isChanged;
    }

    bool Refuse(List<Site> constants)
    {
        problems.UnionWith(HasErrors ? [] : constants.Select(site => site.Problem(Misuse.NotKnown.Id,
            $"'{site.Macro.Symbol.Name}' needs the constant that this call defines, directly or through another. Break the cycle.")));
        return false;
    }

    void RunLast()
    {
        var isIntact = !HasErrors;
        problems.UnionWith(isIntact ? written.Verify(binds: true) : []);
        var keepsMacros = host.Request.Settings.KeepsMacros;
        var sites = Sites.Values(keepsMacros);
        foreach (var site in sites.FindAll(site => site.TypeIn(draft.Model(site.Node)) is var type && (type.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer || (type.IsRefLikeType && !Entry.IsSpan(type)))))
        {
            problems.Add(LiteralFile.Refusal(site, "a pointer or a ref struct other than a span cannot leave the sandbox"));
            sites.Remove(site);
        }

        // After an early failure, compile errors would only repeat it.
        var results = evaluator.Evaluate(sites).Where(result => isIntact || result.Value.Errors.Count == 0).ToList();
        var dead = new DeadBranches(draft, results.Where(result => result.Key.Call is not null && result.Value.Outcome.Value is { IsScalar: true, Forms: [{ Slots: [{ Code: TypeCode.Boolean }] }] }
            && result.Key.TypeIn(draft.Model(result.Key.Node)).SpecialType == SpecialType.System_Boolean).ToDictionary(result => result.Key.Node, result => (bool)result.Value.Outcome.Value!.ReadScalar()!));
        var removal = new Removal(draft, sites.Where(site => site.Call is not null).Select(site => site.Node), keepsMacros);
        problems.UnionWith(isIntact ? evaluator.Readiness.Unreached(removal.Removed, sites).SelectMany(node => Problems.ErrorsIn(draft.Model(node), node.Span)).Select(Problems.Of) : []);
        var finishers = Sites.Declared(Role.Finish).ToList();
        Rewrite((edits, rewriter) =>
        {
            Use(results.Where(result => !dead.Holds(result.Key.Node) || result.Value.Errors.Count > 0), rewriter.Replace);
            foreach (var (site, evaluation) in results.Where(result => dead.Holds(result.Key.Node)))
            {
                calls.Add((site, evaluation));
                rewriter.Replace(site, evaluation with { Outcome = new() });
            }

            Use(HasErrors ? [] : evaluator.Evaluate(finishers, effects.Collected), (_, _) => { });
            dead.Remove(edits, literals.Support);
            mentioned = [.. mentioned, .. dead.Blanked.SelectMany(statement => Removal.NamesUsedBy(statement, draft))];
            removal.Apply(edits);
            literals.AssemblyAttributes.AddRange(removal.Exported.SelectMany(Exports.Record).Select(record =>
                $"[assembly: global::System.Reflection.AssemblyMetadata({ScalarLiteral.Of(record.Key)}, {ScalarLiteral.Of(record.Value)})]"));
        });
        mentioned = [.. mentioned, .. removal.Mentioned];
    }

    /// <returns>Whether anything was edited.</returns>
    bool Rewrite(Action<Edits, CallRewriter> edit)
    {
        var edits = new Edits();
        var rewriter = new CallRewriter(draft, literals, edits);
        edit(edits, rewriter);
        rewriter.PinArgumentTexts();
        draft.Apply(edits);
        problems.UnionWith(literals.Commit());
        return edits.Spans.Any();
    }

    /// <summary>Reports the failures among some results, and hands on the rest.</summary>
    void Use(IEnumerable<KeyValuePair<Site, Evaluation>> results, Action<Site, Evaluation> use)
    {
        foreach (var (site, evaluation) in results.Where(result => Accept(result.Key, result.Value)))
        {
            try
            {
                use(site, evaluation);
            }
            catch (LiteralException refusal)
            {
                Fail(site, evaluation, LiteralFile.Refusal(site, refusal.Message));
            }
        }
    }

    bool Accept(Site site, Evaluation evaluation)
    {
        calls.Add((site, evaluation));
        effects.Take(site, evaluation);
        problems.UnionWith(evaluation.Errors.Select(Problems.Of));
        problems.UnionWith(evaluation.Outcome.Failure is { } failure ? [site.Problem(failure.Code, failure.Message)] : []);
        return evaluation.Succeeded;
    }

    void Fail(Site site, Evaluation evaluation, Problem? problem)
    {
        if (problem is not null)
        {
            problems.Add(problem);
            calls[^1] = (site, evaluation with { Outcome = evaluation.Outcome with { Failure = new(problem.Code, problem.Message) } });
        }
    }
}
