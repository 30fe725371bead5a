using Comptime.Engine.Evaluate;
using Comptime.Engine.Rewrite;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rounds;

/// <summary>What has come of a build's sites so far: their results, their effects and their problems.</summary>
sealed class ExpansionLog
{
    readonly HashSet<Problem> problems = [];
    readonly List<SiteResult> results = [];

    public ExpansionLog() => Effects = new(problems);

    public IReadOnlyCollection<Problem> Problems => problems;

    public IReadOnlyList<SiteResult> Results => results;

    public IEnumerable<SiteResult> Failures => results.Where(result => !result.Evaluation.Succeeded);

    public BuildEffects Effects { get; }

    public bool HasErrors => problems.Any(problem => !problem.IsWarning);

    public void Report(Problem problem) => problems.Add(problem);

    public void Report(IEnumerable<Problem> found) => problems.UnionWith(found);

    /// <summary>Records how a site turned out, takes on its effects, and reports why it failed if it did.</summary>
    public void Record(SiteResult result)
    {
        var (site, evaluation) = result;
        results.Add(result);
        Effects.Take(site, evaluation);
        Report(evaluation.Errors.Select(ProblemFactory.Of));
        if (evaluation.Outcome.Failure is { } failure)
        {
            Report(site.Problem(failure.Code, failure.Message));
        }

        if (evaluation.Difference is { } difference)
        {
            Report(site.Problem(DiagnosticCodes.NotReproducible, difference));
        }
    }

    /// <summary>Records a site whose macro succeeded, but whose result could not be used.</summary>
    public void RecordRefused(SiteResult result, Problem error)
    {
        var (site, evaluation) = result;
        var outcome = evaluation.Outcome with { Failure = new(error.Code, error.Message) };
        results.Add(new(site, evaluation with { Outcome = outcome }));
        Effects.Take(site, evaluation);
        Report(error);
    }

    /// <summary>Records a call in a branch that is never taken. Neither its failure nor its effects count.</summary>
    public void RecordUnreachable(SiteResult result) => results.Add(result);
}
