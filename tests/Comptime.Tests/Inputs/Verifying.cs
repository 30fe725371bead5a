namespace Comptime.Tests.Inputs;

/// <summary><c>ComptimeVerify</c> finds the results that another process or machine would not give.</summary>
[TestClass]
public sealed class Verifying
{
    static readonly ComptimeSettings Verifies = new() { Verifies = true };

    [TestMethod]
    public void DifferenceIsReportedWithItsPath()
    {
        using var snippet = new Snippet(
            """
            using System.Collections.Immutable;
            Show(ThisBuild.Eval(() => "a".GetHashCode())); // CT0019
            Show(ThisBuild.Eval(() => new Page("a", [new(1), new("b".GetHashCode())]))); // CT0019
            Show(ThisBuild.Eval(() => new Dictionary<string, int> { ["x"] = 1, ["y"] = "c".GetHashCode() })); // CT0019
            Show(ThisBuild.Eval(() => new { Grid = new[,] { { 1, 2 }, { "d".GetHashCode(), 4 } } })); // CT0019
            Show(ThisBuild.Eval(() => new Bag { Items = { 1, 2, "e".GetHashCode() } })); // CT0019
            Show(ThisBuild.Eval(() => new string('-', 500) + "f".GetHashCode())); // CT0019
            Show(ThisBuild.Eval(() => ImmutableHashSet.CreateRange(Enumerable.Range(0, 40).Select(n => $"{n}"))));
            Show(ThisBuild.Eval(() => new Page("same", [new(1)])));

            record Page(string Title, List<Row> Rows);
            record Row(int Id);
            class Bag { public List<int> Items { get; } = []; }
            """
        );
        snippet.Settings = Verifies;
        snippet.AssertReported(
            ": result was ",
            "result.Rows[1].Id was ",
            "result[\"y\"] was ",
            "result.Grid[1, 0] was ",
            "result.Items[2] was ",
            "result was …\"----"
        );
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    [DataRow("UTC", "en_US.UTF-8")]
    [DataRow("Pacific/Chatham", "tr_TR.UTF-8")]
    public void TimeZoneAndLanguageAreNeverTheMachinesOwn(string zone, string language)
    {
        if (!TimeZoneInfo.TryFindSystemTimeZoneById("Pacific/Chatham", out _))
        {
            Assert.Inconclusive("This machine has no time zone data.");
        }

        using var snippet = new Snippet(
            """
            Show(ThisBuild.Eval(() => DateTime.Parse("2024-03-04T10:30:00Z").Hour)); // CT0019
            Show(ThisBuild.Eval(() => DateTimeOffset.Parse("2024-03-04T10:30:00Z").Hour));
            Show(ThisBuild.Eval(() => Environment.GetEnvironmentVariable("LANG"))); // CT0019
            Show(ThisBuild.Eval(() => 1.5.ToString() + "i".ToUpper()));
            Show(InOwnZone()); // CT0019
            [Comptime] static int InOwnZone() =>
                TimeZoneInfo.Local.Id == ThisBuild.Env("TZ") ? 1 : throw new Exception("far from home");
            """
        );
        snippet.Variables["TZ"] = zone;
        snippet.Variables["LANG"] = language;
        snippet.Variables["LC_ALL"] = language;
        snippet.Settings = Verifies;
        snippet.AssertReported("far from home");
    }

    [TestMethod]
    [DataRow("""[ComptimeSource] static string Code() => $"class C{(uint)Hash} {{ }}";""", "result was")]
    [DataRow("""[ComptimeFinish] static void End() => ThisBuild.WriteFile("a.txt", $"{Hash}");""", "a.txt' was")]
    [DataRow(
        """static void Use() => Tag(); [Comptime] static void Tag() => ThisBuild.Collect("t", $"{Hash}");""",
        "value 1 of the topic \"t\" was"
    )]
    [DataRow("""static int[] Use() => F(); [ComptimeExpand(nameof(G))] static int[] F() => [];""", "literal[0] was")]
    public void EveryKindOfMacroIsCompared(string member, string text)
    {
        using var snippet = new Snippet(
            $$"""
            Show(1);
            static class Macros
            {
                static int Hash => "a".GetHashCode();
                static string G(MacroCall call) => call.Literal(new[] { Hash });
                {{member}} // CT0019
            }
            """
        );
        snippet.Settings = Verifies with { WritePaths = [snippet.Root] };
        snippet.AssertReported(text);
    }

    [TestMethod]
    public void ClockAndRandomnessAreLeftOut()
    {
        using var snippet = new Snippet(
            """
            Show(ThisBuild.Time);
            Show(ThisBuild.Eval(() => Guid.NewGuid()));
            Show(ThisBuild.Eval(() => Environment.ProcessId + DateTime.Now.Ticks));
            Show(ThisBuild.Eval(() => State.Seed));
            Show(ThisBuild.Eval(() => State.Seed + 1));
            static class State { public static readonly long Seed = Random.Shared.NextInt64(); }
            """
        );
        snippet.Settings = Verifies;
        snippet.AssertReported();
    }

    [TestMethod]
    public void SecondRunNeverFetches()
    {
        using var snippet = new Snippet(
            """
            Show(ThisBuild.Snapshot("id.txt", () => { File.AppendAllText("log", "x"); return $"{Guid.NewGuid()}"; }));
            Show(ThisBuild.Eval(() => ThisBuild.Snapshot($"{"a".GetHashCode()}.txt", () => "text"))); // CT0019
            """
        );
        snippet.Settings = Verifies with { Snapshots = SnapshotMode.Update, WritePaths = [snippet.Root] };
        snippet.AssertReported();
        Assert.AreEqual("x", snippet["log"]);
        Assert.HasCount(2, Directory.GetFiles(snippet.PathOf("comptime-snapshots")));
    }

    [TestMethod]
    public void CachedValueIsCheckedAndNothingIsRepeated()
    {
        using var snippet = new Snippet(
            """
            Show(ThisBuild.Eval(() => "a".GetHashCode())); // CT0019
            Show(Talk()); // CT0010
            [Comptime] static int Talk()
            {
                Console.WriteLine("hello");
                ThisBuild.Warn($"process {"a".GetHashCode()}");
                return 1;
            }
            """
        );
        Assert.IsTrue(snippet.Expand().Succeeded);

        snippet.Log.Clear();
        snippet.Settings = Verifies;
        Assert.ContainsSingle(snippet.Expand().Problems.Where(problem => problem.IsWarning));
        Assert.ContainsSingle(snippet.Log.Where(message => message.Text == "macro> hello"));
        snippet.AssertReported();
    }
}
