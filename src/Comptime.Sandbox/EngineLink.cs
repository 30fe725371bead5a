namespace Comptime.Sandbox;

/// <summary>The sandbox's end of the channel. One thread only listens, so that it notices at once when the engine has gone.</summary>
sealed class EngineLink(Channel channel)
{
    readonly Queue<Order> orders = new();
    readonly Lock asking = new();

    public bool HasOrders => orders.Count > 0;

    /// <summary>Returns when the engine has gone.</summary>
    public void Listen()
    {
        while (channel.Receive<Order>() is { } order)
        {
            lock (orders)
            {
                orders.Enqueue(order);
                Monitor.Pulse(orders);
            }
        }
    }

    public Order Receive()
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

    public void Send(Dispatch dispatch)
    {
        lock (asking)
        {
            channel.Send(dispatch);
        }
    }

    public Answer Ask(QuestionKind kind, string subject)
    {
        lock (asking)
        {
            channel.Send(new Dispatch(new(kind, subject)));
            var answer = Receive().Answer!;
            return answer.Failure is { } failure ? throw Failures.Raise(failure) : answer;
        }
    }
}
