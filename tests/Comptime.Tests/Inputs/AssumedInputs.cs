namespace Comptime.Tests.Inputs;

[TestClass]
public sealed class AssumedInputs
{
    // Native code that every system has, since the runtime brings it.
    const string Native = """
        static class Native
        {
            [System.Runtime.InteropServices.DllImport("libSystem.Native")]
            static extern int SystemNative_GetPid();

            [System.Runtime.InteropServices.DllImport("kernel32")]
            static extern int GetCurrentProcessId();

            public static bool Call() =>
                (OperatingSystem.IsWindows() ? GetCurrentProcessId() : SystemNative_GetPid()) > 0;
        }
        """;

    [TestMethod]
    public void StandForWhatCannotBeSeenAndNothingElse()
    {
        using var snippet = new Snippet(
            """
            Show((Before(), After(), Seen(), Clock(), Writes(), Silent()));

            [Comptime] static bool Before() { ThisBuild.AssumeInputs("data/*.db"); return Native.Call(); }
            [Comptime] static bool After() { Native.Call(); ThisBuild.AssumeInputs("one.db"); return true; }
            [Comptime] static bool Seen() { ThisBuild.AssumeInputs(); return Native.Call() && File.Exists("seen"); }
            [Comptime] static long Clock() { Native.Call(); ThisBuild.AssumeInputs(); return DateTime.UtcNow.Ticks; }
            [Comptime] static bool Writes() { ThisBuild.AssumeInputs(); File.WriteAllText("log", ""); return true; }
            [Comptime] static bool Silent() => Native.Call();
            """
        )
        {
            ["Native.cs"] = Native,
            ["data/a.db"] = "a",
            ["one.db"] = "one",
        };
        snippet.Settings = new() { WritePaths = [snippet.PathOf("log")], Sandbox = SandboxMode.Portable };
        const string Always = "Clock(), Writes(), Silent()";
        snippet.Build();
        AssertRuns(snippet, Always);

        snippet["data/b.db"] = "b";
        snippet["one.db"] = "two";
        snippet["seen"] = "";
        AssertRuns(snippet, $"Before(), After(), Seen(), {Always}");

        snippet.Delete("data/a.db");
        AssertRuns(snippet, $"Before(), {Always}");
    }

    [TestMethod]
    public void DoNotOutliveAPermission()
    {
        using var snippet = new Snippet(
            """
            Show(M()); // CT0007

            [Comptime]
            static int M()
            {
                ThisBuild.AssumeInputs();
                using var git = System.Diagnostics.Process.Start("git", "--version");
                git.WaitForExit();
                return git.ExitCode;
            }
            """
        );
        snippet.Settings = new() { AllowsProcesses = true };
        snippet.AssertShown("0");
        AssertRuns(snippet, "");

        snippet.Settings = new();
        snippet.AssertReported("ComptimeAllow");
    }

    [TestMethod]
    public void DoNothingWithComptimeOff() =>
        Snippet.AssertSameMeaning(
            """
            Show(M());
            [Comptime] static int M() { ThisBuild.AssumeInputs("missing.db"); return 1; }
            """
        );

    [TestMethod]
    public void MustBeReadable()
    {
        using var snippet = new Snippet(
            """
            Show(M()); // CT0007
            [Comptime] static int M() { ThisBuild.AssumeInputs("../other.db"); return 1; }
            """
        );
        snippet["../other.db"] = "";
        snippet.AssertReported("ComptimeReadPath");
    }

    static void AssertRuns(Snippet snippet, string calls)
    {
        snippet.Build();
        Assert.AreEqual(calls, snippet.Ran);
    }
}
