namespace Comptime.Tests.Inputs;

/// <summary>One call leaves a file's text in a library, and a later one finds it there.</summary>
[TestClass]
public sealed class StateInLibraries
{
    const string Settings = "public class Settings { public string Text = \"\"; }";

    [TestMethod]
    [DataRow("public static string Text = \"\";", "Lib.Text = Read()", "Lib.Text")]
    [DataRow("public static string Text { get; set; } = \"\";", "Lib.Text = Read()", "Lib.Text")]
    [DataRow("public static Settings All { get; } = new();", "Lib.All.Text = Read()", "Lib.All.Text")]
    [DataRow(
        "static string? kept; public static string Once(Func<string> make) => kept ??= make();",
        "Lib.Once(Read)",
        "Lib.Once(() => \"none\")"
    )]
    [DataRow(
        """
            static readonly List<string> all = [];
            readonly List<string> own = all;
            public void Put(string text) => Append(own, text);
            static void Append(List<string> list, string text) => list.Add(text);
            public static string Last() => all.Count > 0 ? all[^1] : "none";
            """,
        "new Lib().Put(Read())",
        "Lib.Last()"
    )]
    public void CallsThatShareStateRunTogether(string members, string put, string get)
    {
        using var app = new Snippet(
            $$"""
            Put(); Show(Get());
            [Comptime] static void Put() => {{put}};
            [Comptime] static string Get() => {{get}};
            static string Read() => File.ReadAllText("a.txt");
            """
        )
        {
            ["a.txt"] = "old",
        };
        app.AddLibrary("Lib", $"public class Lib {{ {members} }} {Settings}");
        app.AssertShown("old");
        app.Build();
        Assert.AreEqual("", app.Ran);

        app["a.txt"] = "new";
        app.AssertShown("new");
    }

    [TestMethod]
    public void FieldOfAFileLocalClassIsState()
    {
        using var app = new Snippet(
            """
            Put(); Show(Get());
            [Comptime] static void Put() => Lib.Put(File.ReadAllText("a.txt"));
            [Comptime] static string Get() => Lib.Get();
            """
        )
        {
            ["a.txt"] = "old",
        };
        app.AddLibrary(
            "Lib",
            """
            public class Lib
            {
                public static void Put(string text) => Store.Text = text;
                public static string Get() => Store.Text;
            }
            file static class Store { public static string Text = ""; }
            """
        );
        app.AssertShown("old");

        app["a.txt"] = "new";
        app.AssertShown("new");
    }

    [TestMethod]
    public void LibraryMayKeepWhatOneWithExportedMacrosHasRead()
    {
        using var app = new Snippet(
            """
            Show(Word(0)); Show(Word(1)); Show(Other());
            [Comptime] static string Word(int index) => Words.At(index);
            [Comptime] static int Other() => Reader.One();
            """
        )
        {
            ["words.txt"] = "one\ntwo",
        };
        app.AddLibrary(
            "Reader",
            """
            [assembly: System.Reflection.AssemblyMetadata("Comptime.Macro.v1", "M:Reader.One")]
            public static class Reader
            {
                public static int One() => 1;
                public static string[] Read() => File.ReadAllLines("words.txt");
            }
            """
        );
        app.AddLibrary(
            "Words",
            """
            public static class Words
            {
                static readonly string[] all = Reader.Read();
                public static string At(int index) => all[index];
            }
            """
        );
        app.AssertShown("one", "two", "1");

        app["words.txt"] = "eins\nzwei";
        app.AssertShown("eins", "zwei", "1");
    }

    [TestMethod]
    public void TablesAndPoolsAndUnusedSettersLeaveCallsApart()
    {
        using var app = new Snippet(
            """
            Show(Render("a.txt")); Show(Render("b.txt"));
            [Comptime] static string Render(string path) => Lib.Render(File.ReadAllText(path));
            """
        )
        {
            ["a.txt"] = "a",
            ["b.txt"] = "b",
        };
        app.AddLibrary(
            "Lib",
            """
            using System.Text;

            public static class Lib
            {
                static readonly Dictionary<string, string> table = new() { ["a"] = "A", ["c"] = "C" };
                static readonly BuilderPool pool = new();
                static string[]? marks;
                public static string Suffix { get; set; } = "";
                static string[] Marks => marks ??= ["!"];

                public static string Render(string text)
                {
                    var builder = pool.Get();
                    var result = builder.Append(table.GetValueOrDefault(text, text) + Marks[0] + Suffix).ToString();
                    pool.Release(builder);
                    return result;
                }
            }

            class BuilderPool
            {
                readonly Stack<StringBuilder> free = [];
                public StringBuilder Get() => free.Count > 0 ? free.Pop() : new();
                public void Release(StringBuilder builder) => free.Push(builder.Clear());
            }
            """
        );
        app.AssertShown("A!", "b!");

        app["a.txt"] = "c";
        app.AssertShown("C!", "b!");
        Assert.AreEqual("""Render("a.txt")""", app.Ran);
    }
}
