using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Rewrite;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rounds;

/// <summary>Takes a draft through discovery, evaluation and rewriting, as often as it needs, and holds what those rounds share.</summary>
sealed class ExpansionSession(WorkingCompilation project, EvaluationContext context)
{
    public WorkingCompilation Project => project;

    public EvaluationContext Context => context;

    public ExpansionLog Log { get; } = new();

    public Evaluator Evaluator { get; } = new(project, context);

    public LiteralFile Literals { get; } = new(project, context.Request);

    public SuppressionHints Hints { get; } = new(project);

    public SiteFinder Sites => new(project, Log.Problems);

    public ExpansionResult Run()
    {
        Log.Report(SyntaxErrors());
        Log.Report(context.Objection is { } objection ? [objection] : []);
        using var cache = Evaluator.Cache;
        if (!Log.HasErrors)
        {
            new EarlyRounds(this).Run();
            new LastRound(this).Run();
        }

        var files = Log.HasErrors ? [] : Log.Effects.WriteFiles();
        if (!Log.HasErrors)
        {
            cache.Prune();
        }

        return new(project, Log.Problems, Log.Calls, Literals.Resources, files, Hints.Names);
    }

    /// <summary>Ends a round: puts its edits and its literals into the draft.</summary>
    public void Apply(CallRewriter rewriter)
    {
        rewriter.PinArgumentTexts();
        project.Apply(rewriter.Edits);
        Log.Report(Literals.Commit());
    }

    /// <returns>Whether there was an edit to apply.</returns>
    public bool ApplyAny(CallRewriter rewriter)
    {
        var isChanged = rewriter.Edits.Spans.Any();
        if (isChanged)
        {
            Apply(rewriter);
        }

        return isChanged;
    }

    /// <summary>Puts calls that the parser took for patterns behind <c>checked</c>, where it reads an expression.</summary>
    /// <returns>Whether there were any.</returns>
    public bool RespellPatterns()
    {
        var rewriter = new CallRewriter(project, Literals);
        Sites.Patterns().ToList().ForEach(pattern => rewriter.Edits.Replace(pattern.Node, $"checked({pattern.Node})"));
        return ApplyAny(rewriter);
    }

    // 'case M.Bits() + 1:' parses only once it is respelled.
    List<Problem> SyntaxErrors()
    {
        List<Problem> errors;
        do
        {
            var found = project.Compilation.SyntaxTrees.SelectMany(tree => tree.GetDiagnostics());
            errors =
            [
                .. found.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).Select(ProblemFactory.Of),
            ];
        } while (errors.Count > 0 && RespellPatterns());

        return errors;
    }
}
