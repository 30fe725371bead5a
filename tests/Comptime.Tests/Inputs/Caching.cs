namespace Comptime.Tests.Inputs;

[TestClass]
public sealed class Caching
{
    internal const string Program = """
        Show((M.Plain(), M.Data(), M.Listing(), M.Variable(), M.Optional(),
            M.Counted("a"), M.Counted("b"), M.Shape(), ThisBuild.Version));

        static partial class M
        {
            static int count;
            static readonly Lazy<string> Once = new(() => File.ReadAllText("data/a.txt"));
            [Comptime] public static int Plain() => Helper() + Constant;
            [Comptime] public static string Data() => new StreamReader("data/a.txt").ReadToEnd();
            [Comptime] public static string Listing() =>
                string.Join(' ', Embed.TextFiles("data/**/*.txt")) + Directory.GetFiles("data").Length;
            [Comptime] public static string? Variable() => Environment.GetEnvironmentVariable("FLAVOUR");
            [Comptime] public static bool Optional() => File.Exists("optional.txt");
            [Comptime] public static string Counted(string tag) => tag + ++count + Once.Value;
            [Comptime] public static string Shape() => new Model().ToString();
        }
        """;

    [TestMethod]
    public void NothingChanged()
    {
        using var snippet = Built();
        snippet["Program.cs"] = "// A comment that moves every line.\n" + Program;
        snippet["Other.cs"] = "class Other;";
        snippet["data/a.txt"] = "a";
        snippet.Variables["UNREAD"] = "1";
        snippet.Build();
        Assert.AreEqual("", snippet.Ran);
    }

    [TestMethod]
    public void GlobalizationModeChanged()
    {
        using var snippet = new Snippet("""Show(ThisBuild.Eval(() => "a".CompareTo("B") < 0));""");
        snippet.Build();
        snippet.Variables["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1";
        snippet.AssertShown("False");
    }

    [TestMethod]
    public void LaterPartOfATypeChanged()
    {
        using var snippet = new Snippet("Show(ThisBuild.Eval(() => new Town().ToString())); partial class Town;");
        snippet["A.cs"] = """partial class Town; class Place { public override string ToString() => "place"; }""";
        snippet.AssertShown("Town");
        snippet["Z.cs"] = "partial class Town : Place;";
        snippet.AssertShown("place");
        snippet["Z.cs"] = """partial class Town : Place { public override string ToString() => "town"; }""";
        snippet.AssertShown("town");
    }

    [TestMethod]
    public void ParameterBecomesCaptured()
    {
        const string Code =
            "Show(ThisBuild.Eval(() => new Retry(250)).Delay); "
            + "class Retry(int step = 1) { public int Step = step; public int Delay => ";
        using var snippet = new Snippet(Code + "Step; }");
        snippet.AssertShown("250");
        snippet["Program.cs"] = "#pragma warning disable CS9124\n" + Code + "step; }";
        snippet.AssertShown("250");
        Assert.AreNotEqual("", snippet.Ran);
    }

    [TestMethod]
    [DataRow("data/a.txt", """M.Data(), M.Listing(), M.Counted("a"), M.Counted("b")""")]
    [DataRow("data/deep/new.txt", "M.Listing()")]
    [DataRow("optional.txt", "M.Optional()")]
    public void FileWritten(string file, string ran)
    {
        using var snippet = Built();
        var time = File.GetLastWriteTimeUtc(snippet.PathOf("data/a.txt"));
        snippet[file] = "b";
        File.SetLastWriteTimeUtc(snippet.PathOf(file), time);
        snippet.Build();
        Assert.AreEqual(ran, snippet.Ran);
    }

    [TestMethod]
    public void FileGainsADefine()
    {
        using var snippet = new Snippet(
            """
            Show(ThisBuild.Eval(() => { var count = 0; Steps.Bump(ref count); return count; }));
            static class Steps
            {
                [System.Diagnostics.Conditional("BUMP")] public static void Bump(ref int count) => count++;
            }
            """
        );
        snippet.AssertShown("0");
        snippet["Program.cs"] = "#define BUMP\n" + snippet["Program.cs"];
        snippet.AssertShown("1");
    }

    [TestMethod]
    public void CacheDamaged()
    {
        using var snippet = Built();
        var expected = snippet.Build().Run();
        var cacheFiles = Directory.GetFiles(snippet.PathOf("obj/comptime"), "*", SearchOption.AllDirectories);
        foreach (var (index, file) in cacheFiles.Index())
        {
            var bytes = File.ReadAllBytes(file);
            bytes[^2] ^= 1;
            File.WriteAllBytes(file, index % 2 == 0 ? bytes : bytes[..(bytes.Length / 2)]);
        }

        Lines.AssertEqual(expected, snippet.Build().Run());
        Assert.IsFalse(snippet.Calls.Any(call => call.IsCached));
    }

    [TestMethod]
    public void EnvironmentValueNeverReachesTheDisk()
    {
        using var snippet = new Snippet("""Show(ThisBuild.Eval(() => ThisBuild.RequireEnv("TOKEN").Length));""")
        {
            Variables = { ["TOKEN"] = "hunter2hunter2" },
        };
        snippet.AssertShown("14");
        var writtenFiles = Directory.GetFiles(snippet.PathOf("obj"), "*", SearchOption.AllDirectories);
        Assert.IsFalse(writtenFiles.Any(file => File.ReadAllText(file).Contains("hunter2")));
    }

    [TestMethod]
    [DataRow("Environment.MachineName")]
    [DataRow("Environment.GetEnvironmentVariables().Count")]
    [DataRow("""Environment.ExpandEnvironmentVariables("%HOME%")""")]
    [DataRow("""typeof(File).GetMethod("Exists")!.Invoke(null, ["a"])""")]
    [DataRow("""((Func<string, string?>)Environment.GetEnvironmentVariable)("A") + Environment.ProcessPath""")]
    public void UnknownInputRunsEveryTime(string expression)
    {
        using var snippet = new Snippet($"Show(ThisBuild.Eval(() => {expression}));");
        snippet.Build();
        Assert.AreEqual(Freshness.Unknown, snippet.Expand().Freshness);
        Assert.IsFalse(snippet.Calls[0].IsCached);
    }

    [TestMethod]
    public void ClockIsFreshButCausesNoCompilation()
    {
        using var snippet = new Snippet(
            "Show(ThisBuild.Time.UtcTicks); Show(ThisBuild.Eval(() => DateTime.UtcNow.Year));"
        );
        var first = snippet.Build().Run();
        var stamp = File.GetLastWriteTimeUtc(snippet.PathOf("obj/comptime/compile.stamp"));
        Assert.AreNotEqual(first[0], snippet.Build().Run()[0]);
        Assert.AreEqual(stamp, File.GetLastWriteTimeUtc(snippet.PathOf("obj/comptime/compile.stamp")));

        snippet.Variables["SOURCE_DATE_EPOCH"] = "0";
        snippet.AssertShown($"{DateTime.UnixEpoch.Ticks}", "1970");
    }

    internal static string Helper(int result, int constant) =>
        $"static partial class M {{ const int Constant = {constant}; static int Helper() => {result}; }}";

    internal static Snippet Built()
    {
        var snippet = new Snippet(Program)
        {
            ["Helper.cs"] = Helper(0, 0),
            ["Model.cs"] = "record Model;",
            ["data/a.txt"] = "a",
        };
        snippet.Build();
        return snippet;
    }
}
