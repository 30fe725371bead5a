using System.Text.Json;

namespace Comptime.Tests.EndToEnd;

/// <summary>The tool from its package, on projects that it has to build.</summary>
[TestClass]
public sealed class CommandLineTool
{
    const string Program = """
        Console.WriteLine(Greet());
        [Comptime] static string Greet() => Embed.Text("name.txt") + " in " + ThisBuild.Property("Configuration");
        """;

    [TestMethod]
    public void ExplainAndExpand()
    {
        using var project = new UserProject(Program) { ["name.txt"] = "Ada" };
        Install(project);

        var firstRun = Run(project, exitCode: 0, "explain");
        Assert.Contains("Program.cs(1,19): Greet()\n  value   \"Ada in Debug\"\n", firstRun);
        Assert.Contains("  input   file name.txt\n", firstRun);
        Assert.Contains("  ran     in ", firstRun);

        using var json = JsonDocument.Parse(Run(project, exitCode: 0, "explain", "App.csproj", "--json"));
        var report = json.RootElement.EnumerateArray().Single();
        Assert.AreEqual("net10.0", report.GetProperty("framework").GetString());
        Assert.IsTrue(report.GetProperty("calls")[0].GetProperty("isCached").GetBoolean());

        Assert.Contains("\"Ada in Release\"", Run(project, exitCode: 0, "expand", "-c", "Release"));

        var diff = Run(project, exitCode: 0, "expand", "--diff");
        Assert.Contains("--- Program.cs\n+++ Program.cs\n", diff);
        Assert.Contains("\n-Console.WriteLine(Greet());\n", diff);
        Assert.MatchesRegex("\n\\+.*\"Ada in Debug\"", diff);
    }

    [TestMethod]
    public void ProjectWithAnErrorAndThenWithoutMacros()
    {
        using var project = new UserProject(Program);
        Install(project);

        var onlyLine = Assert.ContainsSingle(Run(project, exitCode: 1, "expand").Split('\n'));
        Assert.Contains("Program.cs(1,19): error CT0008", onlyLine);

        project["Program.cs"] = "Console.WriteLine(1);";
        Assert.StartsWith("No macro ran.", Run(project, exitCode: 0, "explain"));
    }

    static void Install(UserProject project) =>
        project.Dotnet("tool", "install", "Comptime.Cli", "--version", UserProject.Version, "--tool-path", "../tools");

    static string Run(UserProject project, int exitCode, params string[] arguments)
    {
        var result = project.Execute(project.PathOf("../tools/comptime"), arguments);
        Assert.AreEqual(exitCode, result.ExitCode, result.Output);
        return result.Output;
    }
}
