namespace Comptime.Tests.Tooling;

[TestClass]
public sealed class EditorRuns
{
    [TestMethod]
    public void OnlyMacrosThatDeclareRunAndTheirCodeFitsTheUsersFiles()
    {
        using var snippet = new Snippet(
            """
            Show($"{Colour.Red} {Product.Agent} {new Page().Title} {Page.Sizes?.Length} {Product.Never()}");

            static partial class Product
            {
                [Comptime] public static int Never() => throw new Exception("a value macro ran");
                [ComptimeConst("Agent")] static string MakeAgent() => "shop";
                [ComptimeSource] static string Colours()
                {
                    ThisBuild.WriteFile("out.txt", "");
                    return "enum Colour { Red } class Maybe { public string? Text { get; set; } }";
                }
            }

            [Sizes] partial class Page
            {
                [Named] public partial string Title { get; }
            }

            sealed class SizesAttribute : Attribute
            {
                [ComptimeAttach] void Apply(MacroDeclaration type) => type.AddMembers(
                    $"public static int[] Sizes = {type.Literal(new[] { 1, 2 })};"
                    + $"public static object Pair = {type.Literal(new { Width = 1 })};");
            }

            sealed class NamedAttribute : Attribute
            {
                [ComptimeAttach] void Apply(MacroDeclaration target) => target.SetBody(target.Literal(target.Name));
            }
            """
        );
        snippet.Settings = new() { WritePaths = [snippet.Root] };

        var view = new EditorView(snippet);

        Assert.AreEqual("", view.Warnings);
        Lines.AssertEqual([], view.AssertCompiles().Warnings);
        Assert.IsFalse(File.Exists(snippet.PathOf("out.txt")));
        Lines.AssertEqual(
            [snippet.PathOf("obj/comptime/editor")],
            Directory.GetFileSystemEntries(snippet.PathOf("obj/comptime"))
        );
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void GitAnswersButTheNetworkAndProgramsAreDeniedWhateverTheProjectAllows(bool isSandboxOff)
    {
        using var snippet = new Snippet(
            """
            using System.Net.Sockets;

            Show(1);

            static partial class Facts
            {
                [ComptimeConst("Branch")] static string FindBranch() => "on " + Git.Branch;
                [ComptimeConst("Version")] static int Start() => System.Diagnostics.Process.Start("git", "version").Id;
                [ComptimeConst("Port")] static int Listen()
                {
                    using var listener = new TcpListener(System.Net.IPAddress.Loopback, 0);
                    listener.Start();
                    return 1;
                }
            }
            """
        );
        snippet.Git("init", "-b", "trunk");
        snippet.Git("add", ".");
        snippet.Git("commit", "-m", "One");
        snippet.Settings = new()
        {
            AllowsNetwork = true,
            AllowsProcesses = true,
            Sandbox = isSandboxOff ? SandboxMode.Off : SandboxMode.Auto,
        };

        var view = new EditorView(snippet);

        Assert.Contains("on trunk", view.Code);
        Lines.AssertEqual(["CT0007", "CT0007"], view.Reply.Problems.Select(problem => problem.Code), view.Warnings);
    }

    [TestMethod]
    public void ProjectWithValueMacrosAloneGetsNoFiles()
    {
        using var snippet = new Snippet("Show(One()); [Comptime] static int One() => 1;");
        Assert.IsEmpty(new EditorView(snippet).Reply.AddedSources);
        Assert.IsFalse(Directory.Exists(snippet.PathOf("obj")));
    }

    [TestMethod]
    public void AMarkerThatDoesNotBindYetGetsSpareFiles()
    {
        using var snippet = new Snippet(
            "Show(1); class Sources { [Misspelled.ComptimeSource] static string M() => \"\"; }"
        );
        Assert.IsNotEmpty(new EditorView(snippet).Reply.AddedSources);
    }

    [TestMethod]
    public void OnlyTheCallsThatADeclaringMacroNeedsAreSpliced()
    {
        using var snippet = new Snippet(
            """
            static partial class Sizes
            {
                const int Needed = Two();
                const int Other = Never();
                [Comptime] static int Two() => 2;
                [Comptime] static int Never() => throw new Exception("a value macro ran");
                [ComptimeConst("Twice")] static int Make() => Needed * 2;
            }
            """
        );
        var view = new EditorView(snippet);
        Assert.AreEqual("", view.Warnings);
        Assert.Contains("Twice = 4", view.Code);
    }

    [TestMethod]
    public void NoProgramStartsAndNoFileIsMadeWhateverTheProjectAllows()
    {
        using var snippet = new Snippet(
            """
            static partial class Facts
            {
                [ComptimeConst("A")] static int Start() => System.Diagnostics.Process.Start("dotnet", "--version").Id;
                [ComptimeConst("B")] static int Write() { File.WriteAllText("made.txt", ""); return 1; }
                [ComptimeConst("C")] static string Read() => File.ReadAllText("../outside.txt");
            }
            """
        );
        snippet["../outside.txt"] = "outside";
        snippet.Settings = new()
        {
            Sandbox = SandboxMode.Off,
            AllowsProcesses = true,
            WritePaths = [snippet.Root],
        };

        var view = new EditorView(snippet);

        Lines.AssertEqual(["3 CT0007", "4 CT0007"], view.Reply.Problems.Select(found => $"{found.Line} {found.Code}"));
        Assert.Contains("\"outside\"", view.Code);
        Assert.IsFalse(File.Exists(snippet.PathOf("made.txt")));
    }

    [TestMethod]
    [DataRow("void Broken() { int x = ; Missing(); }")]
    [DataRow("public ")]
    [DataRow("int Field")]
    [DataRow(") ; =>")]
    [DataRow("void Open() { if (true) {")]
    public void ErrorsThatNoMacroReachesDoNotStopIt(string code)
    {
        using var snippet = new Snippet(
            $$"""
            using Missing.Library;
            Show(1 +
            ;
            [Count] partial class Order { Unknown Total { get; } void Pay() { return 1 } }

            sealed class CountAttribute : Attribute
            {
                [ComptimeAttach] void Apply(MacroDeclaration type) => type.AddMembers("const int Count = 1;");
            }

            static class Sources
            {
                [ComptimeSource] static string Colours() => "enum Colour { Red }";
                {{code}}
            }
            """
        );
        var view = new EditorView(snippet);
        Assert.AreEqual("", view.Warnings);
        Assert.Contains("enum Colour", view.Code);
        Assert.Contains("Count = 1", view.Code);
    }
}
