using System.Text.Json;
using Comptime.Engine.Output;

namespace Comptime.Tests.Tooling;

/// <summary>What <c>comptime explain</c> says about a macro that cannot be cached.</summary>
[TestClass]
public sealed class Advice
{
    [TestMethod]
    public void FirstBuildNamesTheCallAndTheWayOut()
    {
        // The rules deny the first four before they reach anything.
        using var snippet = new Snippet(
            """
            using System.Diagnostics;
            Show(ThisBuild.Eval(() => Try(() => new System.Net.Http.HttpClient().GetStringAsync(""))));
            Show(ThisBuild.Eval(() => Try(() => Process.Start(new ProcessStartInfo("")))));
            Show(ThisBuild.Eval(() => Try(() => File.WriteAllText("out.txt", ""))));
            Show(ThisBuild.Eval(() => Try(() => File.ReadAllText("../outside.txt"))));
            Show(ThisBuild.Eval(() => Try(() => Native.Missing())));
            Show(ThisBuild.Eval(() => Guid.NewGuid()));
            Show(ThisBuild.Eval(() => State.Count += Environment.ProcessId));
            Show(ThisBuild.Eval(() => State.Count));
            Show(ThisBuild.Eval(() => { ThisBuild.AssumeInputs(); return Try(() => Process.Start("")); }));
            Show(ThisBuild.Eval(() => { ThisBuild.AssumeInputs(); return Try(Native.Missing) | Try(Save); }));

            static void Save() => File.WriteAllText("out.txt", "");

            static bool Try(Action action)
            {
                try { action(); return true; }
                catch (Exception) { return false; }
            }

            static class State { public static int Count; }
            static class Native
            {
                [System.Runtime.InteropServices.DllImport("missing")] public static extern void Missing();
            }
            """
        );
        snippet.Build();

        var calls = snippet.Calls;
        AssertSays(calls[0], "HttpClient.GetStringAsync", "ThisBuild.Snapshot");
        AssertSays(calls[1], "Process.Start", "program reads with ThisBuild.AssumeInputs");
        AssertSays(calls[2], "File.WriteAllText", "ThisBuild.WriteFile");
        AssertSays(calls[3], "a denied read", "ComptimeReadPath");
        AssertSays(calls[4], "Native.Missing", "ThisBuild.AssumeInputs");
        AssertSays(calls[5], "Guid.NewGuid", "never causes a compilation");
        AssertSays(calls[7], "Environment.ProcessId, in a macro that shares", "every build");
        Assert.AreEqual("", calls[8].Cause + calls[8].Advice);
        AssertSays(calls[9], "File.WriteAllText", "ThisBuild.WriteFile");
    }

    [TestMethod]
    public void ReportOfTheFirstReleaseHasNoAdvice()
    {
        var call = JsonSerializer.Deserialize<BuildReport.Call>("""{ "Code": "F()", "Reason": "it is new" }""")!;
        Assert.AreEqual("", call.Cause);
        Assert.AreEqual("", call.Advice);
    }

    static void AssertSays(BuildReport.Call call, string cause, string advice)
    {
        Assert.StartsWith(cause, call.Cause);
        Assert.Contains(advice, call.Advice);
    }
}
