using System.Diagnostics;

namespace Comptime.Engine.Evaluate;

/// <summary>Runs jobs in one sandbox. It keeps the limits on time and memory, and trusts nothing that comes back.</summary>
sealed class Warden(Host host) : IDisposable
{
    /// <summary>What the runtime itself needs beside the heap.</summary>
    const long RuntimeBytes = 192 << 20;

    static readonly TimeSpan Patience = TimeSpan.FromSeconds(3),
        StartLimit = TimeSpan.FromMinutes(2),
        Tick = TimeSpan.FromMilliseconds(50);

    SandboxProcess? sandbox = Spares.Take(host.Launch);
    bool isSetUp;

    Settings Settings => host.Request.Settings;

    string OutOfMemory =>
        $"used more than {Settings.MemoryLimitMiB} MiB. Make it use less, or raise <ComptimeMemoryLimit> (MiB) in the project file.";

    /// <summary>Runs a job. After one that ran away, the next gets a new sandbox.</summary>
    public Outcome Run(Setup setup, Job job, string macro)
    {
        sandbox ??= new(host.Launch);
        if (!isSetUp)
        {
            SetUp(sandbox, setup);
        }

        var (questions, started) = (new Questions(host), Stopwatch.StartNew());
        for (sandbox.Send(new(Job: job)); ;)
        {
            var (dispatch, trouble) = Wait(sandbox, started, TimeSpan.FromSeconds(Settings.TimeoutSeconds), macro);
            if (dispatch?.Question is { } question)
            {
                sandbox.Send(new(Answer: questions.Answer(question)));
                continue;
            }

            trouble ??= "disturbed the sandbox's channel. Leave handles that it did not open alone.";
            var outcome =
                (dispatch?.Outcome is { } sent ? questions.Complete(sent) : null)
                ?? new() { Failure = new(Codes.Runaway, $"'{macro}' {trouble}"), Freshness = Freshness.Unknown };
            if (outcome.Failure?.Code == Codes.Runaway)
            {
                Dispose();
            }

            return outcome;
        }
    }

    public void Dispose()
    {
        if (sandbox is { } used)
        {
            used.Process.Kill(entireProcessTree: Settings.AllowsProcesses || host.Rules.AreLifted);
            host.Consoles.Add(used.Console);
            used.Dispose();
        }

        (sandbox, isSetUp) = (null, false);
    }

    void SetUp(SandboxProcess fresh, Setup setup)
    {
        fresh.Send(new(setup));
        if (Settings.Debugs)
        {
            host.Notify(new($"Comptime: waiting for a debugger to attach to process {fresh.Process.Id}.", IsUrgent: true));
        }

        isSetUp = Wait(fresh, Stopwatch.StartNew(), StartLimit, null).Dispatch is not null;
        if (!isSetUp)
        {
            throw new InvalidOperationException(
                $"The sandbox did not start. It printed: {fresh.Console.Drain().FirstOrDefault(fresh.Console.Crash())}. "
                    + "If it is short of memory, raise <ComptimeMemoryLimit>."
            );
        }
    }

    (Dispatch? Dispatch, string? Trouble) Wait(SandboxProcess running, Stopwatch started, TimeSpan limit, string? macro)
    {
        for (var isAnnounced = macro is null; ;)
        {
            // A program that the macro started can hold the pipe open after the sandbox has gone.
            if (
                running.Inbox.TryTake(out var dispatch, (int)Tick.TotalMilliseconds, host.Cancellation)
                || running.Inbox.IsCompleted
                || running.Process.HasExited
            )
            {
                return (dispatch, dispatch is null && running.Process.WaitForExit(Patience) ? Ending(running) : null);
            }

            if (started.Elapsed > limit && !Settings.Debugs)
            {
                return (
                    null,
                    $"did not finish in {Settings.TimeoutSeconds} s. "
                        + "Look for an endless loop or a task that never ends, or raise <ComptimeTimeout> (seconds) in the project file."
                );
            }

            if (running.UsedMemory() > ((long)Settings.MemoryLimitMiB << 20) + RuntimeBytes)
            {
                return (null, OutOfMemory);
            }

            if (!isAnnounced && (isAnnounced = started.Elapsed > Patience))
            {
                host.Notify(new($"Comptime: waiting for the macro '{macro}'…", IsUrgent: true));
            }
        }
    }

    string Ending(SandboxProcess ended) =>
        ended.Console.Crash() switch
        {
            "" => $"ended the sandbox with exit code {ended.Process.ExitCode}. Return a value or throw, instead of calling Environment.Exit.",
            var crash when crash.StartsWith("Stack overflow", StringComparison.Ordinal) => "overflowed the stack. Look for endless recursion.",
            var crash when crash.StartsWith("Out of memory", StringComparison.Ordinal) => OutOfMemory,
            var crash => $"crashed the sandbox, or a thread that an earlier macro left behind did: {crash}",
        };
}
