namespace Comptime.Tests.Code;

/// <summary>The arguments and places that <see cref="GeneratedExpansions"/> cannot make.</summary>
[TestClass]
public sealed class ExpansionMeaning
{
    const string Same = """

        static class S
        {
            public static int Line([System.Runtime.CompilerServices.CallerLineNumber] int line = 0) => line;
            public static string Here([System.Runtime.CompilerServices.CallerFilePath] string file = "") => file;
            [ComptimeExpand(nameof(First))] public static T Same<T>(this T value) => value;
            [ComptimeExpand(nameof(First))] public static Span<int> Cells(Span<int> cells) => cells;
            [ComptimeExpand(nameof(First))] public static long Wide(int value) => value;
            [ComptimeExpand(nameof(First))] public static int Bound(dynamic value) => value;
            static string First(MacroCall call) => call.Arguments[0].Code;
        }
        """;

    [TestMethod]
    public void ResultsOfEveryKindOfType() =>
        Snippet.AssertSameMeaning(
            """
            var (cells, n) = (new int[2], 1);
            string? maybe = n > 0 ? "a" : null;
            Func<int, int> twice = x => x * 2;
            S.Same(new { Size = n++ });
            S.Cells(cells);
            for (S.Cells(cells); n < 3; S.Same(n++)) Show(n);
            Action<int> ignore = _ => S.Cells(cells);
            Show(S.Same(new { Size = 4 }).Size + S.Cells(cells).Length + S.Same(twice)(2));
            Show(maybe.Same()?.Length);
            Show(maybe.Same().Length);
            Show(S.Bound(n));
            Show(unchecked(S.Same(int.MaxValue) + 1));
            """ + Same
        );

    [TestMethod]
    public void TreeHoldsOnlyTheExpandersCode() =>
        Snippet.AssertShows(
            """
            System.Linq.Expressions.Expression<Func<int, long>> tree = n => S.Same(n + 1) * S.Wide(n);
            Show(tree);
            Show((from n in new[] { 1 }.AsQueryable() where S.Same(n > 0) select n).Expression);
            """ + Same,
            "n => (Convert((n + 1), Int64) * Convert(n, Int64))",
            "System.Int32[].Where(n => (n > 0))"
        );

    [TestMethod]
    public void LinesInReceiversAndAfterDirectives() =>
        Snippet.AssertSameMeaning(
            """
            using static S;
            Show(new List<int>()
                .Append(Line())
                .Same()
                .Append(Line())
                .Same().ToArray());
            #line 100 "other.cs"
            Show(S.Same(
                (Line(), Path.GetFileName(Here()))));
            #line default
            Show((Line(), Path.GetFileName(Here())));
            Show(S.Same(() =>
            {
            #line 200
                var first = Line();
            #line default
                return S.Same(
                    (first, Line()));
            })());
            Show(Line());
            """ + Same
        );

    [TestMethod]
    public void VariablesHandlersAndDefaults() =>
        Snippet.AssertSameMeaning(
            """
            using System.Runtime.CompilerServices;
            using System.Runtime.InteropServices;
            using System.Text;
            int a = 1, big = int.MaxValue;
            M.Reset(out var fresh);
            M.Reset(out _);
            Show(fresh);
            Show(M.Next(ref a) + a);
            Show(M.Write(new StringBuilder(), $"{a}"));
            Show(M.Defaults());
            Show(M.Listed(1, a));
            Show(M.Summed(big + a));
            try { Show(checked(M.Hashed(big + a))); } catch (OverflowException) { Show("overflow"); }
            Show(M.Matches(2, 2));
            var count = () => M.Count(ref a);
            Show(count.GetType());

            static class M
            {
                public static void Clear<T>(out T? value) => value = default;
                public static string Of<T>(T value) => $"{typeof(T)} {value};";
                [ComptimeExpand(nameof(Out))] public static void Reset(out string? value) => value = null;
                static string Out(MacroCall call) => $"M.Clear(out {call.Arguments[0].Code})";
                [ComptimeExpand(nameof(Increment))] public static int Next(ref int value) => value++;
                [ComptimeExpand(nameof(Increment))] public static void Count(ref int value) => value++;
                static string Increment(MacroCall call) => $"{call.Arguments[0].Code}++";

                [ComptimeExpand(nameof(Append))]
                public static string Write(StringBuilder to,
                    [InterpolatedStringHandlerArgument("to")] ref StringBuilder.AppendInterpolatedStringHandler text) =>
                    to.ToString();
                static string Append(MacroCall call) =>
                    $"{call.Arguments[0].Code}.Append({call.Arguments[1].Code}).ToString()";

                [ComptimeExpand(nameof(All))]
                public static string Defaults([Optional] object missing, [Optional, DateTimeConstant(5)] DateTime time,
                    [CallerLineNumber] long line = 0, [CallerMemberName] object? member = null, float f = float.NaN) =>
                    Of(missing) + Of(time) + Of(line) + Of(member) + Of(f);
                [ComptimeExpand(nameof(All))]
                public static string Listed(params ReadOnlySpan<double> values) => Of(values[0]) + Of(values[1]);
                static string All(MacroCall call) => string.Join('+', call.Arguments.Select(a => $"M.Of({a.Code})"));

                [ComptimeExpand(nameof(Checked))] public static int Summed(int value) => checked(value + 1);
                static string Checked(MacroCall call) => $"checked({call.Arguments[0].Code} + 1)";
                [ComptimeExpand(nameof(Unchecked))] public static int Hashed(int value) => unchecked(value * 31);
                static string Unchecked(MacroCall call) => $"unchecked({call.Arguments[0].Code} * 31)";
                [ComptimeExpand(nameof(Pattern))] public static bool Matches(long value, long fix) => value == fix;
                static string Pattern(MacroCall call) =>
                    $"(object){call.Arguments[0].Code} is {call.Arguments[1].Code}";
            }
            """
        );

    [TestMethod]
    public void GenericCodeAndItsWarnings() =>
        Snippet.AssertSameMeaning(
            """
            Show(await Cases.Run<string, object>("a", null, args));

            class Cases(int size = 0)
            {
                readonly int size = S.Same(size);
                Cases() : this(S.Same(S.Line())) { }
                [Obsolete] static int Old => 1;

                public static async Task<int> Run<T, TClass>(T value, TClass? maybe, string[] args)
                    where TClass : class
                {
                    T copy = S.Same(value);
                    T missing = S.Same<T>(default);
                    Show(S.Same<T?>(default));
                    TClass sure = S.Same<TClass>(maybe);
                    Show(S.Same(args.Select(text => new { text })).Count());
                    Show(S.Same((copy, missing)).copy);
                    Show(S.Same<(T First, int)>((copy, 1)).First);
                    S.Same(Task.CompletedTask);
                    Show(S.Same(
            #pragma warning disable CS0612
                        Old
            #pragma warning restore CS0612
                    ) + S.Same(
                        Old));
                    return S.Same(await S.Same(Task.FromResult(new Cases().size)));
                }
            }
            """ + Same
        );

    [TestMethod]
    public void OldLanguageVersion()
    {
        using var snippet = new Snippet(
            """
            using System;
            using Comptime;
            static class Program
            {
                static void Main(string[] args)
                {
                    M.Cells(new int[1]);
                    Shown.Show(M.Size() + M.Size(null) + M.Size(
                        $"{M.Size("a")}"));
                }
            }
            static class M
            {
                [ComptimeExpand(nameof(First))] public static Span<int> Cells(Span<int> cells) => cells;
                static string First(MacroCall call) => call.Arguments[0].Code;
                [ComptimeExpand(nameof(Length))] public static int Size(string text = null) => text?.Length ?? -1;
                static string Length(MacroCall call) => call.Arguments[0].Code + "?.Length ?? -1";
            }
            """
        )
        {
            Options = ["/out:App.exe", "/langversion:7.3", "/nullable:disable"],
            ["Prelude.cs"] = """
                using System;
                using System.Collections.Generic;
                static class Shown
                {
                    public static readonly List<(Type, object)> Values = new List<(Type, object)>();
                    public static void Show<T>(T value) => Values.Add((typeof(T), value));
                }
                """,
        };
        snippet.AssertSameMeaning();
    }

    [TestMethod]
    public void ArgumentInTheExpandersOwnString() =>
        Snippet.AssertSameMeaning(
            """
            Show(M.Text(
                S.Line()) + M.Text(global::System.Math.PI > 3 ? 1 : 2) + M.Text(global::System.Int32.MaxValue));
            Show(S.Line());

            static class M
            {
                [ComptimeExpand(nameof(Expand))] public static string Text(object value) => $"<{value}>";
                static string Expand(MacroCall call) => "$\"<{" + call.Arguments[0].Code + "}>\"";
            }
            """ + Same
        );

    [TestMethod]
    public void ConditionalSignatureIsLeftOutWithItsArguments() =>
        Snippet.AssertSameMeaning(
            """
            #define ON
            using System.Diagnostics;
            var n = 0;
            M.On(n++);
            M.Off(n++);
            Show(n);

            static class M
            {
                [Conditional("OFF"), Conditional("ON"), ComptimeExpand(nameof(Expand))]
                public static void On(int value) => Show(value);
                [Conditional("OFF"), ComptimeExpand(nameof(Expand))] public static void Off(int value) => Show(value);
                static string Expand(MacroCall call) => $"Show({call.Arguments[0].Code})";
            }
            """
        );

    [TestMethod]
    public void RemovedWhereNoStatementCanStand() =>
        Snippet.AssertShows(
            """
            var n = 0;
            for (M.Code(""); n < 2; M.Code("n++; Show(n);")) { }
            System.Linq.Expressions.Expression<Action> tree = () => M.Code("Show(3);");
            tree.Compile()();

            static class M
            {
                [ComptimeExpand(nameof(Echo))] public static void Code(string code) { }
                static string Echo(MacroCall call) => (string)call.Arguments[0].Value!;
            }
            """,
            "1",
            "2",
            "3"
        );

    [TestMethod]
    public void ErrorsNameTheCause() =>
        Snippet.AssertReports(
            """
            Show(args.FirstOrDefault()?.Trim().Same().Length); // CT0002
            Show(args?[0]!.Same()); // CT0002
            Show(args?.Append(S.Same("")));
            Show(Old.Zero()); // CS0612
            static class Old
            {
                [Obsolete, ComptimeExpand(nameof(Expand))] public static int Zero() => 0;
                static string Expand(MacroCall call) => "0";
            }
            partial class Box<T>
            {
                [ComptimeConst("Size")] static int Make() => 2; // CT0001
                class Inner { [ComptimeSource] static string Write() => ""; } // CT0001
            }
            """ + Same,
            "behind '?.'",
            "'Make' cannot be a macro: it is in the generic type 'Box'",
            "'Write' cannot be a macro: it is in the generic type 'Box'"
        );

    [TestMethod]
    public void UnfinishedCallIsASyntaxError() => Snippet.AssertReports("Show(S.Same<int>(1 + )); // CS1525" + Same);

    [TestMethod]
    public void SourceMacrosInFileLocalTypesOfOneName()
    {
        using var snippet = new Snippet("Show((A.One, B.Two));")
        {
            ["A.cs"] = """file class Writer { [ComptimeSource] static string Write() => "enum A { One }"; }""",
            ["B.cs"] = """file class Writer { [ComptimeSource] static string Write() => "enum B { Two }"; }""",
        };
        snippet.AssertShown("(One, Two)");
    }
}
