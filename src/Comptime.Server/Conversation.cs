using System.Runtime.CompilerServices;
using Comptime.Engine;

namespace Comptime.Server;

/// <summary>One request, from its arrival to its reply.</summary>
static class Conversation
{
    /// <summary>Roslyn recurses once for each level of the user's code.</summary>
    const int StackBytes = 64 << 20;
    static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    public static void Hold(Channel channel)
    {
        if (channel.Receive<Request>() is not { } request)
        {
            return;
        }

        // The client says nothing more, so the next read ends when it has gone: cancelled, or killed.
        var gone = new CancellationTokenSource();
        new Thread(() =>
        {
            channel.Receive<Request>();
            gone.Cancel();
        })
        {
            IsBackground = true,
        }.Start();

        var worker = new Thread(() => Tell(channel, new(Reply: Answer(request, notice => Tell(channel, notice), gone.Token))), StackBytes)
        {
            IsBackground = true,
        };
        worker.Start();
        while (!worker.Join(Heartbeat))
        {
            Tell(channel, new());
        }
    }

    static Reply Answer(Request request, Action<Notice> notify, CancellationToken cancellation)
    {
        try
        {
            return Run(request, notify, cancellation);
        }
        catch (Exception error)
        {
            return new()
            {
                Problems = [new(Codes.EngineFailed, $"Comptime's engine could not start: {error.Message}")],
                NeedsOwnRoslyn = !cancellation.IsCancellationRequested,
            };
        }
    }

    // Roslyn is loaded when this method is compiled, which must happen inside the caller's try.
    [MethodImpl(MethodImplOptions.NoInlining)]
    static Reply Run(Request request, Action<Notice> notify, CancellationToken cancellation) => Pipeline.Run(request, notify, cancellation);

    static void Tell(Channel channel, Notice notice)
    {
        try
        {
            channel.Send(notice);
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or InvalidOperationException)
        {
            // The client has gone, which the listening thread has noticed too.
        }
    }
}
