using System.ComponentModel;
using System.Text.RegularExpressions;

namespace Comptime.Platform;

/// <summary>Git's answer, or why there is none.</summary>
sealed record GitAnswer(string Text, bool Failed = false);

/// <summary>Answers the members of <c>Comptime.Git</c>, by name, with commands whose output no user configuration changes.</summary>
sealed class GitRepository(BuildValues values, string directory)
{
    const int TimeoutMilliseconds = 60_000;
    readonly Dictionary<string, GitAnswer> answers = [];

    public GitAnswer Ask(string question)
    {
        if (!answers.TryGetValue(question, out var answer))
        {
            answers[question] = answer = question == "Commit" ? Head() : Answer(question, Ask("Commit"));
        }

        return answer;
    }

    GitAnswer Answer(string question, GitAnswer head) =>
        question switch
        {
            "IsAvailable" => new(head.Failed ? "" : "yes"),
            _ when head.Failed => head,
            "CommitTime" => LastLine(Run("rev-list", "-1", "--format=%cI", head.Text, "--")),
            "Branch" => After("refs/heads/", Run("rev-parse", "--symbolic-full-name", "HEAD")),
            "Tag" => After(
                "refs/tags/",
                Highest(
                    Run(
                        "for-each-ref",
                        "--sort=-version:refname",
                        "--format=%(refname)",
                        "--points-at",
                        head.Text,
                        "refs/tags"
                    )
                )
            ),
            "Describe" => WithHistory(question, "describe", "--tags", "--always", "--abbrev=7", head.Text),
            "CommitCount" => WithHistory(question, "rev-list", "--count", head.Text, "--"),
            "IsDirty" => Run("status", "--porcelain", "--untracked-files=no", "--ignore-submodules=untracked")
                is var status
            && status.Failed
                ? status
                : new(status.Text.Length > 0 ? "yes" : ""),
            _ => new($"Git has no '{question}'.", Failed: true),
        };

    GitAnswer Head() =>
        Run("rev-parse", "--verify", "HEAD^{commit}") switch
        {
            { Failed: false } head => head,
            var head when Says(head, "dubious ownership") || Says(head, "unsafe repository") => Refusal(
                "The git repository belongs to another user, so git will not read it. "
                    + $"Build as its owner, or list it under git's safe.directory setting. ({head.Text})"
            ),
            var head when Says(head, "not a git repository") => Refusal(
                $"'{directory}' is not in a git repository. Build from a clone, or check Git.IsAvailable first."
            ),
            var head when Says(head, "Needed a single revision") => Refusal(
                "The git repository has no commit yet. Make one, or check Git.IsAvailable first."
            ),
            var head => head,
        };

    GitAnswer WithHistory(string question, params string[] arguments) =>
        Run("rev-parse", "--is-shallow-repository").Text == "true"
            ? Refusal(
                $"Git.{question} would be wrong in this shallow clone. Run 'git fetch --unshallow', or clone with full history (fetch-depth: 0)."
            )
            : Run(arguments);

    GitAnswer Run(params string[] arguments)
    {
        if (FindProgram() is not { } program)
        {
            return Refusal("The git program was not found on PATH. Install it, or check Git.IsAvailable first.");
        }

        var start = ChildProcess.Describe(
            values.Environment,
            program,
            directory,
            [
                "--no-optional-locks",
                "-c",
                "core.fsmonitor=false",
                "-c",
                "color.ui=false",
                "-c",
                "i18n.logOutputEncoding=UTF-8",
                .. arguments,
            ]
        );
        start.Environment["LC_ALL"] = "C";

        // Git gives a hook GIT_EXEC_PATH, and in a worktree a GIT_DIR with which the project's folder would pass for the top of the tree.
        if (values.Variable("GIT_EXEC_PATH") is not null && values.Variable("GIT_WORK_TREE") is null)
        {
            start.Environment.Remove("GIT_DIR");
            start.Environment.Remove("GIT_INDEX_FILE");
        }

        try
        {
            using var git = ChildProcess.Start(start);
            git.StandardInput.Close();
            var (output, errors) = (git.StandardOutput.ReadToEndAsync(), git.StandardError.ReadToEndAsync());
            if (!git.WaitForExit(TimeoutMilliseconds))
            {
                git.Kill();
                return Refusal($"'git {string.Join(" ", arguments)}' gave no answer in a minute.");
            }

            return git.ExitCode == 0
                ? new(output.Result.TrimEnd('\r', '\n'))
                : Refusal("git says: " + errors.Result.Trim().Split('\n')[0]);
        }
        catch (Win32Exception error)
        {
            return Refusal($"The git program could not be started: {error.Message}");
        }
    }

    // A process is looked for on its parent's PATH, which for a resident engine is that of some earlier build.
    string? FindProgram() =>
        (values.Variable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Where(folder => folder.Length > 0)
            .Select(folder => folder.Trim('"') + (Path.DirectorySeparatorChar == '\\' ? @"\git.exe" : "/git"))
            .FirstOrDefault(File.Exists);

    static GitAnswer After(string prefix, GitAnswer name) =>
        name.Failed
            ? name
            : new(name.Text.StartsWith(prefix, StringComparison.Ordinal) ? name.Text.Remove(0, prefix.Length) : "");

    // Git's order goes by what stands before the number, so 'latest' would beat '2.0.0'. It still decides between prereleases.
    static GitAnswer Highest(GitAnswer tags) =>
        tags with
        {
            Text = (
                from tag in tags.Text.Split('\n')
                let number = Regex.Match(tag, @"([0-9]+(?:\.[0-9]+){1,3})(-)?")
                orderby Version.TryParse(number.Groups[1].Value, out var version) ? version : null descending, number
                    .Groups[2]
                    .Success
                select tag
            ).First(),
        };

    static GitAnswer LastLine(GitAnswer answer) => answer with { Text = answer.Text.Split('\n').Last() };

    static bool Says(GitAnswer answer, string words) => answer.Text.Contains(words);

    static GitAnswer Refusal(string reason) => new(reason, Failed: true);
}
