using Comptime.Engine.Evaluate;
using Comptime.Engine.Load;

namespace Comptime.Engine.Rounds;

/// <summary>A project whose macros have been run, or which has errors.</summary>
/// <param name="Project">Its files, rewritten.</param>
/// <param name="Problems">Its errors and warnings.</param>
/// <param name="Sites">Each site, with how it turned out.</param>
/// <param name="Resources">The programs of large values, by name.</param>
/// <param name="Written">The files that macros wrote, as inputs of the next build.</param>
/// <param name="RemovedNames">The names that removed code was using.</param>
sealed record ExpansionResult(
    WorkingCompilation Project,
    IReadOnlyCollection<Problem> Problems,
    IReadOnlyList<SiteResult> Sites,
    IReadOnlyDictionary<string, byte[]> Resources,
    IReadOnlyList<MacroInput> Written,
    IReadOnlyCollection<string> RemovedNames
)
{
    public bool Succeeded => Problems.All(problem => problem.IsWarning);
}
