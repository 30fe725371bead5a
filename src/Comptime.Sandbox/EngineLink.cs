namespace Comptime.Sandbox;

/// <summary>The sandbox's end of the channel. One thread only listens, so that it notices at once when the engine has gone.</summary>
sealed class EngineLink(MessageChannel channel)
{
    readonly Queue<ToSandbox> orders = new();
    readonly Lock asking = new();

    public bool HasOrders => orders.Count > 0;

    /// <summary>Returns when the engine has gone.</summary>
    public void Listen()
    {
        while (channel.Receive<ToSandbox>() is { } message)
        {
            lock (orders)
            {
                orders.Enqueue(message);
                Monitor.Pulse(orders);
            }
        }
    }

    public ToSandbox Receive()
    {
        lock (orders)
        {
            while (orders.Count == 0)
            {
                Monitor.Wait(orders);
            }

            return orders.Dequeue();
        }
    }

    public void Send(FromSandbox message)
    {
        lock (asking)
        {
            channel.Send(message);
        }
    }

    public SandboxResponse Ask(SandboxRequestKind kind, string subject)
    {
        lock (asking)
        {
            channel.Send(new FromSandbox(new(kind, subject)));
            var answer = Receive().Answer!;
            return answer.Failure is { } failure ? throw MacroFailures.Raise(failure) : answer;
        }
    }
}
