using System.Diagnostics;

namespace Comptime.Tests.EndToEnd;

[TestClass]
[OSCondition(OperatingSystems.Linux)]
public sealed class ResidentEngines
{
    const string Program = """Console.WriteLine(Embed.Text("note.txt"));""";

    [TestMethod]
    public void ReusedUntilItDiesOrHangs()
    {
        using var project = Isolated();
        project.Build();
        var first = Assert.ContainsSingle(Engines(project));
        Assert.Contains(
            "Microsoft.CodeAnalysis.CSharp.dll",
            File.ReadAllText($"/proc/{first}/maps"),
            "The engine has served no build."
        );
        AssertRebuilds(project, "two");
        Assert.AreEqual(first, Assert.ContainsSingle(Engines(project)));

        project.Execute("sh", "-c", $"kill -STOP {first}");
        AssertRebuilds(project, "three");

        project.Execute("sh", "-c", $"kill -KILL {first}");
        AssertRebuilds(project, "four");
        using var second = Process.GetProcessById(Assert.ContainsSingle(Engines(project)));
        Assert.AreNotEqual(first, second.Id);
        second.Kill();
    }

    [TestMethod]
    public void NoneWithoutBuildServersOrWithoutMacros()
    {
        using var project = Isolated();
        Assert.AreEqual("one", project.BuildAndRun("--disable-build-servers"));
        project["note.txt"] = "two";
        Assert.AreEqual("two", project.BuildAndRun("-p:UseSharedCompilation=false"));
        project["Program.cs"] = "Console.WriteLine(1);";
        Assert.AreEqual("1", project.BuildAndRun());
        Assert.IsEmpty(Engines(project));
    }

    static UserProject Isolated()
    {
        var project = new UserProject(Program) { ["note.txt"] = "one" };
        project.Variables["XDG_DATA_HOME"] = project.PathOf("../data");
        return project;
    }

    static void AssertRebuilds(UserProject project, string note)
    {
        project["note.txt"] = note;
        Assert.AreEqual(note, project.BuildAndRun("--no-restore"));
    }

    /// <summary>The processes whose command line names this project's own address folder.</summary>
    static int[] Engines(UserProject project) =>
        [
            .. Process
                .GetProcessesByName("dotnet")
                .Select(process => process.Id)
                .Where(id => CommandLine(id).Contains(project.PathOf("../data"), StringComparison.Ordinal)),
        ];

    static string CommandLine(int process)
    {
        try
        {
            return File.ReadAllText($"/proc/{process}/cmdline");
        }
        catch (IOException)
        {
            return ""; // It has just ended.
        }
    }
}
