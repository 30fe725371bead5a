using System.Diagnostics;
using System.Text;
using Comptime.Sandbox.Linux;
using Microsoft.Win32.SafeHandles;

namespace Comptime.Sandbox;

/// <summary>The process that runs macros. Its main thread listens to the engine, and another runs the jobs.</summary>
static class Program
{
    /// <summary>Room for deep recursion, and for a value that is nested to the limit.</summary>
    const int StackBytes = 16 << 20;

    const int DebuggerPollMilliseconds = 100;

    /// <param name="args">The handles of the pipes from and to the engine, and then the runtime's options.</param>
    static void Main(string[] args)
    {
        StartupOptions.Apply(icuFiles: args[2], namesAndValues: args[3..]);
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }

        var fromEngine = OpenPipe(args[0], FileAccess.Read);
        var toEngine = OpenPipe(args[1], FileAccess.Write);
        var link = new EngineLink(new MessageChannel(fromEngine, toEngine));

        var jobThread = new Thread(() => Serve(link), StackBytes) { IsBackground = true };
        jobThread.Start();
        link.Listen();

        // The engine has gone, whatever a macro is still doing. Only a kill is sure to stop the macro's threads.
        Process.GetCurrentProcess().Kill();
    }

    static void Serve(EngineLink link)
    {
        SandboxWarmUp.Run(link);
        var setup = link.Receive().Setup!;
        if (setup.IsConfined)
        {
            Seccomp.Apply(setup.Rules);
        }

        UseApartmentOfProgram(setup.Libraries);
        var runner = new JobRunner(setup, link);
        while (setup.WaitsForDebugger && !Debugger.IsAttached)
        {
            Thread.Sleep(DebuggerPollMilliseconds);
        }

        // An empty message says that the sandbox is ready.
        link.Send(new FromSandbox());
        RunJobs(setup.Jobs, runner, link);
    }

    // The controls of WPF and Windows Forms need a single-threaded apartment, as their programs' main thread is.
    static void UseApartmentOfProgram(LibraryFile[] libraries)
    {
        if (OperatingSystem.IsWindows() && Array.Exists(libraries, library => library.Name == "PresentationCore.dll"))
        {
            // A running thread has to leave its apartment before it can enter another.
            Thread.CurrentThread.TrySetApartmentState(ApartmentState.Unknown);
            Thread.CurrentThread.TrySetApartmentState(ApartmentState.STA);
        }
    }

    static void RunJobs(SandboxJob[] jobs, JobRunner runner, EngineLink link)
    {
        foreach (var job in jobs)
        {
            var started = Stopwatch.GetTimestamp();
            var outcome = runner.Run(job);
            link.Send(new FromSandbox(Outcome: outcome, Ticks: Stopwatch.GetElapsedTime(started).Ticks));
            if (outcome.Failure?.Code == DiagnosticCodes.Runaway)
            {
                // The other jobs get a new sandbox.
                return;
            }
        }
    }

    static FileStream OpenPipe(string handleText, FileAccess access)
    {
        var handle = new SafeFileHandle(nint.Parse(handleText, provider: null), ownsHandle: true);
        return new FileStream(handle, access, bufferSize: 0);
    }
}
