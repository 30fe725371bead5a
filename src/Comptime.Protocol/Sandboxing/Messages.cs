namespace Comptime.Protocol.Sandboxing;

/// <summary>
/// From the engine to the sandbox: first a <paramref name="Setup"/>, and then the response to each of its requests.
/// </summary>
sealed record ToSandbox(SandboxSetup? Setup = null, SandboxResponse? Response = null);

/// <summary>
/// From the sandbox to the engine: that it is ready (empty), a request, or the end of a job and the time that it took.
/// </summary>
sealed record FromSandbox(SandboxRequest? Request = null, JobOutcome? Outcome = null, long Ticks = 0);
