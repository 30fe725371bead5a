namespace Comptime.Tests.Values;

/// <summary>Results that hold the objects of static fields.</summary>
[TestClass]
public sealed class ObjectIdentity
{
    const string Box = "\nclass Box(string name) { public string Name { get; } = name; }";

    [TestMethod]
    public void SingletonsStayThemselves() =>
        Snippet.AssertSameMeaning(
            """
            using System.Text;
            Show(ThisBuild.Eval(() => Tier.Gold) == Tier.Gold);
            Show(ThisBuild.Eval(() => new Dictionary<Tier, int> { [Tier.Gold] = 1 })[Tier.Gold]);
            Show(ThisBuild.Eval(() => new HashSet<Tier> { Tier.Gold, Tier.@class }).Contains(Tier.@class));
            Show(ThisBuild.Eval(() => new { Pair = (Tier.Gold, 1) }).Pair.Gold == Tier.Gold);
            Show(ThisBuild.Eval(() => Enumerable.Repeat(Tier.Gold, 5000).ToList())[4999] == Tier.Gold);
            Show(ThisBuild.Eval(() => new Tier("gold")) == Tier.Gold);
            Show(ThisBuild.Eval(() => Shape.None) == Shape.None);
            Show(ThisBuild.Eval(() => Deferred.Instance) == Deferred.Instance);
            var both = ThisBuild.Eval(() => new object[] { Shape.None, Empty<int>.Get(), Empty<string>.Get() });
            Show(both[0] == Shape.None && both[1] == Empty<int>.Get() && both[2] == Empty<string>.Get());
            Show(ReferenceEquals(ThisBuild.Eval(() => Suit.Hearts), Suit.Hearts));
            Show(ThisBuild.Eval(() => Encoding.GetEncoding("utf-8")) == Encoding.UTF8);
            Show(ThisBuild.Eval(() => new[] { Encoding.Unicode, Encoding.ASCII })[1] == Encoding.ASCII);
            Show(ThisBuild.Eval(() => EventArgs.Empty) == EventArgs.Empty);
            Show(ThisBuild.Eval<object>(() => DBNull.Value) == DBNull.Value);

            class Tier(string name)
            {
                public static readonly Tier Gold = new("gold"), @class = new("class");
                public string Name { get; } = name;
            }
            abstract class Shape
            {
                static readonly Nothing none = new();
                public static Shape None => none;
                sealed class Nothing : Shape;
            }
            class Deferred
            {
                public static Deferred Instance => Holder.It;
                static class Holder { internal static readonly Deferred It = new(); }
            }
            class Empty<T>
            {
                static readonly Empty<T> it;
                static Empty() { it = new(); }
                public static object Get() => it;
            }
            record Suit { Suit() { } public static Suit Hearts { get; } = new(); }
            """
        );

    [TestMethod]
    public void InitializersOfTheSameTypeGetTheObject() =>
        Snippet.AssertSameMeaning(
            """
            Show(M.All()[0] == Tier.Gold);
            Show(Tier.All[0] == Tier.Gold && Tier.Default == Tier.Gold && Tier.Set == Tier.Gold);
            Show(ReferenceEquals(M.Own(), Tier.Own));
            Show(Tier.Own.Name);

            class Tier(string name)
            {
                public static readonly Tier Gold = new("gold");
                public static readonly Tier Default = M.Best();
                public static readonly Tier Own = ThisBuild.Eval(() => new Tier("own"));
                public static readonly IReadOnlyList<Tier> All = M.All();
                public static readonly Tier Set;
                static Tier() { Set = M.Best(); }
                public string Name { get; } = name;
            }
            static class M
            {
                [Comptime] public static Tier Best() => Tier.Gold;
                [Comptime] public static Tier Own() => Tier.Own;
                [Comptime] public static IReadOnlyList<Tier> All() => new[] { Tier.Gold };
            }
            """
        );

    [TestMethod]
    public void FieldIsNotSetFromItself() =>
        Snippet.AssertShows(
            """
            Show(M.Direct.Name + M.Indirect.Name);
            static class M
            {
                public static readonly Box Direct = First();
                public static readonly Box Indirect = Forward();
                static Box Forward() => Second();
                [Comptime] static Box First() => Direct ?? new Box("a");
                [Comptime] static Box Second() => Indirect ?? new Box("b");
            }
            """ + Box,
            "ab"
        );

    [TestMethod]
    public void DataIsCopied()
    {
        using var app = new Snippet(
            """
            Show(ThisBuild.Eval(() => Data.Read) == Data.Read);
            Show(ThisBuild.Eval(() => Data.Derived) == Data.Derived);
            Show(ThisBuild.Eval(() => Data.Plain) == Data.Plain);
            Show(ThisBuild.Eval(() => Data.List) == Data.List);
            Show(ReferenceEquals(ThisBuild.Eval(() => Data.Record), Data.Record));
            Show(ThisBuild.Eval(() => Data.Settable) == Data.Settable);
            Show(Costly.Get().Name + ThisBuild.Eval(() => Costly.Open).Name + Log.Count);

            record Point(int X);
            static class Log { public static int Count; public static Box Make() { Count++; return new("made"); } }
            static class Data
            {
                static readonly string Text = Embed.Text("name.txt");
                public static readonly Box Read = new(Environment.GetEnvironmentVariable("NO_SUCH_NAME") ?? "");
                public static readonly Box Derived = new(Text);
                public static readonly Box Plain = new("plain");
                public static readonly List<int> List = [1];
                public static readonly Point Record = new(1);
                public static Box Settable = new("settable");
            }
            static class Costly
            {
                static readonly Box Hidden = new("hidden");
                public static readonly Box Open = Log.Make();
                [Comptime] public static Box Get() => Hidden;
            }
            """ + Box
        );
        app["name.txt"] = "name";
        app.AssertShown("False", "False", "True", "False", "False", "False", "hiddenmade0");
    }

    [TestMethod]
    public void LibraryObjectsAreNamedIfTheLibraryShowsThem()
    {
        const string Source = """
            public class Unit(string name)
            {
                static readonly Unit hidden = new("hidden");
                static readonly Unit gram = new("gram");
                public static readonly Unit Metre = new("metre");
                public static Unit Gram { get { return gram; } }
                public static Unit Trap { get { Environment.Exit(3); return hidden; } }
                public static Unit Find(string name) => name == "metre" ? Metre : name == "gram" ? gram : hidden;
                public string Name { get; } = name;
            }
            public static class Units { public static Unit Second { get; } = new("second"); }
            public static class Unrelated
            {
                public static readonly Unit It = new("");
                static Unrelated() => Environment.Exit(3);
            }
            """;
        using var library = new Snippet(Source) { Options = ["/target:library", "/out:Units.dll"] };
        using var app = new Snippet(
            """
            Show(ThisBuild.Eval(() => Unit.Find("metre")) == Unit.Metre);
            Show(ThisBuild.Eval(() => Unit.Find("gram")) == Unit.Gram);
            Show(ThisBuild.Eval(() => Units.Second) == Units.Second);
            Show(ThisBuild.Eval(() => Unit.Find("")) == Unit.Find(""));
            """
        );
        app.Write("Units.dll", library.Build().Image);
        app.Libraries.Add(app.PathOf("Units.dll"));
        app.AssertShown("True", "True", "True", "False");
    }

    [TestMethod]
    public void CacheFollowsTheUseOfAField()
    {
        const string Macro = """
            partial class M { static readonly Box it = new("it"); [Comptime] public static Box Get() => it; }
            """;
        using var app = new Snippet("Show(M.Get().Name);");
        app["M.cs"] = Macro + Box;
        app.AssertShown("it");

        app["Program.cs"] = "Show(M.Get() == M.It); partial class M { public static Box It => it; }";
        app.AssertShown("True");

        app["Program.cs"] = "Show(M.Get().Name);";
        app.AssertShown("it");
    }
}
