using Microsoft.Build.Utilities;

namespace Comptime.Tasks;

/// <summary>Logs problems as MSBuild's errors and warnings. An error links to the manual in the package.</summary>
sealed class ProblemLogger(TaskLoggingHelper log, string projectFile, string engineDirectory)
{
    /// <summary>MSBuild takes a message for a format string, and the user's text may hold braces.</summary>
    const string Verbatim = "{0}";

    public void Report(Problem problem)
    {
        var file = problem.File.Length > 0 ? problem.File : projectFile;
        if (problem.IsWarning)
        {
            log.LogWarning(
                subcategory: null,
                problem.Code,
                helpKeyword: null,
                helpLink: null,
                file,
                problem.Line,
                problem.Column,
                endLineNumber: 0,
                endColumnNumber: 0,
                Verbatim,
                problem.Message
            );
        }
        else
        {
            log.LogError(
                subcategory: null,
                problem.Code,
                helpKeyword: null,
                HelpLinkFor(problem.Code),
                file,
                problem.Line,
                problem.Column,
                endLineNumber: 0,
                endColumnNumber: 0,
                Verbatim,
                problem.Message
            );
        }
    }

    /// <returns>The link, or null for a code that is not Comptime's, such as one of the compiler's.</returns>
    string? HelpLinkFor(string code)
    {
        if (!code.StartsWith("CT", StringComparison.Ordinal))
        {
            return null;
        }

        var page = Path.GetFullPath(Path.Combine(engineDirectory, "..", "docs", "diagnostics.md"));
        return $"{new Uri(page).AbsoluteUri}#{code.ToLowerInvariant()}";
    }
}
