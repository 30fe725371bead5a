namespace Comptime.Tests.Calls;

[TestClass]
public sealed class StaticState
{
    [TestMethod]
    public void EqualCallsGiveOneValueHoweverTheyAreSpelledOrReached() =>
        Snippet.AssertShows(
            """
            const string Tag = "a";
            Show(M.Fresh(Tag, 1, 2) == M.Fresh(tag: "a", [1, 1 + 1]) && M.Fresh(typeof(int)) == M.Inside);
            Show(M.Same(M.Fresh("b")) == M.Fresh("b") && M.Id == M.ReadsId());
            Show(M.Fresh("a") == M.Fresh("b"));
            Show(ThisBuild.Eval(() => M.Fresh("c") == M.Fresh("c")));

            static class M
            {
                public static readonly Guid Id = Fresh("id");
                public static Guid Inside => Fresh(typeof(int));
                [Comptime] public static Guid Fresh(object tag, params int[] more) => Guid.NewGuid();
                [Comptime] public static Guid Same(Guid id) => id;
                [Comptime] public static Guid ReadsId() => Id;
            }
            """,
            "True",
            "True",
            "False",
            "False"
        );

    [TestMethod]
    public void SharedStateKeepsSourceOrderAcrossRounds() =>
        Snippet.AssertShows(
            """
            var first = M.Next("x");
            const string Second = M.Next("y");
            Show($"{first} {Second} {M.Next("z")}");

            static class M
            {
                static int count;
                [Comptime] public static string Next(string tag) => tag + ++count;
            }
            """,
            "x1 y2 z3"
        );

    [TestMethod]
    public void CallInAFieldInitializerRunsOnce() =>
        Snippet.AssertShows(
            """
            Show($"{Ids.A} {Ids.B}");

            static class Ids
            {
                public static readonly int A = Next("a");
                public static readonly int B = Next("b");
                static readonly HashSet<string> Seen = [];
                [Comptime] static int Next(string name) => Seen.Add(name) ? Seen.Count : throw new InvalidOperationException(name);
            }
            """,
            "1 2"
        );

    [TestMethod]
    public void FieldThatOnlyReadsWhatAMacroReadsDoesNotRun() =>
        Snippet.AssertShows(
            """
            Show(Config.Count() + Config.Label());

            class LabelAttribute(string text) : Attribute { public string Text { get; } = text.ToUpperInvariant(); }
            [Label("label")]
            static class Config
            {
                static readonly string[] Keys = ["NEVER_SET_ANYWHERE"];
                public static readonly string Connection = Environment.GetEnvironmentVariable(Keys[0]) ?? throw new InvalidOperationException();
                [Comptime] public static int Count() => Keys.Length;
                [Comptime] public static string Label() => Keys.Length + typeof(Config).GetCustomAttributes(false).OfType<LabelAttribute>().Single().Text;
            }
            """,
            "11LABEL"
        );

    [TestMethod]
    public void StaticConstructorRunsForItsEffectsButNotForUnrelatedFields() =>
        Snippet.AssertShows(
            """
            Show(Legacy.Euro() + Settings.One());

            static class Legacy
            {
                public static readonly int Unrelated;
                static Legacy()
                {
                    Unrelated = 1;
                    var provider = System.Text.CodePagesEncodingProvider.Instance;
                    if (provider is not null) System.Text.Encoding.RegisterProvider(provider);
                }
                [Comptime] public static string Euro() => System.Text.Encoding.GetEncoding(1252).GetString([0x80]);
            }

            static class Settings
            {
                public static readonly List<string> Hosts;
                public static string? Key;
                static Settings() { var hosts = new List<string>(); hosts.Add(File.ReadAllText("hosts")); Hosts = hosts; LoadKey(); }
                static void LoadKey() => Key = File.ReadAllText("key");
                [Comptime] public static int One() => 1;
            }
            """,
            "€1"
        );

    [TestMethod]
    public void HelperWhoseInitializerChangesTheProgramStays() =>
        Snippet.AssertSameMeaning(
            """
            Show((Units.Names.Count, Units.First()));

            static class Units
            {
                public static readonly List<string> Names = [];
                static readonly int Metre = Register("metre");
                static int Register(string name) { Names.Add(name); return Names.Count; }
                [Comptime] public static int First() => Metre;
            }
            """
        );
}
