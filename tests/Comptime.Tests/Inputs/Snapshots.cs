using Comptime.Engine;
using Comptime.Engine.Evaluate;

namespace Comptime.Tests.Inputs;

[TestClass]
public sealed class Snapshots
{
    const string Stored = "comptime-snapshots/api/rates.txt";

    const string Program = """
        Show(await Rates());
        Show(ThisBuild.Eval(() => 1));

        [Comptime]
        static Task<string> Rates() => ThisBuild.Snapshot("api/rates.txt", async () =>
        {
            Console.WriteLine("fetching");
            await Task.Delay(300);
            _ = DateTime.UtcNow;
            return File.ReadAllText("source.txt");
        });
        """;

    [TestMethod]
    public void AreFetchedOnceAndThenFollowTheirFile()
    {
        using var snippet = new Snippet(Program) { ["source.txt"] = "old" };
        snippet.AssertShown("old", "1");
        Assert.AreEqual("old", snippet[Stored]);

        snippet["source.txt"] = "new";
        snippet.AssertShown("old", "1");
        Assert.AreEqual("", snippet.Ran);

        snippet[Stored] = "\uFEFFedited";
        snippet.AssertShown("edited", "1");

        snippet.Delete(Stored);
        snippet.AssertShown("new", "1");
        Assert.AreEqual(2, CountFetches(snippet));
    }

    [TestMethod]
    public void ModesSayWhenToFetch()
    {
        using var snippet = new Snippet(Program) { ["source.txt"] = "old\n" };
        AssertFails(snippet, SnapshotMode.Frozen, DiagnosticCodes.BadInput, Stored);
        Assert.AreEqual(0, CountFetches(snippet));
        AssertFails(snippet, SnapshotMode.Verify, DiagnosticCodes.SnapshotDiffers, "has not been stored");

        snippet[Stored] = "old\n";
        snippet.Build();
        snippet["source.txt"] = "old\r\n";
        AssertFails(snippet, SnapshotMode.Verify, DiagnosticCodes.SnapshotDiffers, ".gitattributes");
        snippet["source.txt"] = "old\nnew";
        AssertFails(snippet, SnapshotMode.Verify, DiagnosticCodes.SnapshotDiffers, "line 2");

        snippet.Delete("source.txt");
        AssertFails(snippet, SnapshotMode.Update, DiagnosticCodes.Threw, "source.txt");
        Assert.AreEqual("old\n", snippet[Stored]);

        snippet["source.txt"] = "new";
        snippet.AssertShown("new", "1");
        Assert.AreEqual("Rates()", snippet.Ran);

        snippet.Settings = new() { Snapshots = SnapshotMode.Frozen };
        snippet.AssertShown("new", "1");
        Assert.AreEqual("", snippet.Ran);
    }

    [TestMethod]
    public void BuildsAtOnceFetchOnce()
    {
        using var snippet = new Snippet(Program) { ["source.txt"] = "old" };
        var messages = new System.Collections.Concurrent.ConcurrentBag<EngineMessage>();
        var requests = Enumerable
            .Range(0, 2)
            .Select(index => snippet.Request with { OutputDirectory = snippet.PathOf($"obj/{index}"), Report = null });
        Parallel.ForEach(requests, request =>
            Assert.IsTrue(new Pipeline(SandboxPool.Empty).Run(request, messages.Add, default).Succeeded)
        );
        Assert.ContainsSingle(message => message.Text.Contains("fetching"), messages);
    }

    [TestMethod]
    public void WhatAFetchLeavesBehindIsNotInTheValue()
    {
        using var snippet = new Snippet(
            """
            Show(M.Captured());
            Show(M.Shared());

            static class M
            {
                static readonly Lazy<string> Source = new(() => File.ReadAllText("source.txt"));

                [Comptime]
                public static string Captured()
                {
                    var count = 0;
                    return ThisBuild.Snapshot("a", () => $"{++count}") + count;
                }

                [Comptime] public static string Shared() => ThisBuild.Snapshot("b", () => Source.Value) + Source.Value;
            }
            """
        )
        {
            ["source.txt"] = "old",
        };
        snippet.AssertShown("10", "oldold");
        snippet["source.txt"] = "new";
        snippet.AssertShown("10", "oldnew");
        Assert.AreEqual("M.Shared()", snippet.Ran);
    }

    [TestMethod]
    public void CaughtFailureIsTriedAgain()
    {
        using var snippet = new Snippet(
            """
            Show(M());

            [Comptime]
            static string M()
            {
                ThisBuild.AssumeInputs();
                try { return ThisBuild.Snapshot("a", () => File.ReadAllText("source.txt")); }
                catch (IOException) { return "none"; }
            }
            """
        );
        snippet.AssertShown("none");
        snippet["source.txt"] = "some";
        snippet.AssertShown("some");
    }

    [TestMethod]
    public void MistakesStoreNothing()
    {
        using var snippet = new Snippet(
            """
            Show(ThisBuild.Snapshot("../out.txt", () => "")); // CT0008
            Show(ThisBuild.Snapshot("null", () => (string)null!)); // CT0008
            Show(ThisBuild.Snapshot("half", () => "\ud800")); // CT0008
            Show(ThisBuild.Snapshot("folder", () => "")); // CT0008
            Show(ThisBuild.Snapshot("folder/binary", () => "")); // CT0008
            Show(ThisBuild.Snapshot("denied", () => File.ReadAllText("../other.txt"))); // CT0007
            """
        );
        snippet.Write("comptime-snapshots/folder/binary", [0xFF]);
        snippet.AssertReported("cannot name", "returned null", "surrogate", "is a folder", "not UTF-8");
        Assert.IsEmpty(Directory.GetFiles(snippet.PathOf("comptime-snapshots")));
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    [DataRow("comptime-snapshots")]
    [DataRow("comptime-snapshots/api")]
    [DataRow(Stored)]
    public void LinksCannotLeadOut(string link)
    {
        using var folder = new Folder();
        Directory.CreateDirectory(Path.GetDirectoryName(folder.PathOf(link))!);
        File.CreateSymbolicLink(folder.PathOf(link), folder.PathOf("elsewhere"));
        Assert.IsNull(new SnapshotStore(folder.Root, new(), startTicks: 0).Locate("api/rates.txt"));
    }

    [TestMethod]
    public void NamesAreValidOnEverySystem()
    {
        string[] valid = ["a", "a.b.json", "api/users.json", @"api\users.json", ".hidden", "a b", "größe"];
        string[] leaving =
        [
            "",
            ".",
            "..",
            "a/../../b",
            @"..\a",
            "/a",
            @"\\host\a",
            @"C:\a",
            "C:a",
            "a/",
            ".GIT/config",
        ];
        string[] unportable = ["nul.txt", "a/COM1", "a:stream", "a.", "a ", "a?b", "a\0", "a\nb"];
        Lines.AssertEqual(valid, valid.Concat(leaving).Concat(unportable).Where(SnapshotFile.IsValidName));
    }

    [TestMethod]
    [DataRow("", "")]
    [DataRow("a\r\n\n\0", "610D0A0A00")]
    [DataRow("é", "C3A9")]
    [DataRow("\uFEFFa", "EFBBBFEFBBBF61")]
    public void FormatIsFixed(string text, string bytes)
    {
        Assert.AreEqual(bytes, Convert.ToHexString(SnapshotFile.Encode(text)));
        Assert.AreEqual(text, SnapshotFile.Decode(Convert.FromHexString(bytes)));
    }

    [TestMethod]
    public void LibraryCanExportBothOverloads()
    {
        using var snippet = new Snippet(
            """
            public static class Data
            {
                [Comptime(Export = true)]
                public static async Task<string> Both() =>
                    ThisBuild.Snapshot("a", () => "a") + await ThisBuild.Snapshot("b", () => Task.FromResult("b"));
            }
            """
        )
        {
            Options = ["/target:library", "/out:Lib.dll"],
        };
        Lines.AssertEqual([], snippet.Build().Warnings);
    }

    static int CountFetches(Snippet snippet) => snippet.Log.Count(message => message.Text.Contains("fetching"));

    static void AssertFails(Snippet snippet, SnapshotMode mode, string code, string text)
    {
        snippet.Settings = new() { Snapshots = mode };
        var problem = Assert.ContainsSingle(snippet.Expand().Problems);
        Assert.AreEqual(code, problem.Code, problem.Message);
        Assert.Contains(text, problem.Message);
    }
}
