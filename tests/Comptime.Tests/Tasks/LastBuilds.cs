using Comptime.Tasks;
using static Comptime.Tests.Tasks.TaskProject;

namespace Comptime.Tests.Tasks;

/// <summary>When the last reply stands, and when the task must ask the engine again.</summary>
[TestClass]
public sealed class LastBuilds
{
    const string Summary = "The last build's summary";

    [TestMethod]
    public void StandsWhenNothingHasChanged()
    {
        using var project = Built();
        AssertStands(project);
    }

    [TestMethod]
    [DataRow("Program.cs")]
    [DataRow("Lib.dll")]
    [DataRow("Generator.dll")]
    [DataRow(".editorconfig")]
    [DataRow("additional.txt")]
    [DataRow("resource.txt")]
    [DataRow("native.so")]
    [DataRow("read-by-macro.txt")]
    [DataRow("obj/comptime/compile.stamp")]
    [DataRow("../package/engine/Comptime.Engine.dll")]
    public void FallsWhenAFileChanges(string file)
    {
        using var project = Built();
        project[file] = WithMacro + " // changed";
        project.AssertAsksForEngine();
    }

    [TestMethod]
    public void StandsWhenAnInputIsWrittenWithTheSameContent()
    {
        using var project = Built();
        File.SetLastWriteTimeUtc(project.PathOf("read-by-macro.txt"), DateTime.UtcNow.AddDays(1));
        AssertStands(project);
    }

    [TestMethod]
    public void StandsWhenOnlyUnreadValuesChange()
    {
        using var project = Built();
        project.Task.Properties = [Property("Read", "1"), Property("Unread", "2")];
        project.Task.SolutionDirectory = project.Outside;
        AssertStands(project);
    }

    [TestMethod]
    public void FallsWhenAPropertyThatWasReadChanges()
    {
        using var project = Built();
        project.Task.Properties = [Property("Read", "2")];
        project.AssertAsksForEngine();
    }

    [TestMethod]
    public void FallsWhenASwitchChanges()
    {
        using var project = Built();
        project.Task.Options = [Property("define", "DEBUG")];
        project.AssertAsksForEngine();
    }

    [TestMethod]
    public void FallsWhenASettingChanges()
    {
        using var project = Built();
        project.Task.Settings = [Property("ComptimeTimeout", "5")];
        project.AssertAsksForEngine();
    }

    [TestMethod]
    [DataRow("Auto", true)]
    [DataRow("Update", false)]
    [DataRow("Verify", false)]
    public void StandsUnlessSnapshotsAreFetchedAgain(string mode, bool stands)
    {
        using var project = new TaskProject();
        var request = project.Request with { Settings = new() { Snapshots = Enum.Parse<SnapshotMode>(mode) } };
        var lastBuild = new LastBuild(request, project.Task.EngineDirectory, hostOptions: []);
        lastBuild.Store(new BuildReply());
        Assert.AreEqual(stands, lastBuild.FindReply(compilerWillRun: false) is not null);
    }

    [TestMethod]
    public void FallsWhenTheCompilerWillRun()
    {
        using var project = Built();
        project.Task.CompilerWillRun = true;
        project.AssertAsksForEngine();
    }

    [TestMethod]
    public void FallsWhenTheToolWantsAReport()
    {
        using var project = Built();
        project.Task.ReportPath = project.PathOf("report.json");
        project.AssertAsksForEngine();
    }

    [TestMethod]
    public void FallsWhenItsFileIsDamaged()
    {
        using var project = Built();
        project.Write("obj/comptime/last-build", File.ReadAllBytes(project.PathOf("obj/comptime/last-build"))[1..]);
        project.AssertAsksForEngine();
    }

    [TestMethod]
    public void FallsAfterAReplyWithUnknownInputs()
    {
        using var project = Built();
        project.StoreLastBuild(new BuildReply { Freshness = Freshness.Unknown });
        project.AssertAsksForEngine();
    }

    [TestMethod]
    public void FallsAfterAnError()
    {
        using var project = Built();
        project.StoreLastBuild(new BuildReply { Problems = [new Problem(DiagnosticCodes.Threw, "It threw.")] });
        project.AssertAsksForEngine();
    }

    [TestMethod]
    public void NeverStandsForADebugger()
    {
        using var project = new TaskProject();
        var request = project.Request with { Settings = new ComptimeSettings { WaitsForDebugger = true } };
        var lastBuild = new LastBuild(request, project.Task.EngineDirectory, project.Task.FindHostOptions());
        lastBuild.Store(new BuildReply());
        Assert.IsNull(lastBuild.FindReply(compilerWillRun: false));
    }

    static TaskProject Built()
    {
        var project = new TaskProject { ["read-by-macro.txt"] = "one" };
        project.Task.References = [Item("Lib.dll")];
        project.Task.Analyzers = [Item("Generator.dll")];
        project.Task.AnalyzerConfigs = [Item(".editorconfig")];
        project.Task.AdditionalFiles = [Item("additional.txt")];
        project.Task.Resources = [Item("resource.txt")];
        project.Task.RuntimeFiles = [Item("native.so")];
        project.Task.Properties = [Property("Read", "1"), Property("Unread", "1")];

        var probe = new InputProbe(project.Request.Environment.Values, project.Root);
        MacroInput[] inputs =
        [
            probe.Read(InputKind.File, project.PathOf("read-by-macro.txt")),
            probe.Read(InputKind.Property, "Read"),
        ];
        project.StoreLastBuild(new BuildReply { Inputs = inputs, Summary = Summary });
        return project;
    }

    static void AssertStands(TaskProject project)
    {
        project.AssertSucceeds();
        Assert.AreEqual(Summary, Assert.ContainsSingle(project.MSBuild.Messages).Message);
    }
}
