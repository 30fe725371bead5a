using System.Text;

namespace Comptime.Tests.Inputs;

[TestClass]
public sealed class EmbeddedFiles
{
    [TestMethod]
    [DataRow("utf-8", "\n")]
    [DataRow("utf-8", "\r\n")]
    [DataRow("utf-16", "\r\n")]
    [DataRow("utf-16BE", "\r")]
    [DataRow("utf-32", "\n")]
    public void AsPeopleSaveThem(string name, string newline)
    {
        using var snippet = new Snippet(
            """
            Show(Embed.Text("a.txt").ReplaceLineEndings("|"));
            Show(string.Join('|', Embed.Lines("a.txt")));
            Show(Embed.Json<string[]>("a.json")[0]);
            Show(Embed.Lines("empty.txt").Count);
            """
        );
        var encoding = Encoding.GetEncoding(name);
        snippet.Write("a.txt", [.. encoding.Preamble, .. encoding.GetBytes($"é{newline}{newline}😀{newline}")]);
        snippet.Write("a.json", [.. encoding.Preamble, .. encoding.GetBytes($"[ // note{newline}\"é\",{newline}]")]);
        snippet.Write("empty.txt", [.. encoding.Preamble]);
        snippet.AssertShown("é||😀|", "é||😀", "é", "0");
    }

    [TestMethod]
    public void LegacyEncodingMustBeNamed()
    {
        using var snippet = new Snippet("""Show(Embed.Text("old.txt")); // CT0008""");
        snippet.Write("old.txt", [(byte)'\n', 0x80]);
        snippet.AssertReported("line 2", "windows-1252");
        snippet["Program.cs"] = """Show(Embed.Text("old.txt", "windows-1252"));""";
        snippet.AssertShown("\n€");
    }

    [TestMethod]
    public void TypedJson()
    {
        using var snippet = new Snippet(
            """
            Show(Embed.Json<Route>("routes.json", "routes.1"));
            Show(Embed.Json<string>("routes.json", "log.Some.Name"));
            Show(Embed.JsonFiles<int>(@"numbers\*.json").Sum());

            record Route(string Path, DayOfWeek Day, int Weight = 7);
            """
        )
        {
            ["routes.json"] =
                """{ "Routes": [{}, { "PATH": "/b", "day": "monday", }], "log": { "Some.Name": "dotted" } }""",
            ["numbers/a.json"] = "1",
            ["numbers/b.json"] = "2",
        };
        snippet.AssertShown("Route { Path = /b, Day = Monday, Weight = 7 }", "dotted", "3");
    }

    [TestMethod]
    public void JsonIsNeverDroppedSilently()
    {
        using var snippet = new Snippet(
            """
            Show(Embed.Json<Tagged>("a.json").Tags.Single()
                + Embed.Json<Fixed>("a.json").Port
                + Embed.Json<Defaulted>("a.json"));

            record Tagged(int Port) { public ICollection<string> Tags { get; } = new List<string> { "default" }; }
            readonly struct Fixed(int port) { public int Port { get; } = port; }
            record struct Defaulted(int Port, int Retries = 3);
            """
        )
        {
            ["a.json"] = """{ "port": 80, "tags": ["a"] }""",
        };
        snippet.AssertShown("a80Defaulted { Port = 80, Retries = 3 }");

        snippet["Program.cs"] = """
            Embed.Json<Partial>("a.json"); // CT0008
            Embed.Json<(int Port, string[] Tags)>("a.json"); // CT0008
            Embed.Json<Closed>("a.json"); // CT0005

            record struct Partial(int Port, string Host);
            class Closed { public int Port { get; private set; } }
            """;
        snippet.AssertReported("'Host'", "result.Port");
    }

    [TestMethod]
    public void MistakesNameTheirCause()
    {
        using var snippet = new Snippet(
            """
            Embed.Json<int[]>("broken.json"); // CT0008
            Embed.Json<Route>("route.json"); // CT0008
            Embed.Json<int>("route.json", "wieght"); // CT0008
            Embed.Json<int>("empty.json"); // CT0008
            Embed.Text("."); // CT0008
            ThisBuild.Property("Secret"); // CT0008
            ThisBuild.RequireEnv("NEVER_SET_ANYWHERE"); // CT0008

            record Route(string Path, int Weight);
            """
        )
        {
            ["broken.json"] = "[\n1,\n2 3]",
            ["route.json"] = """{ "weight": 1 }""",
            ["empty.json"] = "",
        };
        snippet.AssertReported(
            "'broken.json', line 3",
            "'Path'",
            "Use one of: weight",
            "The file is empty",
            "is a folder",
            "<ComptimeProperty Include=\"Secret\" />"
        );
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public void OnlyLetterCaseDiffers()
    {
        using var snippet = new Snippet("""Embed.Text("data/notes.txt"); // CT0008""") { ["Data/Notes.txt"] = "" };
        snippet.AssertReported("'Data/Notes.txt' differs from it only in letter case");
    }

    [TestMethod]
    public void Globs()
    {
        using var snippet = new Snippet(
            """
            Show(string.Join(' ', Embed.Paths("**/*.txt", "!**/skip*")));
            Show(string.Join(' ', Embed.Files("a").Select(file => $"{file.Key}={file.Value.Length}")));
            Show(Embed.Paths("none/*").Count + Embed.Span("bin/c.txt").Length);
            """
        )
        {
            ["b.txt"] = "",
            ["B2.txt"] = "",
            ["a/z.txt"] = "zz",
            ["a/skip.txt"] = "",
            ["bin/c.txt"] = "ccc",
        };
        snippet.AssertShown("B2.txt a/z.txt b.txt", "a/skip.txt=0 a/z.txt=2", "3");
    }

    [TestMethod]
    public void ScriptAndWhatItLoads()
    {
        using var snippet = new Snippet("""Show(ThisBuild.Script<List<int>>("scripts/main.csx")[0]);""")
        {
            ["scripts/main.csx"] =
                "#load \"part.csx\"\nawait Task.Yield();\n"
                + "return new List<int> { Part() + File.ReadAllText(\"n.txt\").Length };",
            ["scripts/part.csx"] = "int Part() => 10;",
            ["n.txt"] = "n",
        };
        snippet.AssertShown("11");
        snippet["scripts/part.csx"] = "int Part() => 20;";
        snippet.AssertShown("21");
        snippet["n.txt"] = "nn";
        snippet.AssertShown("22");
    }

    [TestMethod]
    public void MistakesInScriptsAndGlobs()
    {
        using var snippet = new Snippet(
            """
            ThisBuild.Script<int>("throws.csx"); // CT0004
            ThisBuild.Script<int>("empty.csx"); // CT0008
            ThisBuild.Script<List<long>>("list.csx"); // CT0008
            Embed.Paths(""); // CT0008
            """
        )
        {
            ["throws.csx"] = "return int.Parse(\"x\");",
            ["empty.csx"] = "// Nothing yet.",
            ["list.csx"] = "return new List<int>();",
        };
        snippet.AssertReported(
            "(in the script 'throws.csx')",
            "has no code",
            "returned List<Int32>, not List<Int64>",
            "A glob is empty"
        );
    }

    [TestMethod]
    public void WarningsAndWrittenFilesComeBackFromTheCache()
    {
        using var snippet = new Snippet(
            """
            ThisBuild.Warn("again"); // CT0010
            ThisBuild.WriteFile("out/version.txt", $"{ThisBuild.VersionParts}");
            """
        )
        {
            Properties = { ["Version"] = "1.2.3-rc.1+abc" },
        };
        snippet.Settings = new() { WritePaths = [snippet.PathOf("out")] };
        snippet.AssertReported();
        snippet.Delete("out/version.txt");
        snippet.AssertReported("again");
        Assert.AreEqual(("", "(1, 2, 3, rc.1, abc)"), (snippet.Ran, snippet["out/version.txt"]));
    }
}
