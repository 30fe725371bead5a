using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Literals;
using Comptime.Engine.Rewrite;

namespace Comptime.Engine.Rounds;

/// <summary>What has come of a build's calls so far: their outcomes, their effects and their problems.</summary>
sealed class ExpansionLog
{
    public ExpansionLog() => Effects = new(Problems);

    public HashSet<Problem> Problems { get; } = [];

    public List<(Site Site, Evaluation Evaluation)> Calls { get; } = [];

    public BuildEffects Effects { get; }

    public bool HasErrors => Problems.Any(problem => !problem.IsWarning);

    public void Report(IEnumerable<Problem> problems) => Problems.UnionWith(problems);

    /// <summary>Records some results, and hands on those that succeeded.</summary>
    public void Use(IEnumerable<KeyValuePair<Site, Evaluation>> results, Action<Site, Evaluation> use)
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

    /// <returns>Whether the call succeeded.</returns>
    public bool Accept(Site site, Evaluation evaluation)
    {
        Calls.Add((site, evaluation));
        Effects.Take(site, evaluation);
        Report(evaluation.Errors.Select(Text.ProblemFactory.Of));
        Report(evaluation.Outcome.Failure is { } failure ? [site.Problem(failure.Code, failure.Message)] : []);
        return evaluation.Succeeded;
    }

    /// <summary>Turns the call that was accepted last into a failure, if there is a problem.</summary>
    public void Fail(Site site, Evaluation evaluation, Problem? problem)
    {
        if (problem is not null)
        {
            Problems.Add(problem);
            Calls[^1] = (
                site,
                evaluation with
                {
                    Outcome = evaluation.Outcome with { Failure = new(problem.Code, problem.Message) },
                }
            );
        }
    }
}
