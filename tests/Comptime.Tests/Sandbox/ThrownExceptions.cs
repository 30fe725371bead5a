using Comptime.Engine.Evaluate.Linux;

namespace Comptime.Tests.Sandbox;

[TestClass]
public sealed class ThrownExceptions
{
    [TestMethod]
    public void MessageNamesTheFileThatWasReadLast()
    {
        using var snippet = new Snippet(
            """
            ThisBuild.Eval(() => Embed.Paths("n/*").Sum(path => int.Parse(Embed.Text(path)))); // CT0004
            ThisBuild.Eval(() => int.Parse(File.ReadAllText("n/a") + File.ReadAllText("n/c"))); // CT0004
            ThisBuild.Eval(() => int.Parse("x")); // CT0004
            """
        )
        {
            ["n/a"] = "1",
            ["n/b"] = "two",
            ["n/c"] = "three",
        };
        var problems = snippet.Expand().Problems.OrderBy(problem => problem.Line);
        var said = problems.Select(problem => problem.Message).ToList();
        Assert.Contains("The last file that it read was 'n/b'.", said[0]);
        Assert.Contains("The last file that it read was 'n/c'.", said[1]);
        Assert.DoesNotContain("last file", said[2]);
        Assert.DoesNotContain("ComptimeSandbox", string.Concat(said));
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public void DeniedNativeCodeNamesTheSettings()
    {
        if (!Landlock.IsAvailable)
        {
            Assert.Inconclusive("Only the kernel denies native code anything.");
        }

        using var snippet = new Snippet(
            """
            using System.Runtime.InteropServices;

            ThisBuild.Eval(() => Native.mkdir("a", 511) == 0 ? 0 : throw new Exception("no folder")); // CT0004
            ThisBuild.Eval(() => // CT0007
                Native.mkdir("b", 511) == 0 ? 0 : throw new System.ComponentModel.Win32Exception());

            static class Native
            {
                [DllImport("libc", SetLastError = true)] public static extern int mkdir(string path, int mode);
            }
            """
        );
        snippet.AssertReported(
            "-p:ComptimeSandbox=off, allow what it needs with ComptimeWritePath",
            "Native code was denied access"
        );
    }
}
