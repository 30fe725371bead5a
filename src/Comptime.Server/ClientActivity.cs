namespace Comptime.Server;

/// <summary>Counts the clients that are being served, on any thread, and knows how long there has been none.</summary>
sealed class ClientActivity
{
    int clients;
    long lastLeftAt = Environment.TickCount64;

    public bool HasClients => Volatile.Read(ref clients) > 0;

    public TimeSpan IdleTime
    {
        get
        {
            if (HasClients)
            {
                return TimeSpan.Zero;
            }

            return TimeSpan.FromMilliseconds(Environment.TickCount64 - Volatile.Read(ref lastLeftAt));
        }
    }

    public void ClientCame() => Interlocked.Increment(ref clients);

    public void ClientLeft()
    {
        Volatile.Write(ref lastLeftAt, Environment.TickCount64);
        Interlocked.Decrement(ref clients);
    }
}
