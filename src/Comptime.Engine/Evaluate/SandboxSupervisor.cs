using System.Diagnostics;
using Comptime.Engine.Describe;

namespace Comptime.Engine.Evaluate;

/// <summary>How a job ended, and how long it ran.</summary>
sealed record FinishedJob(JobOutcome Outcome, TimeSpan Time);

/// <summary>
/// Runs the jobs of one batch in a sandbox. It keeps the limits on time and memory, and trusts nothing that comes back.
/// A job that hangs or ends the sandbox is a runaway: it fails, and the jobs after it get a new sandbox.
/// </summary>
sealed class SandboxSupervisor : IDisposable
{
    /// <summary>What the runtime itself needs beside the heap.</summary>
    const long RuntimeOverheadBytes = 192 << 20;

    static readonly TimeSpan StartTimeout = TimeSpan.FromMinutes(2);

    /// <summary>How often the limits are checked while the sandbox is silent.</summary>
    static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(50);

    /// <summary>How long a sandbox that is ending gets to deliver its last messages, and to exit.</summary>
    static readonly TimeSpan ExitTimeout = TimeSpan.FromSeconds(3);

    /// <summary>How long a macro runs before the user is told that the build waits for it.</summary>
    static readonly TimeSpan SlowMacroTime = TimeSpan.FromSeconds(3);

    readonly EvaluationContext context;
    readonly SandboxLaunch launch;
    readonly ModelTable model;
    SandboxProcess? currentSandbox;
    bool isSetUp;
    bool wasKilledForMemory;

    /// <summary>Takes a sandbox at once, so that it starts up while the caller prepares the jobs.</summary>
    public SandboxSupervisor(EvaluationContext context, SandboxLaunch launch, ModelTable model)
    {
        this.context = context;
        this.launch = launch;
        this.model = model;
        Snapshots = context.Snapshots;
        currentSandbox = context.Sandboxes.Take(launch);
    }

    /// <summary>Whether what the jobs print goes into the build's log.</summary>
    public bool LogsConsole { get; init; } = true;

    /// <summary>Where the jobs get their snapshots.</summary>
    public SnapshotStore Snapshots { get; init; }

    ComptimeSettings Settings => context.Settings;

    /// <summary>Waits for a job to end. Call it once for each job of the setup, in order.</summary>
    public FinishedJob WaitForJob(SandboxSetup setup, int jobIndex, string macroName)
    {
        currentSandbox ??= new SandboxProcess(launch);
        var requests = CreateRequestHandler();
        using var snapshots = new SnapshotRequestHandler(Snapshots, context.Cancellation);
        if (!isSetUp)
        {
            SetUp(currentSandbox, setup with { Jobs = setup.Jobs[jobIndex..] }, requests, snapshots);
            isSetUp = true;
        }

        var clock = Stopwatch.StartNew();
        var timeout = TimeSpan.FromSeconds(Settings.TimeoutSeconds);
        var reply = WaitForReply(currentSandbox, requests, snapshots, timeout, macroName);
        var time = reply.Message is null ? clock.Elapsed : TimeSpan.FromTicks(reply.Message.Ticks);
        var outcome = OutcomeOf(reply, requests, macroName);
        if (outcome.Failure?.Code == DiagnosticCodes.Runaway)
        {
            StopSandbox();
        }

        return new FinishedJob(snapshots.Complete(outcome), time);
    }

    /// <summary>Ends the sandbox. A job that is waited for after this gets a new one.</summary>
    public void StopSandbox()
    {
        if (currentSandbox is null)
        {
            return;
        }

        Kill(currentSandbox);
        if (LogsConsole)
        {
            context.LogWhenFinished(currentSandbox.Console);
        }

        currentSandbox.Dispose();
        currentSandbox = null;
        isSetUp = false;
        wasKilledForMemory = false;
    }

    public void Dispose() => StopSandbox();

    SandboxRequestHandler CreateRequestHandler()
    {
        var probe = new InputProbe(context.Values, context.ProjectDirectory);
        var scripts = new UserScriptCompiler(context.Rules, context.Libraries, context.Cancellation);
        return new SandboxRequestHandler(probe, scripts, context.Libraries, model);
    }

    /// <summary>Sends a new sandbox its code and its jobs, and waits until it says that it is ready.</summary>
    void SetUp(
        SandboxProcess sandbox,
        SandboxSetup setup,
        SandboxRequestHandler requests,
        SnapshotRequestHandler snapshots
    )
    {
        sandbox.Send(new ToSandbox(setup));
        if (setup.WaitsForDebugger)
        {
            Announce($"Comptime: waiting for a debugger to attach to process {sandbox.Id}.");
        }

        var reply = WaitForReply(sandbox, requests, snapshots, StartTimeout, macroName: null);
        if (reply.Message is null)
        {
            var printed = sandbox.Console.ReadLines().FirstOrDefault() ?? sandbox.Console.ReadCrashLine();
            throw new InvalidOperationException(
                $"The sandbox did not start. It printed: {printed}. {launch.AdviceIfNotStarted}"
            );
        }
    }

    /// <summary>Answers the sandbox's requests until it sends something else. The limits hold meanwhile.</summary>
    Reply WaitForReply(
        SandboxProcess sandbox,
        SandboxRequestHandler requests,
        SnapshotRequestHandler snapshots,
        TimeSpan timeout,
        string? macroName
    )
    {
        var clock = Stopwatch.StartNew();
        var wovenLibraries = new HashSet<string>();
        var mayAnnounce = macroName is not null;
        while (true)
        {
            // The outcomes of earlier jobs may still be on their way when the sandbox ends. Waiting for the pipe to
            // close will not do, since a program that the sandbox started can hold it open.
            var hasExited = sandbox.HasExited;
            var message = sandbox.Receive(hasExited ? ExitTimeout : PollInterval, context.Cancellation);
            if (message?.Request is { } snapshotRequest && SnapshotRequestHandler.Handles(snapshotRequest))
            {
                // The wait for another build's fetch is not this macro's time.
                clock.Stop();
                sandbox.Send(new ToSandbox(Response: snapshots.Answer(snapshotRequest)));
                clock.Start();
            }
            else if (message?.Request is { } request)
            {
                // To weave a large library takes long, and is no fault of the macro that loads it.
                if (request.Kind == SandboxRequestKind.Library && wovenLibraries.Add(request.Subject))
                {
                    clock.Stop();
                }

                sandbox.Send(new ToSandbox(Response: requests.Answer(request)));
                clock.Start();
            }
            else if (message is not null)
            {
                return new Reply(message, RunawayCause: null);
            }
            else if (sandbox.IsChannelClosed || hasExited)
            {
                return new Reply(Message: null, ExplainLostSandbox(sandbox));
            }

            if (clock.Elapsed > timeout && !Settings.WaitsForDebugger)
            {
                return new Reply(Message: null, RunawayCauses.OutOfTime(Settings));
            }

            EnforceMemoryLimit(sandbox);
            if (mayAnnounce && clock.Elapsed > SlowMacroTime)
            {
                Announce($"Comptime: waiting for the macro '{macroName}'…");
                mayAnnounce = false;
            }
        }
    }

    // The sandbox may be ahead of the job that is being waited for. The job at fault is the first without an outcome.
    void EnforceMemoryLimit(SandboxProcess sandbox)
    {
        var limitBytes = ((long)Settings.MemoryLimitMiB << 20) + RuntimeOverheadBytes;
        if (sandbox.MeasureMemory() > limitBytes)
        {
            wasKilledForMemory = true;
            Kill(sandbox);
        }
    }

    string ExplainLostSandbox(SandboxProcess sandbox)
    {
        if (!sandbox.WaitForExit(ExitTimeout))
        {
            return RunawayCauses.BrokenChannel;
        }

        sandbox.Console.NoteCrash();
        var crashLine = sandbox.Console.ReadCrashLine();
        if (wasKilledForMemory)
        {
            return RunawayCauses.OutOfMemory(Settings);
        }

        if (crashLine is null)
        {
            return RunawayCauses.Exited(sandbox.ExitCode);
        }

        return RunawayCauses.Crashed(crashLine, Settings);
    }

    JobOutcome OutcomeOf(Reply reply, SandboxRequestHandler requests, string macroName)
    {
        if (
            reply.Message?.Outcome is { } outcome
            && SandboxValidation.IsValid(outcome, context.Rules)
            && model.Knows(outcome.Model)
        )
        {
            return outcome with { Inputs = [.. outcome.Inputs, .. requests.Inputs] };
        }

        var cause = reply.RunawayCause ?? RunawayCauses.BrokenChannel;
        return new JobOutcome
        {
            Failure = new MacroFailure(DiagnosticCodes.Runaway, $"'{macroName}' {cause}"),
            Freshness = Freshness.Unknown,
        };
    }

    void Kill(SandboxProcess sandbox)
    {
        var mayHaveChildren = Settings.AllowsProcesses || context.Rules.AreLifted;
        sandbox.Kill(entireProcessTree: mayHaveChildren);
    }

    void Announce(string text) => context.Notify(new EngineMessage(text, IsUrgent: true));

    /// <summary>The message that ended a wait, or else why none came.</summary>
    sealed record Reply(FromSandbox? Message, string? RunawayCause);
}
