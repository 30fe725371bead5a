using Comptime.Engine.Load;
using Comptime.Engine.Rounds;

namespace Comptime.Engine.Editor;

/// <summary>Words a run's problems for an editor. In the reply, an error would keep the project from loading.</summary>
sealed class EditorWarnings
{
    const string OlderCodeNote = "The editor shows older code for this macro, if there is any.";

    /// <summary>How a denial starts to name the setting that would allow it in a build.</summary>
    const string HowToAllow = " To allow it, add ";

    readonly WorkingCompilation project;
    readonly List<Problem> problems;

    /// <param name="session">A session whose early rounds have ended.</param>
    /// <param name="others">The problems that it does not know of.</param>
    public EditorWarnings(ExpansionSession session, IEnumerable<Problem> others)
    {
        project = session.Project;
        problems =
        [
            .. session
                .Log.Problems.Concat(others)
                .Select(problem => AtUsersLine(problem, session))
                .Distinct()
                .OrderBy(problem => problem.File, StringComparer.Ordinal)
                .ThenBy(problem => (problem.Line, problem.Column)),
        ];
    }

    public Problem[] ForReply() => [.. problems.Select(AsWarning)];

    public IEnumerable<EditorProblem> ForAnalyzer()
    {
        var treesByPath = project.Files.ToDictionary(file => file.Tree.FilePath, file => file.File.Original);
        foreach (var problem in problems)
        {
            var shown = StaysAnError(problem) ? problem : AsWarning(problem);
            var (code, message, file, line, column, isWarning) = shown;
            var anchor = treesByPath.TryGetValue(file, out var tree) ? LineAnchor.At(tree.GetText(), line) : "";
            yield return new(code, message, isWarning, file, line, column, anchor);
        }
    }

    public static Problem AsWarning(Problem problem)
    {
        if (problem.IsWarning)
        {
            return problem;
        }

        var message = problem.Message.TrimEnd('.') + ".";
        var adviceStart = message.IndexOf(HowToAllow, StringComparison.Ordinal);
        if (problem.Code == DiagnosticCodes.Denied && adviceStart > 0 && !message.Contains("<ComptimeReadPath"))
        {
            message = $"{message[..adviceStart]} No setting allows that in an editor, so build the project.";
        }

        return problem with
        {
            Message = $"{message} {OlderCodeNote}",
            IsWarning = true,
        };
    }

    // A build would fail with these too. Any other failure may be the editor's alone, or the compiler shows it already.
    static bool StaysAnError(Problem problem) =>
        problem.Code is DiagnosticCodes.AssertFailed or DiagnosticCodes.BadExpansion or DiagnosticCodes.CannotAttach;

    // The engine knows written files by the paths that a build would give them.
    static Problem AtUsersLine(Problem problem, ExpansionSession session)
    {
        var moved = session.AttachedCode.AtUsersLine(problem with { IsWarning = false });
        if (session.Sources.SiteAt(moved.File) is { } site)
        {
            var (file, line, column) = site.Position;
            return AtUsersLine(problem with { File = file, Line = line, Column = column }, session);
        }

        return moved with
        {
            IsWarning = problem.IsWarning,
        };
    }
}
