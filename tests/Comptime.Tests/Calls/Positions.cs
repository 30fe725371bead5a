namespace Comptime.Tests.Calls;

/// <summary>A call means the same wherever it stands.</summary>
[TestClass]
public sealed class Positions
{
    const string Macros = """

        static partial class M
        {
            [Comptime] public static int Zero() => 0;
            [Comptime] public static int Minus => -3;
            [Comptime] public static int Largest() => int.MaxValue;
            [Comptime] public static string Name => "name";
            [Comptime] public static string? Maybe() => "some";
            [Comptime] public static string? Nothing() => null;
            [Comptime] public static bool Yes => true;
            [Comptime] public static bool No() => false;
            [Comptime] public static (int Low, string High) Pair() => (1, "two");
            [Comptime] public static List<int> Items() => [1, 2, 3];
            [Comptime] public static T Same<T>(T value) => value;
            [Comptime] public static int Sum(params int[] numbers) => numbers.Sum();
            [Comptime] public static string Shout(this string text, int times = 1) =>
                text.ToUpperInvariant() + new string('!', times);
            [Comptime] public static async Task<int> Later() { await Task.Yield(); return 7; }
            [Comptime] public static int? Some => 1;
            [Comptime] public static void Act() { }
            [Comptime] public static dynamic Loose() => 5;
        }

        record Who([System.Runtime.CompilerServices.CallerMemberName] string Name = "");

        static class Pick
        {
            public static string Of(byte value) => "byte";
            public static string Of(long value) => "long";
            public static string Of(DayOfWeek value) => "enum";
            public static string Of(object? value) => "object";
            public static string Of(FormattableString value) => "formattable";
            public static string Text(
                object? value,
                [System.Runtime.CompilerServices.CallerArgumentExpression("value")] string text = "") => text;
            public static int Line([System.Runtime.CompilerServices.CallerLineNumber] int line = 0) => line;
            public static int ByIn(in int value) => value;
        }
        """;

    [TestMethod]
    [DataRow("Show(Pick.Of(M.Zero())); Show(Pick.Of(M.Nothing())); Show(Pick.ByIn(M.Zero()));")]
    [DataRow(
        """
            Show(1 -M.Minus);
            Show(-M.Minus);
            Show(M.Minus.ToString());
            Show((long)M.Minus);
            Show(M.Largest() + 1);
            Show((byte)M.Largest());
            """
    )]
    [DataRow(
        """
            try { Show(1 / M.Zero()); } catch (DivideByZeroException) { Show(0); }
            try { Show(checked(M.Largest() + 1)); } catch (OverflowException) { Show(1); }
            """
    )]
    [DataRow("""Show($"{M.Name,6}|{M.Minus:x}|{M.Pair().High}|{M.Items()[1]}"); Show($@"{M.Name}");""")]
    [DataRow("Show(new { M.Name, M.Minus, M.Pair().Low }); var pair = (M.Name, 1); Show(pair.Name);")]
    [DataRow(
        "var (low, high) = M.Pair(); Show(low + high); Show(M.Pair() with { Low = 5 }); Show(M.Pair() is (1, _));"
    )]
    [DataRow(
        """
            Show(M.Maybe().Length);
            string text = M.Nothing();
            Show(text);
            Show(M.Nothing()?.Length);
            Show(M.Maybe()!.Length);
            """
    )]
    [DataRow("Show((from n in M.Items() where n > M.Zero() let m = M.Minus select n * m).ToList());")]
    [DataRow("Show((from n in M.Items() select new { n, M.Name }).ToList());")]
    [DataRow(
        """
            System.Linq.Expressions.Expression<Func<int, int>> tree =
                n => n + M.Minus + M.Items().Count + (M.Yes ? 1 : 2);
            Show(tree.Compile()(1));
            """
    )]
    [DataRow(
        """
            M.Zero();
            M.Act();
            M.Items();
            _ = M.Name;
            for (M.Act(); M.No(); M.Zero()) { }
            Action act = () => M.Zero();
            act();
            Show(1);
            """
    )]
    [DataRow(
        "M.Later(); Show(await M.Later()); Show(await M.Later().ConfigureAwait(false)); Show(M.Same(await M.Later()));"
    )]
    [DataRow("Show(Pick.Text(M.Zero() + 1)); Show(Pick.Text(Pick.Text(M.Name))); Show(Pick.Text(M.Sum(1,\n2)));")]
    [DataRow(
        """
            Show(M.Sum(1, // one
            2,
            #if NEVER
            3,
            #endif
            4) + Pick.Line());
            Show(Pick.Line());
            Show(M.Same(Pick.Line()));
            """
    )]
    [DataRow(
        """
            Show("a".Shout().Shout(times: 2));
            Show(M.Shout(times: M.Sum(1, 2), text: nameof(M.Shout)));
            Show(nameof(M.Name));
            """
    )]
    [DataRow(
        """
            const int Two = 2;
            static int Twice(int n) => n * Two;
            Show(M.Same(Twice(Two)));
            Show(M.Same<long>(Two));
            Show(M.Same<object>(Two));
            """
    )]
    [DataRow(
        """
            Show(M.Same<List<int>>([1, .. M.Items()]));
            Show(M.Same(new { A = 1 }).A);
            Show(M.Same((Left: 1, 2)).Left);
            Show(M.Same<int?>(null));
            """
    )]
    [DataRow(
        """
            int n;
            if (M.Yes) n = 1; else n = 2;
            Show(n);
            if (M.No()) { Show(0); } else if (!M.Yes || args.Length > 0) { Show(1); } else Show(2);
            """
    )]
    [DataRow(
        """
            while (M.Yes) { Show(1); break; }
            do { Show(2); } while (M.No());
            Show(M.Yes ? (object)1 : 2.0);
            Show(M.No() ? 1 : 2.0);
            """
    )]
    [DataRow("if (M.No() && int.TryParse(\"1\", out var n)) Show(n); else Show(0); if (M.Yes) return; Show(1);")]
    [DataRow(
        "if (M.No()) { using var reader = new StringReader(\"\"); goto end; void Local() { } } Show(1); end: Show(2);"
    )]
    [DataRow(
        """
            switch (M.Zero()) { case 0 when M.Yes: Show(0); break; default: Show(1); break; }
            Show(M.Name switch { "name" => 1, _ => 2 });
            """
    )]
    [DataRow(
        """
            M.Items().Add(4);
            M.Items()[0] = 9;
            Show(M.Items());
            foreach (var item in M.Items()) Show(item);
            Show(M.Items()[^1]);
            """
    )]
    [DataRow("Show((object)(M.Loose() + 1)); Show((string)Pick.Of(M.Loose()));")]
    [DataRow(
        """
            unsafe
            {
                fixed (char* first = M.Name) Show(*first);
                Span<int> room = stackalloc int[M.Sum(1, 2)];
                Show(room.Length);
            }
            """
    )]
    [DataRow(
        """
            Show(unchecked(M.Same((byte)300)));
            Show(ThisBuild.Eval(static () => { var n = 0; foreach (var item in M.Items()) n += item; return n; }));
            """
    )]
    [DataRow(
        """
            Show(M.Same(M.Name is { Length: var length } ? length : 0));
            Show(ThisBuild.Eval(M.Items().Sum));
            lock (M.Name) { Show(1); }
            """
    )]
    [DataRow("Show(await ThisBuild.Eval(async () => { await Task.Yield(); return M.Name; }));")]
    [DataRow("var count = 1; Show(nameof(count).Shout() + ThisBuild.Eval(() => nameof(args.Length)) + count);")]
    [DataRow("if (M.Some.HasValue) Show(M.Some.Value); Show(M.Same(new Who { }).Name);")]
    [DataRow(
        """
            string? text = null;
            if (M.No()) { Action act = () => Show(text); act(); }
            Show(M.No() ? args.Count(word => word == text) : 0);
            """
    )]
    public void InStatements(string statements) => Snippet.AssertSameMeaning(statements + Macros);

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
            """ + Macros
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
            """ + Macros
        );
        snippet.AssertShown("live", "1", "arm", "2");
        Assert.IsFalse(snippet.Build().Holds("dead-"));
    }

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
            """ + Macros
        );
}
