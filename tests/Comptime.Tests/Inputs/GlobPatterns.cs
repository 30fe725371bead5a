namespace Comptime.Tests.Inputs;

[TestClass]
public sealed class GlobPatterns
{
    [TestMethod]
    public void Syntax() =>
        AssertMatches(
            "d/a1.json d/b2.yaml d/c😀.json d/x/e.json d/README e/f.txt",
            ("d/??.json", "d/a1.json d/c😀.json"),
            ("d/[a-b]*", "d/a1.json d/b2.yaml"),
            ("d/[!a-b]*.json", "d/c😀.json"),
            ("d/*.{yaml,x{ml,sd}}", "d/b2.yaml"),
            ("{d/x,e}/*", "d/x/e.json e/f.txt"),
            ("e/*; d/*.yaml;;../app/d/a*", "d/a1.json d/b2.yaml e/f.txt"),
            ("d/**.json;!d/?[0-9].*", "d/c😀.json d/x/e.json"),
            ("d/*.*;!d/*.{json,yaml}", "d/README"),
            ("?/x/", "d/x/e.json"),
            ("d/**/x/**", "d/x/e.json"),
            ("d/[;d/{a;d/[];d/[!", "")
        );

    [TestMethod]
    public void NamesThatLookLikeSyntax() =>
        AssertMatches(
            "p/[id].txt p/[my-app]/s/a.txt p/[[...all]].md p/{a,b}.txt p/{{name}}.txt p/x;y.txt",
            ("p/[id].txt", "p/[id].txt"),
            ("**/[id]*.{txt,md}", "p/[id].txt"),
            ("p/[my-app]", "p/[my-app]/s/a.txt"),
            ("p/[my-app]/*/*.txt", "p/[my-app]/s/a.txt"),
            ("p/[my-app]/../[id].txt", "p/[id].txt"),
            ("*/[[...all]].md", "p/[[...all]].md"),
            ("p/{a,b}.txt", "p/{a,b}.txt"),
            ("p/{{name}}.*", "p/{{name}}.txt"),
            ("p/x;y.txt", "p/x;y.txt")
        );

    [TestMethod]
    public void ExcludedFoldersAndStrayFiles() =>
        AssertMatches(
            "t/a t/.keep t/.DS_Store t/._a t/s/Thumbs.db t/s/Desktop.ini t/s/drafts/deep/b t/drafts2/c t/obj/d",
            ("t;!**/drafts", "t/.keep t/a t/drafts2/c"),
            ("t/**;!t/**/draft*", "t/.keep t/a"),
            ("t/s/drafts/deep/b;!t/?", ""),
            ("**/Thumbs.db;t/.DS_Store;t/._*;**/obj/*", "t/.DS_Store t/._a t/obj/d t/s/Thumbs.db")
        );

    [TestMethod]
    public void OnlyAnotherLetterCaseMatches()
    {
        using var snippet = new Snippet(
            """
            Embed.Paths("db/migrations/*.sql"); // CT0008
            Embed.Paths("**/*.SQL", "none"); // CT0008
            Embed.Paths("Db/Migrations/one.sql"); // CT0008
            Embed.Paths("**/*.SQL", "Program.cs");
            Embed.Paths("**/*.SQL", "!Db");
            Embed.Paths("db/*.txt");
            """
        )
        {
            ["Db/Migrations/One.sql"] = "",
        };
        snippet.AssertReported("'Db/Migrations/One.sql' does in another letter case");
    }

    [TestMethod]
    public void CachedAnswerFollowsTheDisk()
    {
        const string Program = """Show(string.Join(' ', Embed.Paths("{a,b}/c/?.txt", "!b/c")));""";
        using var snippet = new Snippet(Program) { ["b/c/1.txt"] = "" };
        snippet.AssertShown("");

        snippet["b/c/2.txt"] = "";
        snippet["unrelated.txt"] = "";
        snippet.AssertShown("");
        Assert.AreEqual("", snippet.Ran);

        snippet["A/c/1.txt"] = "";
        Assert.AreEqual("CT0008", snippet.Expand().Problems.Single().Code);

        Directory.Delete(snippet.PathOf("A"), recursive: true);
        snippet["a/c/1.txt"] = "";
        snippet.AssertShown("a/c/1.txt");
        snippet["{a,b}/c/2.txt"] = "";
        snippet.AssertShown("a/c/1.txt {a,b}/c/2.txt");
    }

    static void AssertMatches(string files, params (string Glob, string Paths)[] cases)
    {
        var calls = cases.Select(item => $"Show(string.Join(' ', Embed.Paths(\"{item.Glob}\")));");
        using var snippet = new Snippet(string.Join('\n', calls));
        foreach (var file in files.Split(' '))
        {
            snippet[file] = "";
        }

        snippet.AssertShown([.. cases.Select(item => item.Paths)]);
    }
}
