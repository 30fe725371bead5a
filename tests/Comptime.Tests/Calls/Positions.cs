namespace Comptime.Tests.Calls;

/// <summary>A call means the same wherever it stands in a statement.</summary>
[TestClass]
public sealed class Positions
{
    public const string Macros = """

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
}
