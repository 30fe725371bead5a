using System.Diagnostics;
using Comptime.Sandbox.Linux;
using Microsoft.Win32.SafeHandles;

namespace Comptime.Sandbox;

static class Program
{
    /// <summary>Room for deep recursion, and for a value that is nested to the limit.</summary>
    const int StackBytes = 16 << 20;

    /// <param name="args">The handles of the pipes from and to the engine.</param>
    static void Main(string[] args)
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }

        var link = new EngineLink(new(Open(args[0], FileAccess.Read), Open(args[1], FileAccess.Write)));
        new Thread(() => Work(link), StackBytes) { IsBackground = true }.Start();
        link.Listen();

        // The engine has gone, whatever a macro is still doing. Only a kill is sure to stop the threads that it started.
        Process.GetCurrentProcess().Kill();
    }

    static void Work(EngineLink link)
    {
        SandboxWarmUp.Run(link);
        var setup = link.Receive().Setup!;
        if (setup.IsConfined)
        {
            Seccomp.Apply(setup.Rules);
        }

        var runner = new JobRunner(setup, link);
        while (setup.WaitsForDebugger && !Debugger.IsAttached)
        {
            Thread.Sleep(100);
        }

        link.Send(new());
        foreach (var job in setup.Jobs)
        {
            var started = Stopwatch.GetTimestamp();
            var outcome = runner.Run(job);
            link.Send(new(Outcome: outcome, Ticks: Stopwatch.GetElapsedTime(started).Ticks));
            if (outcome.Failure?.Code == DiagnosticCodes.Runaway)
            {
                break; // The other jobs get a new sandbox.
            }
        }
    }

    static FileStream Open(string handle, FileAccess access) =>
        new(new SafeFileHandle(nint.Parse(handle, null), ownsHandle: true), access, bufferSize: 0);
}
