using Comptime.Engine;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Evaluate.Linux;

namespace Comptime.Tests.Sandbox;

/// <summary>
/// File systems on which Landlock denies what its rules allow. A function stands in for their answers.
/// </summary>
[TestClass]
[OSCondition(OperatingSystems.Linux)]
public sealed class SharedFolders
{
    const string ReadsByReflection = """
        Show(ThisBuild.Eval(() => ((byte[])typeof(File).GetMethod("ReadAllBytes")!.Invoke(null, ["../a.txt"])!)[0]));
        """;

    [TestInitialize]
    public void RequireLandlock()
    {
        if (!Landlock.IsAvailable)
        {
            Assert.Inconclusive("This kernel has no Landlock.");
        }
    }

    [TestMethod]
    public void AutoFallsBackToThePortableRules()
    {
        using var snippet = new Snippet(ReadsByReflection) { ["../a.txt"] = "A" };
        Assert.AreEqual("CT0007", snippet.Expand().Problems.Single().Code);
        Assert.IsEmpty(snippet.Log.Where(IsAboutLandlock));

        var reply = ExpandOnSharedFolder(snippet);
        Lines.AssertEqual(["65"], new Compiled(snippet.Compilation, reply).RunForText());
        Assert.Contains($"'{snippet.Root}'", snippet.Log.Single(IsAboutLandlock).Text);

        snippet["Program.cs"] = """Show(ThisBuild.Eval(() => File.ReadAllText("../a.txt")));""";
        Assert.AreEqual("CT0007", ExpandOnSharedFolder(snippet).Problems.Single().Code);
    }

    [TestMethod]
    public void RequiredIsAnError()
    {
        using var snippet = new Snippet("Show(ThisBuild.Eval(() => 1));");
        snippet.Settings = new() { Sandbox = SandboxMode.Required };
        var problem = ExpandOnSharedFolder(snippet).Problems.Single();
        Assert.AreEqual("CT0014", problem.Code);
        Assert.Contains($"file system of '{snippet.Root}'", problem.Message);
    }

    [TestMethod]
    public void BuildFromTheCacheProbesNothing()
    {
        using var snippet = new Snippet("Show(ThisBuild.Eval(() => 1));");
        snippet.Build();
        Assert.IsTrue(ExpandOnSharedFolder(snippet).Succeeded);
        Assert.IsEmpty(snippet.Log.Where(IsAboutLandlock));
    }

    [TestMethod]
    public void EachFileSystemIsProbedOnce()
    {
        using var folder = new Folder { ["a.txt"] = "", ["sub/b.txt"] = "" };
        var opened = new List<string>();
        var probe = new LandlockProbe(
            (granted, path) =>
            {
                opened.Add(path);
                return Landlock.IsDeniedDespiteRule(granted, path);
            }
        );
        Assert.IsNull(probe.FindUnsupportedPath([folder.Root, folder.PathOf("sub"), folder.PathOf("missing")]));
        Assert.IsNull(probe.FindUnsupportedPath([folder.PathOf("sub/b.txt"), "/dev/null", "/proc/version"]));
        Lines.AssertEqual([folder.PathOf("a.txt"), "/proc/version"], opened.Distinct());
    }

    [TestMethod]
    public void FolderThatAShellKeepsOpenDoesNotHideTheFault()
    {
        using var folder = new Folder { ["a.txt"] = "" };
        var probe = new LandlockProbe((granted, _) => granted != folder.Root);
        Assert.AreEqual(folder.Root, probe.FindUnsupportedPath([folder.Root]));
    }

    [TestMethod]
    public void RealDenialIsSeenButLinkOutOfTheFolderIsNoFault()
    {
        using var folder = new Folder { ["../a.txt"] = "" };
        File.CreateSymbolicLink(folder.PathOf("link"), "../a.txt");
        Assert.IsTrue(Landlock.IsDeniedDespiteRule(folder.Root, folder.PathOf("link")));
        Assert.IsNull(new LandlockProbe(Landlock.IsDeniedDespiteRule).FindUnsupportedPath([folder.Root]));
    }

    static bool IsAboutLandlock(EngineMessage message) => message.Text.Contains("Landlock");

    static BuildReply ExpandOnSharedFolder(Snippet snippet)
    {
        var sandboxes = new SandboxPool(capacity: 0) { Probe = new LandlockProbe((_, _) => true) };
        return new Pipeline(sandboxes).Run(snippet.Request, snippet.Log.Add, CancellationToken.None);
    }
}
