using Comptime.Server.Watching;

namespace Comptime.Tests.Watching;

/// <summary>Which changes on the disk make the engine run an editor's request again.</summary>
[TestClass]
public class Saves
{
    [TestMethod]
    [DataRow("Program.cs", 1)]
    [DataRow("additional.json", 1)]
    [DataRow("../Library.dll", 1)]
    [DataRow("data.txt", 1)]
    [DataRow("flag", 1)]
    [DataRow("flat/new.txt", 1)]
    [DataRow("deep/er/new.txt", 1)]
    [DataRow("New/Type.cs", 1)]
    [DataRow("../System.dll", 0)]
    [DataRow("notes.txt", 0)]
    [DataRow("flat/old/new.txt", 0)]
    [DataRow("bin/Type.cs", 0)]
    [DataRow("obj/Type.cs", 0)]
    [DataRow(".hidden/Type.cs", 0)]
    [DataRow(".#Program.cs", 0)]
    [DataRow("Program.cs~", 0)]
    [DataRow("Nested/Type.cs", 0)]
    [DataRow("Removed.cs", 0)]
    [DataRow("Templates/More/Type.cs", 0)]
    public void OnlyFilesThatMatterCauseARun(string file, int runs)
    {
        using var project = new WatchedProject();
        string[] present = ["data.txt", "flat/old/a", "deep/er/a", "Nested/A.csproj", "Removed.cs", "Templates/A.cs"];
        foreach (var name in present)
        {
            project[name] = "";
        }

        project.MacrosRead.Add((InputKind.File, "data.txt"));
        project.MacrosRead.Add((InputKind.Presence, "flag"));
        project.MacrosRead.Add((InputKind.Folder, "flat"));
        project.MacrosRead.Add((InputKind.Tree, "deep"));
        project.Open();
        Assert.AreEqual(0, project.CountRuns());

        project[file] = "saved";
        Assert.AreEqual(runs, project.CountRuns());
    }

    [TestMethod]
    public void SourcesFollowTheFolder()
    {
        using var project = new WatchedProject();
        project["Removed.cs"] = "";
        project.Open();

        project["Models/Order.cs"] = "";
        Assert.AreEqual(1, project.CountRuns());
        Assert.AreEqual("Models/Order.cs Program.cs", project.LastSources);

        project.Delete("Program.cs");
        Assert.AreEqual(1, project.CountRuns());
        Assert.AreEqual("Models/Order.cs", project.LastSources);

        project["Program.tmp"] = "saved by renaming";
        File.Move(project.PathOf("Program.tmp"), project.PathOf("Program.cs"));
        project.Delete("Models/Order.cs");
        Assert.AreEqual(1, project.CountRuns());
        Assert.AreEqual("Program.cs", project.LastSources);
    }

    [TestMethod]
    public void BurstOfSavesCausesOneRun()
    {
        using var project = new WatchedProject();
        project.Open();
        for (var save = 0; save < 5; save++)
        {
            project["Program.cs"] += "more";
            Assert.AreEqual(EditorWatches.SettleTime, project.Watches.Poll());
        }

        Assert.AreEqual(1, project.CountRuns());
    }

    [TestMethod]
    [DataRow("Program.cs")]
    [DataRow("data.txt")]
    public void SaveDuringARunCausesAnother(string file)
    {
        using var project = new WatchedProject();
        project.MacrosRead.Add((InputKind.File, "data.txt"));
        project.DuringRun = () => project[file] = "saved";
        project.Open();
        project.DuringRun = () => { };
        Assert.AreEqual(1, project.CountRuns());
    }

    [TestMethod]
    public void RunsDoNotFeedOnWhatTheyWrite()
    {
        using var project = new WatchedProject();
        project["counter.txt"] = "";
        project.MacrosRead.Add((InputKind.Tree, "."));
        project.Open();
        project.DuringRun = () => project[$"obj/Debug/comptime/editor/{Guid.NewGuid()}.g.cs"] = "";
        project["Program.cs"] += "more";
        Assert.AreEqual(1, project.CountRuns());

        project.MacrosRead.Add((InputKind.File, "counter.txt"));
        project.DuringRun = () => project["counter.txt"] += "more";
        project["Program.cs"] += "more";
        Assert.AreEqual(4, project.CountRuns());
    }

    [TestMethod]
    public void InputsAreKeptWhileAMacroFails()
    {
        using var project = new WatchedProject();
        project.MacrosRead.Add((InputKind.File, "data.txt"));
        project.Open();

        project.MacrosRead.Clear();
        project.Problems = [new("CT0001", "The macro failed.", IsWarning: true)];
        project["data.txt"] = "wrong";
        Assert.AreEqual(1, project.CountRuns());

        project.Problems = [];
        project["data.txt"] = "now right";
        Assert.AreEqual(1, project.CountRuns());

        project["data.txt"] = "no longer read";
        Assert.AreEqual(0, project.CountRuns());
    }

    [TestMethod]
    public void FaultsEndNothing()
    {
        using var project = new WatchedProject();
        project.Problems = [new(DiagnosticCodes.EngineFailed, "A file was locked.", IsWarning: true)];
        project.Open();
        Assert.AreEqual(1, project.CountRuns());

        project.DuringRun = () => throw new InvalidOperationException();
        project["Program.cs"] += "more";
        Assert.AreEqual(1, project.CountRuns());
        project["Program.cs"] += "more";
        Assert.AreEqual(1, project.CountRuns());
    }

    [TestMethod]
    public void CleaningIsNoSave()
    {
        using var project = new WatchedProject();
        project["../Library.dll"] = "";
        project["obj/Debug/Usings.cs"] = "";
        project.Listed.Add("obj/Debug/Usings.cs");
        project.Open();

        project.Delete("../Library.dll");
        project.Delete("obj/Debug/Usings.cs");
        Assert.AreEqual(0, project.CountRuns());

        Directory.Delete(project.PathOf("obj"), recursive: true);
        project.Delete("Program.cs");
        Assert.AreEqual(0, project.CountRuns());
    }

    [TestMethod]
    public void NewerRequestCancelsAndReplacesTheOlder()
    {
        using var project = new WatchedProject();
        project["Later.cs"] = "";
        project.Open();
        project.DuringRun = () =>
        {
            project.DuringRun = () => { };
            project.Listed.Add("Later.cs");
            project.Open();
        };
        project["Program.cs"] += "more";
        Assert.AreEqual(1, project.CountRuns());
        Assert.IsTrue(project.LastCancellation.IsCancellationRequested);

        project["Program.cs"] += "more";
        Assert.AreEqual(1, project.CountRuns());
        Assert.AreEqual("Program.cs Later.cs", project.LastSources);
    }

    [TestMethod]
    [DataRow(1, 250)]
    [DataRow(5, 500)]
    [DataRow(30, 1000)]
    [DataRow(500, 10_000)]
    public void SlowLooksAreRarer(int lookingMilliseconds, int pauseMilliseconds) =>
        Assert.AreEqual(
            TimeSpan.FromMilliseconds(pauseMilliseconds),
            EditorWatches.PauseAfter(TimeSpan.FromMilliseconds(lookingMilliseconds))
        );
}
