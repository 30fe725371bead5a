namespace Comptime.Tests.Calls;

/// <summary>The calls that the compiler adds for handlers, initializers, collection expressions and loops.</summary>
[TestClass]
public sealed class AddedCalls
{
    const string Usings = "using System.Collections; using System.Runtime.CompilerServices;\n";

    const string Types = """

        [InterpolatedStringHandler]
        struct Who(int literalLength, int formattedCount, [CallerMemberName] string made = "")
        {
            public string Text = made + literalLength + formattedCount;
            public void AppendFormatted(int n, [CallerMemberName] string name = "") => Text += n + name;
        }

        [InterpolatedStringHandler]
        ref struct What(int literalLength, int formattedCount)
        {
            public string Text = "" + literalLength + formattedCount;
            public void AppendLiteral(string text) => Text += text;
            public void AppendFormatted<T>(
                T n, int alignment = 0, string? format = null, [CallerArgumentExpression("n")] string text = "",
                [CallerLineNumber] int line = 0) => Text += $"{n} {alignment} {format} {text} {line}";
        }

        class Names : IEnumerable<int>
        {
            public string Text = "";
            public void Add(int n, [CallerMemberName] string name = "", [CallerLineNumber] int line = 0) =>
                Text += n + name + line;
            public IEnumerator<int> GetEnumerator() { yield break; }
            IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
        }

        class Texts : IEnumerable
        {
            public string Text = "";
            public void Add(int n, DayOfWeek day = DayOfWeek.Friday, [CallerArgumentExpression("n")] string t = "") =>
                Text += $"{n} {day} {t};";
            public IEnumerator GetEnumerator() { yield break; }
        }

        static class M
        {
            [Comptime] public static int One() => 1;
            [Comptime] public static int Zero() => Guid.NewGuid().ToString().Length - 36;
            [Comptime] public static string Of(Who who) => who.Text;
            [Comptime] public static string Of(Names names) => names.Text;
            [Comptime] public static string Same(string text) => text;
            public static string Quote(int n, [CallerArgumentExpression("n")] string text = "") => text;
            public static string Log(ref What what) => what.Text;
        }
        """;

    [TestMethod]
    public void TheyGetTheirCallerInformation() =>
        Snippet.AssertSameMeaning(
            Usings
                + """
                Show(M.Of($"{1}"));
                Show(M.Of(new Names { 1 }));
                Show(M.Log($"{M.One()} and {(M.One() + 1),3:x} and {2}" + $"{M.Same("a")}"));
                Show(M.Of([1]));
                Show(M.Of([1]));
                Show(new Texts {M.One(), 2, { M.One() + 1, DayOfWeek.Monday } }.Text);
                Show(M.Same(new Texts {M.Zero()}.Text + M.Quote(M.Zero())));
                Show((new Places().Made, Places.Early, Places.Field, Places.Property, new Places()[0], Places.Own()));

                class Places
                {
                    public static string Early, Field = M.Of($"{1}");
                    public string Made;
                    static Places() => Early = M.Of($"{1}");
                    public Places() => Made = M.Of($"{1}");
                    public static string Property => M.Of($"{1}");
                    public string this[int index] => M.Of($"{1}");
                    public static string Own() => ThisBuild.Eval(() => M.Of($"{Other.Own(2)}"));
                }

                static class Other { public static int Own(int n) => n; }
                """
                + Types
        );

    [TestMethod]
    public void TextThatCannotBeKeptIsRefused() =>
        Snippet.AssertReports(
            Usings
                + """
                Show(M.Log($"{new { N = M.One() }}")); // CT0003
                Texts texts = [M.One()]; // CT0003
                var one = M.One();
                Show(M.Log($"{one}") + $"{M.One()}");
                """
                + Types,
            "gives 'AppendFormatted' the text of this call"
        );

    [TestMethod]
    public void CollectionExpressionsCannotCallMacros() =>
        Snippet.AssertReports(
            Usings
                + """
                int[] spread = [.. 3]; // CT0003
                Stack<int> added = [1, 2]; // CT0003
                Stack<int> both = [.. spread]; // CT0003
                Bag built = [1]; // CT0003
                Take(1, 2); // CT0003
                List<int> plain = [1, .. spread];
                Stack<int> empty = [];
                Show(M.Inside());

                static void Take(params Bag bag) { }

                [CollectionBuilder(typeof(M), "Create")]
                class Bag : List<int>;

                static class M
                {
                    [Comptime] public static IEnumerator<int> GetEnumerator(this int count) =>
                        Enumerable.Range(0, count).GetEnumerator();
                    [Comptime] public static void Add(this Stack<int> stack, int n) => stack.Push(n);
                    [Comptime] public static Bag Create(ReadOnlySpan<int> items) => new();
                    [Comptime] public static int Inside() { Stack<int> stack = [.. 3]; return stack.Count; }
                }
                """,
            "would call the macro 'GetEnumerator'",
            "would call the macro 'Add'",
            "would call the macro 'Create'"
        );
}
