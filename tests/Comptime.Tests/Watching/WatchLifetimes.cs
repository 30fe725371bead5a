using Comptime.Server.Watching;

namespace Comptime.Tests.Watching;

/// <summary>Which requests the engine keeps, and for how long.</summary>
[TestClass]
public class WatchLifetimes
{
    [TestMethod]
    public void BuildsAndProjectsThatDeclareNothingAreNotWatched()
    {
        using var project = new WatchedProject();
        project.Watches.RunAndWatch(project.Request() with { Editor = null }, () => new() { AddedSources = ["a"] });
        project.Watches.RunAndWatch(project.Request(), () => new());
        Assert.IsFalse(project.IsWatched());
    }

    [TestMethod]
    public void WatchLastsAsLongAsAnyEditorThatAsked()
    {
        const int Formatter = 200;
        using var project = new WatchedProject();
        project.Processes[Formatter] = DateTime.UnixEpoch;
        project.Open();
        project.Open(Formatter);
        project.Processes.Remove(Formatter);
        project.Wait(WatchedProject.IdleLimit * 2);
        Assert.IsTrue(project.IsWatched());

        // Another process has the editor's id now.
        project.Processes[WatchedProject.Editor] = DateTime.UnixEpoch.AddDays(1);
        Assert.IsFalse(project.IsWatched());
    }

    [TestMethod]
    [DataRow(WatchedProject.Editor)]
    [DataRow(HostProcess.Unknown)]
    public void WatchEndsWhenNothingIsSaved(int host)
    {
        var limit = host == HostProcess.Unknown ? WatchedProject.IdleLimit : WatchLifetime.LongestWithoutSave;
        using var project = new WatchedProject();
        project.Open(host);
        project.Wait(limit);
        project["Program.cs"] = "saved";
        Assert.AreEqual(1, project.CountRuns());

        project.Wait(limit);
        Assert.IsTrue(project.IsWatched());
        project.Wait(TimeSpan.FromSeconds(1));
        Assert.IsFalse(project.IsWatched());
    }

    [TestMethod]
    public void WatchEndsWithItsFolder()
    {
        using var project = new WatchedProject();
        project.Open();
        Directory.Delete(project.Root, recursive: true);
        Assert.IsFalse(project.IsWatched());
    }

    [TestMethod]
    public void WatchThatWasUsedLongestAgoMakesRoom()
    {
        using var project = new WatchedProject();
        project.Open();
        for (var other = 0; other < EditorWatches.MaxWatches; other++)
        {
            project.Wait(TimeSpan.FromSeconds(1));
            project.Open(configuration: $"Other{other}");
        }

        Assert.AreEqual(EditorWatches.MaxWatches, project.Watches.Count);
        project["Program.cs"] = "saved";
        Assert.AreEqual(0, project.CountRuns());
    }

    [TestMethod]
    public void HostIsTheParentProcess()
    {
        // The test runner has started this process.
        var host = HostProcess.Find();
        var ownStart = HostProcess.StartTimeOf(Environment.ProcessId);
        Assert.IsNotNull(ownStart);
        Assert.AreNotEqual(Environment.ProcessId, host);
        Assert.IsTrue(host == HostProcess.Unknown || HostProcess.StartTimeOf(host) <= ownStart);
        Assert.IsNull(HostProcess.StartTimeOf(int.MaxValue));
        Assert.IsFalse(HostProcess.MayBeEditor("bash"));
        Assert.IsTrue(HostProcess.MayBeEditor("dotnet"));
    }
}
