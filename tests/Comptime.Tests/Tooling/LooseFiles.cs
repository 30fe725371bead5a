using System.Text.Json;
using Comptime.Cli;
using Comptime.Engine;

namespace Comptime.Tests.Tooling;

/// <summary>The library and the tool, on a file without a project.</summary>
[TestClass]
public sealed class LooseFiles
{
    const string Greeting = """
        using Comptime;
        Console.WriteLine(Greet());
        [Comptime] static string Greet() => "hello " + Embed.Text("name.txt") + ThisBuild.Env("PATH")?[..0];
        """;

    [TestMethod]
    public async Task TransformedTextStandsAlone()
    {
        using var snippet = new Snippet("");
        var result = await new MacroTransformer().TransformAsync(
            """
            using Comptime;
            using static Comptime.ThisBuild;
            namespace Shop;

            static class Program
            {
                record Row(int Id);
                static void Main(string[] args) => Show($"{Rows()[^1]} {Extra.Colour.Red} {Eval(() => 2)}");
                [Comptime] static Row[] Rows() => [.. Enumerable.Range(0, 9000).Select(id => new Row(id))];
                [ComptimeSource] static string Colours() =>
                    "using System.Text;\nnamespace Extra;\nenum Colour { Red }\n"
                    + "class Use { public StringBuilder? Text { get; } }";
            }
            """,
            snippet.PathOf("Input.cs")
        );
        Assert.IsTrue(result.Succeeded, string.Join('\n', result.Diagnostics));

        snippet["Program.cs"] = result.Text;
        snippet["Prelude.cs"] = snippet["Prelude.cs"].Replace("global using Comptime;", "");
        var withoutComptime = snippet.Compilation with { References = snippet.Compilation.References[..^1] };
        var program = new Compiled(withoutComptime, new());
        Lines.AssertEqual(["Row { Id = 8999 } Red 2"], [.. program.Warnings, .. program.RunForText()]);
    }

    [TestMethod]
    public async Task ErrorHasItsPlace()
    {
        using var folder = new Folder();
        var result = await new MacroTransformer().TransformAsync(Greeting, folder.PathOf("Input.cs"));
        var error = result.Diagnostics.Single();
        Assert.AreEqual(
            (false, "CT0008", folder.PathOf("Input.cs"), 2, 19),
            (result.Succeeded, error.Code, error.File, error.Line, error.Column)
        );
    }

    [TestMethod]
    public void ExpandAndExplain()
    {
        using var folder = new Folder { ["Input.cs"] = Greeting, ["name.txt"] = "world" };
        Assert.Contains("\"hello world\"", Run(folder, 0, "expand", "Input.cs"));
        Assert.Contains("\n-Console.WriteLine(Greet());", Run(folder, 0, "expand", "Input.cs", "--diff"));

        var explained = Run(folder, 0, "explain", "Input.cs");
        Assert.Contains("input   file name.txt", explained);
        Assert.Contains("environment variable PATH", explained);
        Assert.DoesNotContain(Environment.GetEnvironmentVariable("PATH")!, explained);

        using var json = JsonDocument.Parse(Run(folder, 0, "explain", "Input.cs", "--json"));
        Assert.AreEqual("Greet()", json.RootElement[0].GetProperty("calls")[0].GetProperty("code").GetString());
    }

    [TestMethod]
    public void ExplainGivesCauseAndAdvice()
    {
        using var folder = new Folder { ["Input.cs"] = "_ = Comptime.ThisBuild.Eval(() => Environment.ProcessId);" };
        var explained = Run(folder, 0, "explain", "Input.cs");
        Assert.Contains("cause   Environment.ProcessId", explained);
        Assert.Contains("advice  It runs at every build.", explained);

        using var json = JsonDocument.Parse(Run(folder, 0, "explain", "Input.cs", "--json"));
        var call = json.RootElement[0].GetProperty("calls")[0];
        Assert.AreEqual("Environment.ProcessId", call.GetProperty("cause").GetString());
        Assert.Contains("ThisBuild.AssumeInputs", call.GetProperty("advice").GetString()!);
    }

    [TestMethod]
    [DataRow("expand Input.cs", 1, "Input.cs(2,19): error CT0008")]
    [DataRow("expand", 2, "There is no project")]
    [DataRow("explain Missing.cs", 2, "was not found")]
    [DataRow("shrink", 2, "shrink")]
    [DataRow("expand --help", 0, "Examples:")]
    public void ExitCodes(string command, int exitCode, string text)
    {
        using var folder = new Folder { ["Input.cs"] = Greeting };
        Assert.Contains(text, Run(folder, exitCode, command.Split(' ')));
    }

    static string Run(Folder folder, int exitCode, params string[] arguments)
    {
        using var output = new StringWriter { NewLine = "\n" };
        var tool = new ComptimeTool(new Terminal(output, output, HasColour: false), folder.Root);
        var actualExitCode = tool.Run(arguments);
        Assert.AreEqual(exitCode, actualExitCode, output.ToString());
        return output.ToString();
    }
}
