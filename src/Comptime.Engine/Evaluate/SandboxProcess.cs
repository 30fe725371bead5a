using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO.Pipes;
using Comptime.Engine.Load;

namespace Comptime.Engine.Evaluate;

/// <summary>One sandbox, from the engine's side: it keeps the limits on time and memory, and trusts nothing that comes back.</summary>
sealed class SandboxProcess : IDisposable
{
    static readonly TimeSpan Patience = TimeSpan.FromSeconds(3), StartLimit = TimeSpan.FromMinutes(2), Tick = TimeSpan.FromMilliseconds(50);

    /// <summary>What the runtime itself needs beside the heap.</summary>
    const long RuntimeBytes = 192 << 20;

    readonly Host host;
    readonly AnonymousPipeServerStream orders, dispatches;
    readonly Channel channel;
    readonly Process process;
    readonly ConsoleLog console;
    readonly BlockingCollection<Dispatch> inbox = new(boundedCapacity: 1);
    readonly CancellationTokenSource ending = new();
    bool isSetUp;

    public SandboxProcess(Host host)
    {
        this.host = host;
        lock (ChildProcess.Starting)
        {
            (orders, dispatches) = (new(PipeDirection.Out, HandleInheritability.Inheritable), new(PipeDirection.In, HandleInheritability.Inheritable));
            var start = StartInfo(orders.GetClientHandleAsString(), dispatches.GetClientHandleAsString());
            try
            {
                process = host.IsConfined ? Linux.Landlock.Start(start, host.Rules) : Process.Start(start)!;
            }
            finally
            {
                orders.DisposeLocalCopyOfClientHandle();
                dispatches.DisposeLocalCopyOfClientHandle();
            }
        }

        process.StandardInput.Close();
        (channel, console) = (new(dispatches, orders), new(process));
        new Thread(Listen) { IsBackground = true }.Start();
    }

    public bool IsAlive { get; private set; } = true;

    Settings Settings => host.Request.Settings;

    public Outcome Run(Setup setup, Job job, string macro)
    {
        if (!isSetUp)
        {
            SetUp(setup);
        }

        var (questions, started) = (new Questions(host), Stopwatch.StartNew());
        var limit = Settings.Debugs ? TimeSpan.MaxValue : TimeSpan.FromSeconds(Settings.TimeoutSeconds);
        for (Send(new(Job: job)); ;)
        {
            var (dispatch, trouble) = Wait(started, limit, macro);
            if (dispatch?.Question is { } question)
            {
                Send(new(Answer: questions.Answer(question)));
                continue;
            }

            var outcome = dispatch?.Outcome is { } sent ? questions.Complete(sent) : null;
            IsAlive = outcome is { Failure: null or { Code: not Codes.Runaway } };
            return outcome ?? new() { Failure = new(Codes.Runaway, $"'{macro}' {trouble ?? "disturbed the sandbox's channel. Leave handles that it did not open alone."}"), Freshness = Freshness.Unknown };
        }
    }

    public void Dispose()
    {
        if (ending.IsCancellationRequested)
        {
            return;
        }

        ending.Cancel();
        process.Kill(entireProcessTree: Settings.AllowsProcesses || host.Rules.AreLifted);
        console.Drain().ForEach(line => host.Notify(new(line)));
        orders.Dispose();
        process.Dispose();
    }

    void SetUp(Setup setup)
    {
        Send(new(setup));
        if (Settings.Debugs)
        {
            host.Notify(new($"Comptime: waiting for a debugger to attach to process {process.Id}.", IsUrgent: true));
        }

        isSetUp = Wait(Stopwatch.StartNew(), Settings.Debugs ? TimeSpan.MaxValue : StartLimit, null).Dispatch is not null;
        if (!isSetUp)
        {
            throw new InvalidOperationException($"The sandbox did not start. It printed: {console.Drain().FirstOrDefault("nothing")}. If it is short of memory, raise <ComptimeMemoryLimit>.");
        }
    }

    (Dispatch? Dispatch, string? Trouble) Wait(Stopwatch started, TimeSpan limit, string? macro)
    {
        for (var isAnnounced = macro is null; ;)
        {
            // A program that the macro started can hold the pipe open after the sandbox has gone.
            if (inbox.TryTake(out var dispatch, (int)Tick.TotalMilliseconds, host.Cancellation) || inbox.IsCompleted || process.HasExited)
            {
                return (dispatch, dispatch is null && process.WaitForExit(Patience) ? Ending() : null);
            }

            if (started.Elapsed > limit)
            {
                return (null, $"did not finish in {Settings.TimeoutSeconds} s. Look for an endless loop or a task that never ends, or raise <ComptimeTimeout> (seconds) in the project file.");
            }

            if (UsedMemory() > ((long)Settings.MemoryLimitMiB << 20) + RuntimeBytes)
            {
                return (null, OutOfMemory);
            }

            if (!isAnnounced && (isAnnounced = started.Elapsed > Patience))
            {
                host.Notify(new($"Comptime: waiting for the macro '{macro}'…", IsUrgent: true));
            }
        }
    }

    string OutOfMemory => $"used more than {Settings.MemoryLimitMiB} MiB. Make it use less, or raise <ComptimeMemoryLimit> (MiB) in the project file.";

    string Ending() => console.Crash() switch
    {
        "" => $"ended the sandbox with exit code {process.ExitCode}. Return a value or throw, instead of calling Environment.Exit.",
        var crash when crash.StartsWith("Stack overflow", StringComparison.Ordinal) => "overflowed the stack. Look for endless recursion.",
        var crash when crash.StartsWith("Out of memory", StringComparison.Ordinal) => OutOfMemory,
        var crash => $"crashed the sandbox, or a thread that an earlier macro left behind did: {crash}",
    };

    long UsedMemory()
    {
        try
        {
            process.Refresh();
            return process.WorkingSet64;
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return 0; // It has just ended.
        }
    }

    // On another thread, because a sandbox that has stopped reading would block the sender past every limit.
    void Send(Order order) => Task.Run(() => channel.Send(order));

    void Listen()
    {
        try
        {
            while (channel.Receive<Dispatch>() is { } dispatch)
            {
                inbox.Add(dispatch, ending.Token);
            }
        }
        catch (Exception error) when (error is InvalidDataException or OperationCanceledException)
        {
            // Whoever waits learns from the closed inbox that nothing more will come.
        }
        finally
        {
            inbox.CompleteAdding();
            dispatches.Dispose();
        }
    }

    ProcessStartInfo StartInfo(string input, string output)
    {
        var start = host.Request.Values.Child(host.Request.DotnetPath, host.Request.ProjectDirectory, "exec", Installation.SandboxPath, input, output);
        start.Environment[RuntimeKnobs.HeapLimit] = $"{(long)Settings.MemoryLimitMiB << 20:x}";
        start.Environment[RuntimeKnobs.Diagnostics] = Settings.Debugs ? "1" : "0";
        start.Environment[RuntimeKnobs.WriteXorExecute] = "0";
        start.Environment.Remove(RuntimeKnobs.StartupHooks);
        return start;
    }
}
