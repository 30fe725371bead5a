using System.Diagnostics;
using Comptime.Tasks;

namespace Comptime.Tests.Tasks;

/// <summary>Something that a real resident engine needs is removed while it waits for the next build.</summary>
[TestClass]
[OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
public sealed class LostResidentEngines
{
    static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [TestMethod]
    [DataRow("socket")]
    [DataRow("address")]
    [DataRow("temporary folder")]
    public void NextBuildGetsANewEngineAndTheOldOneEnds(string removed)
    {
        using var project = new TaskProject();
        var launcher = CreateLauncher(project);
        var addressFile = launcher.GetAddressFile()!;

        // With so long a path, the socket is elsewhere, and the engine can still be reached without the folder.
        var temporaryFolder = Directory.CreateDirectory(project.PathOf(new string('t', 100))).FullName;
        using var oldEngine = StartEngine(project, addressFile, temporaryFolder);
        var oldAddress = WaitForAddress(addressFile);
        switch (removed)
        {
            case "socket":
                File.Delete(oldAddress.Pipe);
                break;
            case "address":
                File.Delete(addressFile);
                break;
            default:
                Directory.Delete(temporaryFolder, recursive: true);
                break;
        }

        using var pipe = ResidentEngine.Connect(launcher, CancellationToken.None);
        Assert.IsNotNull(pipe);
        Assert.IsTrue(oldEngine.WaitForExit(Patience));
        var newAddress = Disk.Load<EngineAddress>(addressFile);
        Assert.IsNotNull(newAddress, "The old engine took the new one's address with it.");
        Assert.AreNotEqual(oldAddress, newAddress);
    }

    [TestMethod]
    public void EngineStartsWithoutItsTemporaryFolderAndASecondGivesWay()
    {
        using var project = new TaskProject();
        var addressFile = CreateLauncher(project).GetAddressFile()!;
        using var first = StartEngine(project, addressFile, project.PathOf("gone"));
        var address = WaitForAddress(addressFile);

        using var second = StartEngine(project, addressFile, project.PathOf("gone"));
        Assert.IsTrue(second.WaitForExit(Patience));
        Assert.AreEqual(address, Disk.Load<EngineAddress>(addressFile));
        using var pipe = ResidentEngine.ConnectTo(address);
        Assert.IsNotNull(pipe);
    }

    static EngineLauncher CreateLauncher(TaskProject project)
    {
        project.UseRealEngine();
        var engine = project.Task.EngineDirectory;
        return new(project.Task.DotnetPath, engine, Path.Join(engine, "roslyn"), residentSeconds: 600, project.MSBuild)
        {
            UserDataDirectory = project.PathOf("../data"),
        };
    }

    static Process StartEngine(TaskProject project, string addressFile, string temporaryFolder)
    {
        project.Variables["TMPDIR"] = temporaryFolder;
        var server = Path.Join(project.Task.EngineDirectory, "Comptime.Server.dll");
        var roslyn = Path.Join(project.Task.EngineDirectory, "roslyn");
        return project.Start(project.Task.DotnetPath, server, roslyn, addressFile, "600", "");
    }

    static EngineAddress WaitForAddress(string addressFile)
    {
        Assert.IsTrue(SpinWait.SpinUntil(() => File.Exists(addressFile), Patience));
        return Disk.Load<EngineAddress>(addressFile)!;
    }
}
