namespace Comptime.Sandbox;

/// <summary>
/// The sandbox's end of the channel. One thread only listens, so that it notices at once when the engine has gone.
/// </summary>
sealed class EngineLink(MessageChannel channel)
{
    readonly Queue<ToSandbox> received = new();

    /// <summary>Held from a request until its response, so that a macro's threads each get their own.</summary>
    readonly Lock sendLock = new();

    public bool HasMessage => received.Count > 0;

    /// <summary>Queues what the engine sends. Returns when the engine has gone.</summary>
    public void Listen()
    {
        while (channel.Receive<ToSandbox>() is { } message)
        {
            lock (received)
            {
                received.Enqueue(message);
                Monitor.Pulse(received);
            }
        }
    }

    /// <summary>Waits for the engine's next message.</summary>
    public ToSandbox Receive()
    {
        lock (received)
        {
            while (received.Count == 0)
            {
                Monitor.Wait(received);
            }

            return received.Dequeue();
        }
    }

    public void Send(FromSandbox message)
    {
        lock (sendLock)
        {
            channel.Send(message);
        }
    }

    /// <summary>Has the engine do what the sandbox may not, and throws if that fails.</summary>
    public SandboxResponse Request(SandboxRequestKind kind, string subject, byte[]? content = null) =>
        Request(new SandboxRequest(kind, subject) { Content = content ?? [] });

    /// <inheritdoc cref="Request(SandboxRequestKind, string, byte[])"/>
    public SandboxResponse Request(SandboxRequest request)
    {
        lock (sendLock)
        {
            channel.Send(new FromSandbox(request));
            var response = Receive().Response!;
            MacroFailures.ThrowIfAny(response.Failure);
            return response;
        }
    }
}
