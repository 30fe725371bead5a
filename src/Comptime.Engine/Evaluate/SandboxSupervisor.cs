using System.Diagnostics;

namespace Comptime.Engine.Evaluate;

/// <summary>Runs jobs in one sandbox. It keeps the limits on time and memory, and trusts nothing that comes back.</summary>
sealed class SandboxSupervisor(EvaluationContext context) : IDisposable
{
    /// <summary>What the runtime itself needs beside the heap.</summary>
    const long RuntimeBytes = 192 << 20;

    static readonly TimeSpan Patience = TimeSpan.FromSeconds(3),
        StartLimit = TimeSpan.FromMinutes(2),
        Tick = TimeSpan.FromMilliseconds(50);

    SandboxProcess? sandbox = context.Sandboxes.Take(context.Launch);
    bool isSetUp,
        isPastMemoryLimit;

    ComptimeSettings Settings => context.Settings;

    string OutOfMemory =>
        $"used more than {Settings.MemoryLimitMiB} MiB. Make it use less, or raise <ComptimeMemoryLimit> (MiB) in the project file.";

    /// <summary>Gives the outcome of a setup's next job, and how long it ran. After one that ran away, the rest get a new sandbox.</summary>
    public (JobOutcome Outcome, TimeSpan Time) Await(SandboxSetup setup, int job, string macro)
    {
        sandbox ??= new(context.Launch);
        var requests = new SandboxRequestHandler(context);
        if (!isSetUp)
        {
            SetUp(sandbox, setup with { Jobs = setup.Jobs[job..] }, requests);
        }

        var started = Stopwatch.GetTimestamp();
        var (message, trouble) = Wait(sandbox, requests, TimeSpan.FromSeconds(Settings.TimeoutSeconds), macro);
        var time = message is null ? Stopwatch.GetElapsedTime(started) : new(message.Ticks);
        trouble ??= "disturbed the sandbox's channel. Leave handles that it did not open alone.";
        var outcome = (message?.Outcome is { } sent ? requests.Complete(sent) : null)
            ?? new() { Failure = new(DiagnosticCodes.Runaway, $"'{macro}' {trouble}"), Freshness = Freshness.Unknown };
        if (outcome.Failure?.Code == DiagnosticCodes.Runaway)
        {
            Dispose();
        }

        return (outcome, time);
    }

    public void Dispose()
    {
        if (sandbox is { } used)
        {
            Kill(used);
            context.Consoles.Add(used.Console);
            used.Dispose();
        }

        (sandbox, isSetUp, isPastMemoryLimit) = (null, false, false);
    }

    void Kill(SandboxProcess running) =>
        running.Process.Kill(entireProcessTree: Settings.AllowsProcesses || context.Rules.AreLifted);

    void SetUp(SandboxProcess fresh, SandboxSetup setup, SandboxRequestHandler requests)
    {
        fresh.Send(new(setup));
        if (Settings.WaitsForDebugger)
        {
            context.Notify(
                new($"Comptime: waiting for a debugger to attach to process {fresh.Process.Id}.", IsUrgent: true)
            );
        }

        isSetUp = Wait(fresh, requests, StartLimit, null).Dispatch is not null;
        if (!isSetUp)
        {
            throw new InvalidOperationException(
                $"The sandbox did not start. It printed: {fresh.Console.Drain().FirstOrDefault(fresh.Console.Crash())}. "
                    + "If it is short of memory, raise <ComptimeMemoryLimit>."
            );
        }
    }

    /// <summary>Answers questions until something else comes. The limits hold meanwhile.</summary>
    (FromSandbox? Dispatch, string? Trouble) Wait(
        SandboxProcess running,
        SandboxRequestHandler requests,
        TimeSpan limit,
        string? macro
    )
    {
        var started = Stopwatch.StartNew();
        for (var isAnnounced = macro is null; ; )
        {
            // The outcomes of earlier jobs may be on their way when the sandbox ends, and a program that it started can hold the pipe open.
            var hasEnded = running.Process.HasExited;
            var wait = hasEnded ? Patience : Tick;
            if (
                running.Inbox.TryTake(out var message, (int)wait.TotalMilliseconds, context.Cancellation)
                && message.Question is { } question
            )
            {
                running.Send(new(Answer: requests.Answer(question)));
            }
            else if (message is not null || running.Inbox.IsCompleted || hasEnded)
            {
                return (message, message is null && running.Process.WaitForExit(Patience) ? Ending(running) : null);
            }

            if (started.Elapsed > limit && !Settings.WaitsForDebugger)
            {
                return (
                    null,
                    $"did not finish in {Settings.TimeoutSeconds} s. "
                        + "Look for an endless loop or a task that never ends, or raise <ComptimeTimeout> (seconds) in the project file."
                );
            }

            // The job at fault is the first that sends no outcome.
            if (running.UsedMemory() > ((long)Settings.MemoryLimitMiB << 20) + RuntimeBytes)
            {
                isPastMemoryLimit = true;
                Kill(running);
            }

            if (!isAnnounced && (isAnnounced = started.Elapsed > Patience))
            {
                context.Notify(new($"Comptime: waiting for the macro '{macro}'…", IsUrgent: true));
            }
        }
    }

    string Ending(SandboxProcess ended) =>
        ended.Console.Crash() switch
        {
            _ when isPastMemoryLimit => OutOfMemory,
            "" =>
                $"ended the sandbox with exit code {ended.Process.ExitCode}. Return a value or throw, instead of calling Environment.Exit.",
            var crash when crash.StartsWith("Stack overflow", StringComparison.Ordinal) =>
                "overflowed the stack. Look for endless recursion.",
            var crash when crash.StartsWith("Out of memory", StringComparison.Ordinal) => OutOfMemory,
            var crash => $"crashed the sandbox, or a thread that an earlier macro left behind did: {crash}",
        };
}
