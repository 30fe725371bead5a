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
                static class Plain { static int calls; [Comptime] public static string Make() { calls++; _ = "use macro"; return "b"; } }
            }
            """,
            "ab!"
        );
}
