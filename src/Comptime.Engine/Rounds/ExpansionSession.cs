using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Kinds;
using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Rewrite;
using Comptime.Engine.Rewrite.Attach;
using Comptime.Engine.Slice;

namespace Comptime.Engine.Rounds;

/// <summary>
/// What the phases of one build share, and the steps that each of them takes: find, evaluate, apply, commit.
/// </summary>
sealed class ExpansionSession
{
    public ExpansionSession(
        WorkingCompilation project,
        EvaluationContext context,
        LiteralFile literals,
        OutcomeCache cache
    )
    {
        Project = project;
        Context = context;
        Literals = literals;
        Sources = new(project, literals);
        Hints = new(project);
        AttachedCode = new(project, literals, Hints);
        Finder = new(project, context.Settings.KeepsMacros, Log.Report);
        Evaluator = new(project, context, cache, CreateEntry, () => PeekSites(Phase.SetUpSandbox));
    }

    public WorkingCompilation Project { get; }

    public EvaluationContext Context { get; }

    public LiteralFile Literals { get; }

    public WrittenSources Sources { get; }

    public SuppressionHints Hints { get; }

    public AttachedCode AttachedCode { get; }

    public AttachLog AttachLog { get; } = new();

    public SiteFinder Finder { get; }

    public Evaluator Evaluator { get; }

    public ExpansionLog Log { get; } = new();

    /// <summary>How many rounds have changed the project.</summary>
    public int RoundCount { get; private set; }

    /// <summary>The sites of a phase. What is misused among them is reported.</summary>
    public List<Site> FindSites(Phase phase) => MacroHandlers.FindSites(phase, Finder);

    /// <summary>
    /// The sites of a phase whose turn has not come. A misuse is not reported, since it may yet go away.
    /// </summary>
    public List<Site> PeekSites(Phase phase) =>
        MacroHandlers.FindSites(phase, new(Project, Context.Settings.KeepsMacros, report: _ => { }));

    public Round StartRound() => new(RoundCount, Project, Literals, Sources, Hints);

    /// <summary>Has each result that succeeded applied by its handler, and logs them all.</summary>
    public void Apply(IEnumerable<SiteResult> results, Round round)
    {
        foreach (var result in results)
        {
            var problem = result.Evaluation.Succeeded ? TryApply(result, round) : null;
            if (problem is { IsWarning: false })
            {
                Log.RecordRefused(result, problem);
                continue;
            }

            Log.Record(result);
            if (problem is not null)
            {
                Log.Report(problem);
            }
        }
    }

    /// <summary>
    /// Ends a round: puts its edits and its literals into the project, and reports what does not compile.
    /// </summary>
    public void Commit(Round round)
    {
        round.Calls.PinArgumentTexts();
        Project.Apply(round.Calls.Edits);
        Log.Report(Literals.Commit());
        Log.Report(round.Expansions.Verify());
        RoundCount++;
    }

    /// <summary>Ends a round that added files. Generators run again, so that they see those.</summary>
    /// <param name="round">The round.</param>
    /// <param name="changesBodies">False to leave the bodies that exist as they are.</param>
    public void CommitSources(Round round, bool changesBodies = true)
    {
        // A literal of a private type stands in the file of that type.
        if (!round.Calls.Edits.IsEmpty)
        {
            Project.Apply(round.Calls.Edits);
        }

        Log.Report(AttachedCode.Write(round.DeclarationWrites, changesBodies));
        Log.Report(Literals.Commit());
        Log.Report(Sources.Verify(binds: false));
        Project.RunGenerators(Context.Cancellation);
        RoundCount++;
    }

    /// <summary>Writes the files that macros asked for, unless the build has failed, and sums up.</summary>
    public ExpansionResult End()
    {
        var written = Log.HasErrors ? [] : Log.Effects.WriteFiles();
        List<Problem> problems = [.. Log.Problems.Select(AttachedCode.AtUsersLine).Distinct()];
        return new(Project, problems, Log.Results, Literals.Resources, written, Hints.Names);
    }

    SliceEntry CreateEntry(Site site, DependencyGraph graph) =>
        MacroHandlers.For(site).CreateEntry(site, new(Project, graph, Log.Effects));

    static Problem? TryApply(SiteResult result, Round round)
    {
        var handler = MacroHandlers.For(result.Site);
        if (result.Evaluation.Outcome.HasMarks && !handler.WritesCode)
        {
            var message =
                $"'{result.Site.Macro.Symbol.Name}' calls Unique or Literal, whose results are only of use in code, "
                + "but it writes none. Call them in a [ComptimeSource] or a [ComptimeAttach] method.";
            return result.Site.Problem(DiagnosticCodes.CannotAttach, message);
        }

        try
        {
            return handler.Apply(result, round);
        }
        catch (LiteralException refusal)
        {
            return LiteralFile.Refusal(result.Site, refusal.Message);
        }
    }
}
