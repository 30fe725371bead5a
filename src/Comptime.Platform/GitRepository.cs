namespace Comptime.Platform;

/// <summary>Answers the members of <c>Comptime.Git</c>, by name. Each is worked out once.</summary>
sealed class GitRepository(BuildValues values, string directory)
{
    readonly GitProgram git = new(values, directory);
    readonly Dictionary<string, GitAnswer> answers = [];

    public GitAnswer Ask(string member)
    {
        if (!answers.TryGetValue(member, out var answer))
        {
            answer = member == "Commit" ? Head() : Answer(member, head: Ask("Commit"));
            answers[member] = answer;
        }

        return answer;
    }

    GitAnswer Answer(string member, GitAnswer head) =>
        member switch
        {
            "IsAvailable" => YesIf(!head.Failed),
            _ when head.Failed => head,
            "CommitTime" => LastLine(git.Run("rev-list", "-1", "--format=%cI", head.Text, "--")),
            "Branch" => Branch(),
            "Tag" => Tag(head.Text),
            "Describe" => RunOnWholeHistory(member, "describe", "--tags", "--always", "--abbrev=7", head.Text),
            "CommitCount" => RunOnWholeHistory(member, "rev-list", "--count", head.Text, "--"),
            "IsDirty" => IsDirty(),
            _ => GitAnswer.Failure($"Git has no '{member}'."),
        };

    GitAnswer Head()
    {
        var head = git.Run("rev-parse", "--verify", "HEAD^{commit}");
        return head.Failed ? GitAnswer.Failure(WhyNoHead(head.Text)) : head;
    }

    string WhyNoHead(string error)
    {
        if (error.Contains("dubious ownership") || error.Contains("unsafe repository"))
        {
            return "The git repository belongs to another user, so git will not read it. "
                + $"Build as its owner, or list it under git's safe.directory setting. ({error})";
        }

        if (error.Contains("not a git repository"))
        {
            return $"'{directory}' is not in a git repository. Build from a clone, or check Git.IsAvailable first.";
        }

        if (error.Contains("Needed a single revision"))
        {
            return "The git repository has no commit yet. Make one, or check Git.IsAvailable first.";
        }

        return error;
    }

    GitAnswer Branch()
    {
        var branch = git.Run("rev-parse", "--symbolic-full-name", "HEAD");
        return branch.Failed ? branch : NameUnder("refs/heads/", branch.Text);
    }

    GitAnswer Tag(string commit)
    {
        var tags = git.Run(
            "for-each-ref",
            "--sort=-version:refname",
            "--format=%(refname)",
            "--points-at",
            commit,
            "refs/tags"
        );
        return tags.Failed ? tags : NameUnder("refs/tags/", VersionTag.Highest(tags.Text.Split('\n')));
    }

    GitAnswer IsDirty()
    {
        var status = git.Run("status", "--porcelain", "--untracked-files=no", "--ignore-submodules=untracked");
        return status.Failed ? status : YesIf(status.Text.Length > 0);
    }

    GitAnswer RunOnWholeHistory(string member, params string[] arguments)
    {
        if (git.Run("rev-parse", "--is-shallow-repository").Text == "true")
        {
            return GitAnswer.Failure(
                $"Git.{member} would be wrong in this shallow clone. "
                    + "Run 'git fetch --unshallow', or clone with full history (fetch-depth: 0)."
            );
        }

        return git.Run(arguments);
    }

    /// <returns>The short name of a ref, or an empty answer if it is of another kind.</returns>
    static GitAnswer NameUnder(string prefix, string fullName) =>
        new(fullName.StartsWith(prefix, StringComparison.Ordinal) ? fullName.Remove(0, prefix.Length) : "");

    static GitAnswer YesIf(bool condition) => new(condition ? "yes" : "");

    static GitAnswer LastLine(GitAnswer answer) => answer with { Text = answer.Text.Split('\n').Last() };
}
