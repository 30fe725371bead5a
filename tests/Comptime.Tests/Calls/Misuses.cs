namespace Comptime.Tests.Calls;

[TestClass]
public sealed class Misuses
{
    [TestMethod]
    public void CannotBeAMacro() =>
        Snippet.AssertReports(
            """
            Func<int> lambda = () => { _ = "use macro"; return 1; }; // CT0001
            [Comptime] int Capturing() => 1; // CT0001

            class Kinds
            {
                [Comptime] public int Instance() => 1; // CT0001
                [Comptime] public static int Settable { get; set; } // CT0001
                [Comptime] public static bool Parse(out int n) => (n = 1) > 0; // CT0001
                [Comptime] public static async void Forget() => await Task.Yield(); // CT0001
                [Comptime(Export = true)] static int Hidden() => 1; // CT0001
                public Kinds() { _ = "use macro"; } // CT0001
            }
            """,
            "Make it static"
        );

    [TestMethod]
    public void NotKnownAtBuildTime() =>
        Snippet.AssertReports(
            """
            var count = 3;
            M.Twice(count); // CT0002
            M.Twice(args.Length); // CT0002
            ThisBuild.Eval(() => count); // CT0002
            M.Twice(M.Changing); // CT0002
            int Captures() => count;
            M.Twice(Captures()); // CT0002
            M.Twice((dynamic)1); // CT0002
            M.Twice(int.TryParse("1", out var leaks) ? 1 : 0); // CT0002
            M.Twice((object)1 is int matched ? matched : matched = 0); // CT0002
            Show(leaks + matched + M.Twice(int.TryParse("1", out var inside) ? inside : 0));

            class M
            {
                public static int Changing = 1;
                int field = 1;
                [Comptime] public static int Twice(int n) => n * 2;
                [Comptime] public static string Name<T>() => typeof(T).Name;
                int Own() => Twice(field); // CT0002
                string Open<T>() => Name<T>(); // CT0002
            }
            """,
            "'count' is a variable"
        );

    [TestMethod]
    public void UsedOtherThanByCalling() =>
        Snippet.AssertReports(
            """
            Func<int, int> group = M.Twice; // CT0003
            new[] { 1 }.Select(M.Twice); // CT0003
            unsafe { delegate*<int, int> pointer = &M.Twice; } // CT0003
            Func<string, string?> builtIn = ThisBuild.Env; // CT0003

            static class M
            {
                [Comptime] public static int Twice(int n) => n * 2;
                [Comptime] public static int Inside() => new[] { 1 }.Select(Twice).Sum();
            }
            """
        );

    [TestMethod]
    public void CalledByTheCompilerWithoutItsName() =>
        Snippet.AssertReports(
            """
            foreach (var n in 3) Show(n); // CT0003
            var (low, high) = 3; // CT0003
            Show(3 is (_, _)); // CT0003
            await 3; // CT0003
            Show(new Stack<int> { 3 }); // CT0003
            Show(from n in new[] { 3 } select -n); // CT0003
            Show(M.Inside() + new[] { 3 }.Select(n => -n).Length);

            static class M
            {
                [Comptime] public static IEnumerator<int> GetEnumerator(this int count) =>
                    Enumerable.Range(0, count).GetEnumerator();
                [ComptimeExpand(nameof(Write))]
                public static void Deconstruct(this int n, out int low, out int high) => (low, high) = (n, n);
                [Comptime] public static System.Runtime.CompilerServices.TaskAwaiter GetAwaiter(this int n) =>
                    Task.CompletedTask.GetAwaiter();
                [Comptime] public static void Add(this Stack<int> stack, int n) => stack.Push(n);
                [Comptime] public static int[] Select(this int[] items, Func<int, int> map) =>
                    Array.ConvertAll(items, n => map(n));
                [Comptime] public static int Inside() { foreach (var n in 3) return n; return -1; }
                static string Write(MacroCall call) => "";
            }
            """,
            "would call the macro 'GetEnumerator'"
        );

    [TestMethod]
    public void SyntaxErrorBesideAPatternIsReported() =>
        Snippet.AssertReports(
            """
            switch (1) { case One() + 1: break; }
            Show(One() +); // CS1525
            [Comptime] static int One() => 1;
            """
        );

    [TestMethod]
    public void OneBuildReportsEveryFailure() =>
        Snippet.AssertReports(
            """
            M.Throws(); // CT0004
            await M.ThrowsLater(); // CT0004
            Embed.Text("missing.txt"); // CT0008
            ThisBuild.Assert(1 > 2, "arithmetic is broken"); // CT0009
            ThisBuild.Warn("take care"); // CT0010
            M.Broken();
            M.Throws("wrong"); // CS1501

            static class M
            {
                [Comptime] public static int Throws() => throw new FormatException("on purpose");
                [Comptime] public static async Task ThrowsLater() { await Task.Yield(); throw new TimeoutException(); }
                [Comptime] public static int Broken() => "text"; // CS0029
                [Comptime] public static int NeverCalled() => missing; // CS0103
            }
            """,
            "FormatException: on purpose",
            "Program.cs:line 11",
            "arithmetic is broken"
        );

    [TestMethod]
    public void ObsoleteMacroStillWarns() =>
        Snippet.AssertReports(
            """
            Show(Old()); // CS0618
            [Comptime, Obsolete("Use another.")] static int Old() => 1;
            """
        );

    [TestMethod]
    public void ConstantThatNeedsItself() =>
        Snippet.AssertReports(
            """
            Show(M.Size);
            static class M
            {
                public const int Size = Next(); // CT0002
                [Comptime] static int Next() => Size + 1;
            }
            """,
            "cycle"
        );

    [TestMethod]
    public void FailureInADeadBranchIsNoError() =>
        Snippet.AssertShows(
            """
            Show(ThisBuild.Eval(() => File.Exists("notes.txt")) ? Embed.Text("notes.txt") : "none");
            """,
            "none"
        );

    [TestMethod]
    public void NamesThatOnlyLookLikeMacros() =>
        Snippet.AssertShows(
            """
            Show(Other.Embed.Text("a") + Other.Plain.Make() + ThisBuild.Eval(() => "!"));

            namespace Other
            {
                class ComptimeAttribute : Attribute;
                static class Embed { public static string Text(string path) => path; }
                static class Plain
                {
                    static int calls;
                    [Comptime] public static string Make() { calls++; _ = "use macro"; return "b"; }
                }
            }
            """,
            "ab!"
        );
}
