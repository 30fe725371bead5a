namespace Comptime.Tests.Code;

/// <summary>The arguments and places that <see cref="GeneratedExpansions"/> cannot make.</summary>
[TestClass]
public sealed class ExpansionMeaning
{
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
            """ + PassThroughMacros.Source
        );

    [TestMethod]
    public void TreeHoldsOnlyTheExpandersCode() =>
        Snippet.AssertShows(
            """
            System.Linq.Expressions.Expression<Func<int, long>> tree = n => S.Same(n + 1) * S.Wide(n);
            Show(tree);
            Show((from n in new[] { 1 }.AsQueryable() where S.Same(n > 0) select n).Expression);
            """ + PassThroughMacros.Source,
            "n => (Convert((n + 1), Int64) * Convert(n, Int64))",
            "System.Int32[].Where(n => (n > 0))"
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
            """ + PassThroughMacros.Source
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
}
