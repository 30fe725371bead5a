namespace Comptime.Tests.Sandbox;

/// <summary>What macros print goes into the build's log, and the runtime's report of a crash does not.</summary>
[TestClass]
public sealed class ConsoleOutput
{
    [TestMethod]
    public void WordsOfACrashAreLoggedIfAMacroPrintsThem()
    {
        using var snippet = new Snippet(
            """
            Show(Talk());

            [Comptime] static int Talk()
            {
                Console.WriteLine("Fatal errors: 0");
                Console.WriteLine("done");
                return 1;
            }
            """
        );
        snippet.AssertShown("1");
        Lines.AssertEqual(["macro> Fatal errors: 0", "macro> done"], Printed(snippet));
    }

    [TestMethod]
    public void TheReportOfARealCrashIsLeftOut()
    {
        using var snippet = new Snippet(
            """
            Show(Sink(0)); // CT0006

            [Comptime] static int Sink(int depth) => Sink(depth + 1) + 1;
            """
        );
        snippet.AssertReported("overflowed the stack");
        Lines.AssertEqual([], Printed(snippet));
    }

    static IEnumerable<string> Printed(Snippet snippet) =>
        snippet.Log.Select(message => message.Text).Where(text => text.StartsWith("macro> ", StringComparison.Ordinal));
}
