using System.Net;
using System.Net.Sockets;
using Comptime.Engine.Evaluate.Linux;

namespace Comptime.Tests.Sandbox;

/// <summary>Each rule holds with the kernel and without. All files and servers are the test's own.</summary>
[TestClass]
public sealed class Rules
{
    [TestMethod]
    [DataRow("Auto")]
    [DataRow("Portable")]
    public void ReadingOutsideTheProject(string mode)
    {
        using var snippet = Denied(
            mode,
            """
            File.ReadAllText("../outside/a.xml")
            File.ReadAllTextAsync("sub/../../outside/a.xml").Result
            new StreamReader("../outside/a.xml").ReadToEnd()
            new FileInfo("../outside/a.xml").OpenRead().Length
            File.Open("../outside/a.xml", FileMode.Open, FileAccess.Read, FileShare.Read).Length
            new[] { "../outside/a.xml" }.Select(File.ReadAllBytes).Count(bytes => bytes.Length > 0)
            Directory.GetFiles("../outside").Length
            new DirectoryInfo(".").Parent!.GetDirectories("outside/*").Length
            System.Xml.Linq.XDocument.Load("../outside/a.xml").ToString()
            Embed.Text("../outside/a.xml")
            Embed.Paths("../outside/*").Count
            ThisBuild.Script<int>("../outside/b.csx")
            """
        );
        snippet["../outside/a.xml"] = "<a/>";
        snippet["../outside/b.csx"] = "return 1;";
        snippet.AssertReported("""<ComptimeReadPath Include="../outside/a.xml" />""");

        snippet.Settings = snippet.Settings with { ReadPaths = [snippet.PathOf("../outside")] };
        snippet.Build();
    }

    [TestMethod]
    [DataRow("Auto")]
    [DataRow("Portable")]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public void LinkThatLeadsOutside(string mode)
    {
        using var snippet = Denied(mode, """File.ReadAllText("link/a.txt")""");
        snippet["../outside/a.txt"] = "";
        Directory.CreateSymbolicLink(snippet.PathOf("link"), "../outside");
        snippet.AssertReported("../outside/a.txt");
    }

    [TestMethod]
    [DataRow("Auto")]
    [DataRow("Portable")]
    public void Writing(string mode)
    {
        using var snippet = Denied(
            mode,
            """
            { Directory.CreateDirectory("out/deep"); }
            { File.WriteAllText("out/a.txt", ""); }
            { using var writer = new StreamWriter("out/b.txt"); }
            { File.Copy("Program.cs", "out/c.txt"); }
            { File.Move("out/c.txt", "out/d.txt"); }
            { new FileInfo("out/a.txt").Delete(); }
            { ThisBuild.WriteFile("out/e.txt", ""); }
            """.Replace("; }", "; return 0; }")
        );
        snippet.AssertReported("ComptimeWritePath");
        Assert.IsFalse(Path.Exists(snippet.PathOf("out")));

        snippet.Settings = snippet.Settings with { WritePaths = [snippet.PathOf("out")] };
        snippet.Build();
        var written = new DirectoryInfo(snippet.PathOf("out")).GetFiles();
        Lines.AssertEqual(["b.txt", "d.txt", "e.txt"], written.Select(file => file.Name).Order());
    }

    [TestMethod]
    [DataRow("Auto")]
    [DataRow("Portable")]
    public void NetworkAndProcesses(string mode)
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var port = ((IPEndPoint)server.LocalEndpoint).Port;
        using var snippet = Denied(
            mode,
            $$"""
            new System.Net.Sockets.TcpClient("localhost", {{port}}).Connected
            System.Diagnostics.Process.Start("git", "--version").WaitForExit(60_000)
            """
        );
        snippet.AssertReported("<ComptimeAllow>Network</ComptimeAllow>", "<ComptimeAllow>Process</ComptimeAllow>");
        Assert.IsFalse(server.Pending());

        snippet.Settings = snippet.Settings with { AllowsNetwork = true, AllowsProcesses = true };
        snippet.AssertShown("True", "True");
    }

    [TestMethod]
    [DataRow("Auto")]
    [DataRow("Portable")]
    public void DenialThatIsCaught(string mode)
    {
        using var snippet = new Snippet(
            """
            Show(ThisBuild.Eval(() =>
            {
                try { return File.ReadAllText("../a.txt"); }
                catch (UnauthorizedAccessException) { return "denied"; }
            }));
            """
        );
        snippet.Settings = new() { Sandbox = Enum.Parse<SandboxMode>(mode) };
        snippet["../a.txt"] = "read";
        snippet.AssertShown("denied");
        snippet.Settings = new() { Sandbox = SandboxMode.Off };
        snippet.AssertShown("read");
    }

    [TestMethod]
    public void KernelHoldsReflectionAndNativeCode()
    {
        using var snippet = new Snippet(
            """
            using System.Runtime.InteropServices;
            using System.Security.Cryptography;

            Show(ThisBuild.Eval(() => Native.open("../a.txt", 0)));
            Show(ThisBuild.Eval(() => Native.chmod("Program.cs", 0)));
            Show(ThisBuild.Eval(() => Native.socket(2, 2, 0)));
            Show(ThisBuild.Eval(() => SHA256.HashData([]).Length + TimeZoneInfo.FindSystemTimeZoneById("UTC").Id));

            static class Native
            {
                [DllImport("libc")] public static extern int open(string path, int flags);
                [DllImport("libc")] public static extern int chmod(string path, int mode);
                [DllImport("libc")] public static extern int socket(int family, int type, int protocol);
            }
            """
        )
        {
            ["../a.txt"] = "",
            Settings = new() { Sandbox = SandboxMode.Required },
        };
        if (!Landlock.IsAvailable)
        {
            Assert.Contains("'required'", snippet.Expand().Problems.Single().Message);
            return;
        }

        snippet.AssertShown("-1", "-1", "-1", "32UTC");
        snippet["Program.cs"] =
            """ThisBuild.Eval(() => typeof(File).GetMethod("ReadAllBytes")!.Invoke(null, ["../a.txt"])); // CT0007""";
        snippet.AssertReported("ComptimeReadPath");

        snippet["out/a.txt"] = "";
        snippet.Settings = new() { WritePaths = [snippet.PathOf("out")] };
        snippet["Program.cs"] = """ThisBuild.Eval(() => { Directory.Delete("out", true); return 0; }); // CT0007""";
        snippet.AssertReported("the folder above it");
    }

    /// <summary>A program with one macro call for each line of lambda bodies. Each expects to be denied.</summary>
    static Snippet Denied(string mode, string bodies)
    {
        var lines = bodies.ReplaceLineEndings("\n").Split('\n');
        var calls = lines.Select(body => $"Show(ThisBuild.Eval(() => {body})); // CT0007\n");
        return new Snippet(string.Concat(calls)) { Settings = new() { Sandbox = Enum.Parse<SandboxMode>(mode) } };
    }
}
