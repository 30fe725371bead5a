namespace Comptime.Tests.Inputs;

[TestClass]
public sealed class GitRepositories
{
    [TestMethod]
    [DataRow("sha1")]
    [DataRow("sha256")]
    public void BranchTagAndDetachedHead(string format)
    {
        using var snippet = Repository(
            """Show($"{Git.Commit} {Git.Branch} {Git.Tag} {Git.Describe} {Git.CommitCount} {Git.IsDirty}");""",
            format
        );
        snippet.Git("config", "core.abbrev", "12");
        snippet.Git("config", "color.ui", "always");
        snippet.Git("config", "log.showSignature", "true");
        snippet.Git("config", "status.branch", "true");
        snippet.Git("config", "tag.sort", "-creatordate");

        snippet.Git("tag", "-a", "v1.0", "-m", "One");
        snippet.Git("pack-refs", "--all");
        snippet.AssertShown($"{snippet.Git("rev-parse", "HEAD")} main v1.0 v1.0 1 False");

        snippet.Git("commit", "--allow-empty", "-m", "Two");
        snippet.Git("checkout", "--detach");
        snippet["tracked.txt"] = "changed";
        var head = snippet.Git("rev-parse", "HEAD");
        snippet.AssertShown($"{head}   v1.0-1-g{head[..7]} 2 True");
    }

    [TestMethod]
    public void WorktreeAndSubmodule()
    {
        using var origin = Repository("");
        origin.Git("worktree", "add", "-b", "side", "../side");
        Assert.AreEqual("side", Ask(origin, "../side", "Branch").Text);

        origin["../side/Program.cs"] = """Show(Embed.Text("../app/.git/HEAD").Trim());""";
        var side = origin.Compilation with
        {
            ProjectDirectory = origin.PathOf("../side"),
            Sources = [origin.PathOf("../side/Program.cs"), origin.PathOf("Prelude.cs")],
        };
        Assert.IsEmpty(origin.Pipeline.Run(origin.Request with { Compilation = side }, _ => { }, default).Problems);

        using var outer = Repository("class Outer;");
        outer.Git("submodule", "add", origin.Root, "inner");
        Assert.AreEqual(origin.Git("rev-parse", "HEAD"), Ask(outer, "inner", "Commit").Text);
    }

    [TestMethod]
    [DataRow("2.0.0", "latest")]
    [DataRow("2.0.0", "v1.11.0")]
    [DataRow("v10.0.0", "v9.0.0 v10.0.0-rc.1 wip")]
    [DataRow("v1.0-rc.10", "v1.0-rc.9")]
    public void HighestOfSeveralTags(string highest, string others)
    {
        using var origin = Repository("");
        foreach (var tag in others.Split(' ').Append(highest))
        {
            origin.Git("tag", tag);
        }

        Assert.AreEqual(highest, Ask(origin, ".", "Tag").Text);
    }

    [TestMethod]
    [DataRow("v4.1", "v4.1rc6 v4.1.rc6 v4.1-rc.6 v4.1_RC6 v4.1.0-rc.1 v4.1b2 v4.0.9")]
    [DataRow("v4.1rc10", "v4.1-rc.9 v4.1.beta11 v4.1-SNAPSHOT v4.0")]
    [DataRow("4.1a1", "4.1.dev3")]
    [DataRow("5.0.0.Final", "5.0.0.RC1")]
    [DataRow("v1.0.0+build-7", "v1.0.0-rc.1")]
    [DataRow("v5", "v5rc1 v4.9 build-123")]
    public void ReleaseBeatsItsPrereleases(string highest, string others)
    {
        Assert.AreEqual(highest, VersionTag.Highest([.. others.Split(' '), highest]));
        Assert.AreEqual(highest, VersionTag.Highest([highest, .. others.Split(' ')]));
    }

    [TestMethod]
    public void HookInAWorktree()
    {
        using var origin = Repository("");
        origin.Git("worktree", "add", "-b", "side", "../side");
        origin["../side/project/untracked.txt"] = "";
        NamedValue[] hook =
        [
            new("GIT_DIR", origin.PathOf(".git/worktrees/side")),
            new("GIT_EXEC_PATH", origin.Git("--exec-path")),
        ];
        var git = new GitRepository(
            new([.. hook, .. ChildProcess.CurrentEnvironment()], [], [], []),
            origin.PathOf("../side/project")
        );
        Assert.AreEqual(new GitAnswer("side"), git.Ask("Branch"));
        Assert.AreEqual(new GitAnswer(""), git.Ask("IsDirty"));
    }

    [TestMethod]
    public void ShallowClone()
    {
        using var origin = Repository("");
        origin.Git("commit", "--allow-empty", "-m", "Two");
        origin.Git("clone", "--depth", "1", new Uri(origin.Root).AbsoluteUri, "../shallow");
        Assert.IsFalse(Ask(origin, "../shallow", "Commit").Failed);
        Assert.Contains("shallow clone", Ask(origin, "../shallow", "CommitCount").Text);
    }

    [TestMethod]
    [DataRow("PATH", "", "was not found on PATH")]
    [DataRow("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1", "belongs to another user")]
    [DataRow("GIT_DIR", "nowhere", "not in a git repository")]
    public void Unavailable(string variable, string value, string reason)
    {
        using var snippet = Repository(
            """
            ThisBuild.Assert(!Git.IsAvailable, "available");
            Show(Git.Commit); // CT0008
            """
        );
        snippet.Variables[variable] = value;
        snippet.Variables["GIT_CONFIG_NOSYSTEM"] = "1";
        snippet.Variables["GIT_CONFIG_GLOBAL"] = snippet.PathOf("none");
        snippet.AssertReported(reason);
    }

    static GitAnswer Ask(Folder folder, string directory, string question) =>
        new GitRepository(new(ChildProcess.CurrentEnvironment(), [], [], []), folder.PathOf(directory)).Ask(question);

    static Snippet Repository(string program, string format = "sha1")
    {
        var snippet = new Snippet(program) { ["tracked.txt"] = "" };
        snippet.Git("init", "-b", "main", $"--object-format={format}");
        snippet.Git("add", ".");
        snippet.Git("commit", "-m", "One");
        return snippet;
    }
}
