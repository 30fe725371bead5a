namespace Comptime.Tests.Calls;

/// <summary>A call means the same in declarations, constants and conditions, and among directives.</summary>
[TestClass]
public sealed class DeclarationPositions
{
    [TestMethod]
    public void InDeclarations() =>
        Snippet.AssertSameMeaning(
            """
            Show(new Shop.Child());
            Show((Shop.Child.Shared, new Shop.Child()[1], ((Shop.IFace)new Shop.Child()).Default(),
                new Shop.Pair().Left, Shop.Child.Generic<string>()));
            Show((Shop.Child.Caller(), Shop.Child.Iterate().ToList(), 5.Scaled, int.Answer, 4.Next()));
            Show((new Shop.Store<Shop.Child>().Title(), new Shop.Store<Shop.Child>().Members()));

            namespace Shop
            {
                using static M;
                using Alias = M;

                record Parent(int Seed, string Text = "");
                interface IFace { int Default() => Minus; }
                class Store<T> where T : IFace, new()
                {
                    const string Table = "table";
                    public string Title() => Table.Shout();
                    public int Members() => ThisBuild.Eval(() => typeof(Parent).GetProperties().Length);
                }
                struct Pair() { public int Left = Alias.Zero() + 1; }
                record Child() : Parent(Sum(1, 2), global::M.Name), IFace
                {
                    public static readonly List<int> Shared = Items();
                    public string Label { get; init; } = Name.Shout();
                    public int this[int index] => index + Minus;
                    public static int Generic<T>() => Sum(4) + typeof(T).Name.Length;
                    public static string Caller() => Who();
                    public static IEnumerable<int> Iterate() { yield return Zero(); }
                    [Comptime]
                    static string Who([System.Runtime.CompilerServices.CallerMemberName] string name = "") => name;
                }
            }

            static class Numbers
            {
                extension(int number)
                {
                    public int Scaled => number * M.Minus;
                    [Comptime] public static int Answer => 42;
                    [Comptime] public int Next() => number + 1;
                }
            }
            """ + Positions.Macros
        );

    [TestMethod]
    public void BothMarkersOnEveryKindOfMember() =>
        Snippet.AssertSameMeaning(
            """
            Show((Local(), Marked(2), Kinds.Method(), Kinds.Property, Kinds.Factorial(5),
                Kinds.Split(), Kinds.Nested(), Kinds.Auto));

            static int Local() { _ = "use macro"; return 1; }
            [Comptime] static int Marked(int n) => n + Local();

            static partial class Kinds
            {
                public static int Method() { _ = "use macro"; return 3; }
                public static int Property { get { _ = "use macro"; return 4; } }
                [Comptime] public static int Auto { get; } = 8;
                [Obsolete("old", false), Comptime] static int Unused() => 0;
                [Comptime] public static long Factorial(int n) => n < 2 ? 1 : n * Factorial(n - 1);
                [Comptime] public static partial int Split();
                public static partial int Split() => 6;
                public static int Nested() { return Inner(); [Comptime] static int Inner() => 7; }
            }
            """
        );

    [TestMethod]
    public void NullChecksStillSatisfyTheCompiler() =>
        Snippet.AssertSameMeaning(
            """
            using System.Diagnostics.CodeAnalysis;

            Show(M.Tested() + M.Required());

            static class M
            {
                static readonly string? Name = "a";
                [Comptime] static bool IsSet([NotNullWhen(true)] string? text) => text is not null;
                [Comptime] static void Require([NotNull] string? text) => ArgumentNullException.ThrowIfNull(text);
                public static int Tested() => IsSet(Name) ? Name.Length : 0;
                public static int Required() { Require(Name); return Name.Length; }
            }
            """
        );

    [TestMethod]
    public void ArgumentMayShadowALocalThatItNeeds() =>
        Snippet.AssertSameMeaning(
            """
            const int n = 2;
            int Two() => n;
            Func<int> sum = () => Same(int.TryParse("1", out var n) ? n + Two() : 0);
            Show(sum());
            [Comptime] static int Same(int number) => number;
            """
        );

    [TestMethod]
    public void WhereAConstantIsNeeded() =>
        Snippet.AssertShows(
            """
            const string Greeting = "v" + M.Name;
            Show(Greeting);
            Show((int)Flags.High);
            Show(Use.Default());
            Show(typeof(Use).GetCustomAttributes(false)
                .OfType<System.ComponentModel.DescriptionAttribute>().Single().Description);
            switch (args.Length + 8)
            {
                case M.Bits() + 1: case M.Bits() * M.Bits(): break;
                case M.Bits(): Show("case"); break;
            }
            Show(args.Length switch { M.Bits() - 7 => "no", M.Bits() - M.Bits() => "arm", _ => "no" });
            Show(args.Length + 8 is M.Bits() or > M.Limit);
            Show(args.Length + 9 is M.Limit);
            Show(M.UsesConstant());

            enum Flags { High = 1 << M.Bits() }
            [System.ComponentModel.Description(M.Name)]
            static class Use { public const int Size = M.Limit * 2; public static int Default(int n = -M.Limit) => n; }
            static class M
            {
                [Comptime] public static string Name => "one";
                [Comptime] public static int Bits() => 8;
                [Comptime] public static int Limit => 9;
                [Comptime] public static int UsesConstant() => Use.Size;
            }
            """,
            "vone",
            "256",
            "-9",
            "one",
            "case",
            "arm",
            "True",
            "True",
            "18"
        );

    [TestMethod]
    public void DeadBranchesLeaveTheProgram()
    {
        using var snippet = new Snippet(
            """
            if (M.No()) Show("dead-if"); else Show("live");
            if (M.Yes || args.Length > 0) { Show(1); } else { Show("dead-else" + M.Same<string>(null!).Length); }
            Show(!M.Yes && args.Length == 0 ? "dead-arm" : "arm");
            Show(M.No() ? args.Count(word => word == "dead-predicate") : 2);
            var onlyThere = 1;
            if (M.No()) { Action act = () => Show("dead-lambda" + onlyThere); act(); }
            if (M.No()) { await Task.Yield(); Show("dead-await"); return; }
            """ + Positions.Macros
        );
        snippet.AssertShown("live", "1", "arm", "2");
        Assert.IsFalse(snippet.Build().Holds("dead-"));
    }

    [TestMethod]
    public void NothingIsAddedToAConditionThatAQueryProviderGets() =>
        Snippet.AssertShows(
            """
            var numbers = new[] { 1 }.AsQueryable();
            var query = from n in numbers where (M.No()) ? n > 0 : n < 0 select n;
            var calls = numbers.Where(n => !M.No() ? n > 0 : n < 0);
            Show($"{query.Expression}".Contains("null"));
            Show($"{calls.Expression}".Contains("null"));
            """ + Positions.Macros,
            "False",
            "False"
        );

    [TestMethod]
    public void DirectivesKeepTheirEffect() =>
        Snippet.AssertSameMeaning(
            """
            #define LOCAL
            #pragma warning disable CS0219
            int quiet = 1;
            #pragma warning restore CS0219
            int loud = 1;
            #line 200 "Other.cs"
            Show((M.Zero(), Pick.Line(), Where()));
            #line default
            Show((Pick.Line(), Where(), Local()));
            #nullable disable
            Show(M.Nothing()?.Length);
            #nullable restore

            static string Where([System.Runtime.CompilerServices.CallerFilePath] string path = "") => path;
            [Comptime]
            static int Local() =>
            #if LOCAL
                1;
            #else
                2;
            #endif
            """ + Positions.Macros
        );
}
