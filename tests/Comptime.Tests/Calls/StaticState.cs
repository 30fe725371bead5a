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
                static readonly HashSet<string> Seen = [];
                public static readonly int A = Next("a");
                public static readonly int B = Next("b");
                [Comptime] static int Next(string name) =>
                    Seen.Add(name) ? Seen.Count : throw new InvalidOperationException(name);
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
                public static readonly string Connection =
                    Environment.GetEnvironmentVariable(Keys[0]) ?? throw new InvalidOperationException();
                [Comptime] public static int Count() => Keys.Length;
                [Comptime] public static string Label() =>
                    Keys.Length + typeof(Config).GetCustomAttributes(false).OfType<LabelAttribute>().Single().Text;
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
                static Settings()
                {
                    var hosts = new List<string>();
                    hosts.Add(File.ReadAllText("hosts"));
                    Hosts = hosts;
                    LoadKey();
                }
                static void LoadKey() => Key = File.ReadAllText("key");
                [Comptime] public static int One() => 1;
            }
            """,
            "€1"
        );

    [TestMethod]
    [DataRow("static readonly int Count = Start(new Module());")]
    [DataRow("static readonly Converted Value = \"text\";")]
    [DataRow("static readonly Base Value = new Derived();")]
    [DataRow("static readonly Table Value = new() { 1 };")]
    [DataRow("static readonly Base Value = Make<Derived>();")]
    [DataRow("static readonly Copied Value = new Copied() with { };")]
    [DataRow("static readonly int Count = ByReference();")]
    [DataRow("static readonly int Count = ByRows();")]
    public void InitializerThatWritesInARoundaboutWayRuns(string field) =>
        Snippet.AssertShows(
            $$"""
            Show(M.Read());

            interface IModule { int Start(); }
            class Module : IModule { public int Start() => M.Grid[0][0]++; }
            class Converted { public static implicit operator Converted(string text) { M.Grid[0][0]++; return new(); } }
            abstract class Base { protected Base() => Start(); protected abstract void Start(); }
            class Derived : Base { protected override void Start() => M.Grid[0][0]++; }
            class Table : List<string> { public void Add(int step) => M.Grid[0][0] += step; }
            record Copied { public Copied() { } protected Copied(Copied original) => M.Grid[0][0]++; }

            static class M
            {
                public static readonly int[][] Grid = [[0]];
                {{field}}
                static int Start(IModule module) => module.Start();
                static T Make<T>() where T : new() => new();
                static int ByReference() { ref var cell = ref Grid[0][0]; return cell++; }
                static int ByRows() { foreach (var row in Grid) row[0]++; return 0; }
                [Comptime] public static int Read() => Grid[0][0];
            }
            """,
            "1"
        );

    [TestMethod]
    public void StaticConstructorThatHandsOnAFieldRuns() =>
        Snippet.AssertShows(
            """
            Show(M.Read());

            static class M
            {
                static readonly string Root;
                static M() { Root = "root"; AppContext.SetData("handed on", Root); }
                [Comptime] public static string? Read() => (string?)AppContext.GetData("handed on");
            }
            """,
            "root"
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
