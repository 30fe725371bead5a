using Comptime.Engine.Discover;

namespace Comptime.Engine.Evaluate;

/// <summary>A site, and how its macro turned out.</summary>
sealed record SiteResult(Site Site, Evaluation Evaluation)
{
    /// <summary>Whether its code compiled, so that the macro could run at all.</summary>
    public bool Compiles => Evaluation.Compiles;

    /// <summary>How long all of some results hold.</summary>
    public static Freshness ShortestFreshness(IEnumerable<SiteResult> results) =>
        results.Select(result => result.Evaluation.Outcome.Freshness).DefaultIfEmpty(Freshness.Tracked).Max();

    /// <summary>The result of a macro that returns a number, a string or the like, or a task of one.</summary>
    public object? ReadScalar()
    {
        if (Evaluation.Outcome.Value is not { } value)
        {
            return null;
        }

        // The result of an async macro is a completed task, whose first instruction holds the value.
        return InstructionReader.Of(value).First().Scalars.FirstOrDefault();
    }
}
