namespace Comptime.Tests.Code;

[TestClass]
public sealed class Expanders
{
    [TestMethod]
    public void WhatAnExpanderIsTold() =>
        Snippet.AssertShows(
            """
            var n = args.Length;
            Show(M.Describe<List<int>>(n + 1));
            Show(M.Describe<int>(rest: ["a"], day: DayOfWeek.Friday, first: 2));
            Show(M.Describe<int>(2, default, "a", null, n));

            static class M
            {
                [ComptimeExpand(nameof(Expand))]
                public static string Describe<T>(
                    double first, DayOfWeek day = DayOfWeek.Monday, params object?[] rest) => "";

                static string Expand(MacroCall call)
                {
                    var arguments = call.Arguments.Select(argument =>
                    {
                        var shown = argument.IsConstant ? argument.Value ?? "null" : argument.Text;
                        return $"{argument.Name} {argument.Type.Name} {shown}";
                    });
                    return call.Literal($"{call.Line} {call.TypeArguments[0].Name}: " + string.Join(", ", arguments));
                }
            }
            """,
            "2 List`1: first Double n + 1, day DayOfWeek Monday",
            "3 Int32: first Double 2, day DayOfWeek Friday, rest Object[] [\"a\"]",
            "4 Int32: first Double 2, day DayOfWeek Sunday, rest String a, rest Object null, rest Int32 n"
        );

    [TestMethod]
    public void PrecedenceNamesAndLines() =>
        Snippet.AssertShows(
            """
            var (a, b) = (args.Length + 1, 2);
            Show(90 / M.Square(a + b));
            Show(M.Square(M.Square(a + 1)) + M.Table()[1]);
            if (a > 0) M.Swap(ref a, ref b); else M.Swap(ref b, ref a);
            M.Swap(ref a,
                ref b); M.Swap(ref a, ref b);
            Action swap = () => M.Swap(ref a, ref b);
            Show($"{a} {b} {Line()} {M.Square(b > 0 ? 1 : 2)}");

            static int Line([System.Runtime.CompilerServices.CallerLineNumber] int line = 0) => line;
            static class M
            {
                [ComptimeExpand(nameof(ExpandSquare))] public static int Square(int n) => 0;
                static string ExpandSquare(MacroCall call) =>
                    $"{call.Arguments[0].Code} // twice\n * {call.Arguments[0].Code} * M.One()";
                [Comptime] public static int One() => 1;
                [ComptimeExpand(nameof(ExpandTable))] public static IReadOnlyList<int> Table() => [];
                static string ExpandTable(MacroCall call) => call.Literal(Enumerable.Range(0, 5000).ToList());
                [ComptimeExpand(nameof(ExpandSwap))] public static void Swap<T>(ref T left, ref T right) { }
                static string ExpandSwap(MacroCall call)
                {
                    var kept = call.Unique("a");
                    var left = call.Arguments[0].Code;
                    var right = call.Arguments[1].Code;
                    return $"var {kept} = {left};\n{left} = {right};\n{right} = {kept};";
                }
            }
            """,
            "10",
            "17",
            "2 1 8 1"
        );

    [TestMethod]
    public void ArgumentsKeepTheirLinesTextAndScope() =>
        Snippet.AssertShows(
            """
            M.Run(() =>
            {
            #if !NEVER
                Show(Line() + Text(1   +   2));
            #endif
            });
            M.Parse("7", out var number);
            string? name = args.Length == 0 ? "name" : null;
            M.Assume(name != null);
            Show($"{Line()} {number} {name.Length} {M.Link(number)}");

            static int Line([System.Runtime.CompilerServices.CallerLineNumber] int line = 0) => line;
            static string Text(
                int value,
                [System.Runtime.CompilerServices.CallerArgumentExpression("value")] string text = "") => ": " + text;
            static class M
            {
                [ComptimeExpand(nameof(Invoke))] public static void Run(Action action) { }
                static string Invoke(MacroCall call) => call.Arguments[0].Code + "()";
                [ComptimeExpand(nameof(TryParse))] public static void Parse(string text, out int number) => number = 0;
                static string TryParse(MacroCall call) =>
                    $"int.TryParse({call.Arguments[0].Code}, out {call.Arguments[1].Code});";
                [ComptimeExpand(nameof(Nothing))]
                public static void Assume([System.Diagnostics.CodeAnalysis.DoesNotReturnIf(false)] bool condition) { }
                static string Nothing(MacroCall call) => "";
                [ComptimeExpand(nameof(NewUri))] public static Uri Link(int id) => null!;
                static string NewUri(MacroCall call) => $"new Uri(\"urn:\" + {call.Arguments[0].Code})";
            }
            """,
            "4: 1   +   2",
            "10 7 4 urn:7"
        );

    [TestMethod]
    public void VariableOfAnArgumentOutlivesSeveralStatements() =>
        Snippet.AssertShows(
            """
            Log.Twice(int.TryParse("7", out var number));
            if (number > 0) Log.Twice(int.TryParse("8", out var inner));
            Show(number);

            static class Log
            {
                [ComptimeExpand(nameof(Expand))] public static void Twice(bool value) { }
                static string Expand(MacroCall call) => $"Show(0); Show({call.Arguments[0].Code});";
            }
            """,
            "0",
            "True",
            "0",
            "True",
            "7"
        );

    [TestMethod]
    public void CallThatIsDecidedAtRunTime() =>
        Snippet.AssertReports(
            """
            Show(M.Count((dynamic)1)); // CT0002
            Show(args.FirstOrDefault()?.Count()); // CT0002

            static class M
            {
                [ComptimeExpand(nameof(Expand))] public static int Count(this object value) => 0;
                [ComptimeExpand(nameof(Expand))] public static int Count(this string value) => 0;
                static string Expand(MacroCall call) => $"{call.Arguments.Count}";
            }
            """
        );

    [TestMethod]
    public void BadAndEndlessExpansions() =>
        Snippet.AssertReports(
            """
            M.Code("1 +"); // CT0012
            Show(M.Code("missing")); // CT0012
            Show(M.Code("\"text\"")); // CT0012
            Show(M.Code("1) + (2")); // CT0012
            Show(M.Again(0)); // CT0011

            static class M
            {
                [ComptimeExpand(nameof(Echo))] public static int Code(string code) => 0;
                static string Echo(MacroCall call) => (string)call.Arguments[0].Value!;
                [ComptimeExpand(nameof(Repeat))] public static int Again(int n) => 0;
                static string Repeat(MacroCall call) => "M.Again(0)";
                [ComptimeExpand("Nowhere")] public static int Lost() => 0; // CT0001
            }
            """,
            "`1 +`",
            "CS0103"
        );

    [TestMethod]
    public void FinishingMacroSeesEveryCallSite()
    {
        using var snippet = new Snippet(
            """
            Show(M.Note("p") + M.Note("p"));
            static class M
            {
                [Comptime] public static string Note(string text) { ThisBuild.Collect("notes", text); return text; }
                [ComptimeFinish] static void Finish() =>
                    ThisBuild.WriteFile("notes.txt", string.Join(' ', ThisBuild.Collected("notes")));
            }
            """
        )
        {
            ["A.cs"] = """class A { public string Text => M.Note("a"); }""",
        };
        snippet.Settings = new() { WritePaths = [snippet.PathOf("notes.txt")] };
        snippet.Build();
        Assert.AreEqual("a p p", snippet["notes.txt"]);

        snippet.Delete("A.cs");
        snippet.Build();
        Assert.AreEqual("p p", snippet["notes.txt"]);
        Assert.AreEqual("Finish", snippet.Ran);
    }
}
