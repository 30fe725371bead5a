using System.Diagnostics;
using Comptime.Protocol.Sandboxing;
using Comptime.Protocol.Values;
using CsCheck;

namespace Comptime.Tests.Sandbox;

[TestClass]
public sealed class Runaways
{
    [TestMethod]
    public void OutOfTime()
    {
        using var snippet = new Snippet(
            """
            M.Loop(); // CT0006
            await M.Never(); // CT0006
            M.Asks(); // CT0006

            static class M
            {
                [Comptime] public static int Loop() { while (true) Thread.Sleep(1); }
                [Comptime] public static bool Asks() { while (true) _ = Git.IsAvailable; }
                [Comptime] public static Task Never() => new TaskCompletionSource().Task;
            }
            """
        )
        {
            Settings = new() { TimeoutSeconds = 4 },
        };
        snippet.AssertReported("ComptimeTimeout");
        Assert.Contains(message => message.IsUrgent && message.Text.Contains("'Loop'"), snippet.Log);
    }

    [TestMethod]
    public void EachFailsAtItsOwnCall()
    {
        using var snippet = new Snippet(
            """
            ThisBuild.Eval(() => "before");
            M.Recurse(0); // CT0006
            ThisBuild.Eval(() => "between");
            M.Exit(); // CT0006
            M.Hog(); // CT0006
            ThisBuild.Warn("still evaluated"); // CT0010

            static class M
            {
                [Comptime] public static int Recurse(int n) => Recurse(n + 1) + 1;
                [Comptime] public static void Exit() => Environment.Exit(0);
                [Comptime] public static void Hog()
                {
                    var held = new List<byte[]>();
                    while (true) held.Add(new byte[1 << 20]);
                }
            }
            """
        )
        {
            Settings = new() { MemoryLimitMiB = 128 },
        };
        snippet.AssertReported("ComptimeMemoryLimit", "Environment.Exit", "stack");
    }

    [TestMethod]
    public void UntidyMacro()
    {
        using var snippet = new Snippet(
            """
            Show(ThisBuild.Eval(() =>
            {
                Console.WriteLine("Program.cs(1,1): error CS0001: not a real one");
                Console.Error.Write(new string('x', 5 << 20));
                new Thread(() => Thread.Sleep(-1)).Start();
                return Console.ReadLine() ?? "no input";
            }));
            """
        );
        snippet.AssertShown("no input");
        var log = string.Join('\n', snippet.Log.Select(message => message.Text));
        Assert.Contains("error CS0001 - not a real one", log);
        Assert.IsLessThan(20_000, log.Length);
    }

    [TestMethod]
    public async Task CancelledBuildLeavesNoMacroRunning()
    {
        using var snippet = new Snippet(
            """
            ThisBuild.Eval(() =>
            {
                File.WriteAllText("out/id.txt", $"{Environment.ProcessId}");
                File.Create("out/ready");
                Thread.Sleep(-1);
                return 0;
            });
            """
        )
        {
            ["out/id.txt"] = "",
        };
        snippet.Settings = new() { WritePaths = [snippet.PathOf("out")] };
        using var cancellation = new CancellationTokenSource();
        var build = Task.Run(() => snippet.Expand(cancellation.Token), CancellationToken.None);
        Assert.IsTrue(SpinWait.SpinUntil(() => File.Exists(snippet.PathOf("out/ready")), TimeSpan.FromMinutes(1)));

        using var sandbox = Process.GetProcessById(int.Parse(snippet["out/id.txt"], null));
        await cancellation.CancelAsync();
        await Assert.ThrowsAsync<OperationCanceledException>(() => build);
        Assert.IsTrue(sandbox.WaitForExit(TimeSpan.FromMinutes(1)));
    }

    [TestMethod]
    public void DebuggerIsWaitedFor()
    {
        using var snippet = new Snippet("Show(ThisBuild.Version);") { Settings = new() { WaitsForDebugger = true } };
        using var cancellation = new CancellationTokenSource();
        var announced = "";
        void OnMessage(EngineMessage message)
        {
            announced = message.Text;
            cancellation.CancelAfter(TimeSpan.FromSeconds(1));
        }

        Assert.Throws<OperationCanceledException>(() =>
            snippet.Pipeline.Run(snippet.Request, OnMessage, cancellation.Token)
        );
        Assert.MatchesRegex(@"attach to process \d+", announced);
    }

    [TestMethod]
    public void FaultsOfParallelWorkKeepTheirCause()
    {
        var faults = new AggregateException(new IOException("The disk is full."), new IOException("So it is."));
        var problem = Engine.Pipeline.Fault(faults);
        Assert.StartsWith("Comptime could not use a file: The disk is full.", problem.Message);
    }

    [TestMethod]
    public void DamagedMessageIsRefusedAndNeverThrowsAnythingElse()
    {
        var number = new TypeName("System.Int32", "", [], 0, []);
        var value = new EncodedValue(
            [new(ValueOpCode.Scalar, number, "", [new(number, TypeCode.Int32)], [])],
            new byte[8],
            IsReadOnly: true
        );
        var bytes = WireFormat.Encode(new FromSandbox(Outcome: new() { Value = value }));
        var oneChange = Gen.Select(Gen.Int[0, bytes.Length - 1], Gen.Byte);
        var changes = oneChange.Array[3000].Generate(new PCG(1, 1), null, out _);
        var accepted = 0;
        foreach (var (position, replacement) in changes)
        {
            var damaged = bytes.ToArray();
            damaged[position] = replacement;
            if (HoldsWellFormedValue(damaged))
            {
                accepted++;
            }
        }

        Assert.IsInRange(1, changes.Length - 1, accepted);
    }

    static bool HoldsWellFormedValue(byte[] message)
    {
        try
        {
            var value = WireFormat.Decode<FromSandbox>(message).Outcome?.Value;
            return value is not null && InstructionReader.IsWellFormed(value);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
