using System.Runtime.CompilerServices;
using Comptime.Engine;
using Comptime.Engine.Evaluate;

namespace Comptime.Server;

/// <summary>One request, from its arrival to its reply.</summary>
sealed class RequestHandler(SandboxPool sandboxes)
{
    readonly Pipeline pipeline = new(sandboxes);

    /// <summary>Roslyn recurses once for each level of the user's code.</summary>
    const int StackBytes = 64 << 20;
    static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    public void Hold(MessageChannel channel)
    {
        if (channel.Receive<BuildRequest>() is not { } request)
        {
            return;
        }

        // The client says nothing more, so the next read ends when it has gone: cancelled, or killed.
        var gone = new CancellationTokenSource();
        new Thread(() =>
        {
            channel.Receive<BuildRequest>();
            gone.Cancel();
        })
        {
            IsBackground = true,
        }.Start();

        var worker = new Thread(
            () => Tell(channel, new(Reply: Answer(request, message => Tell(channel, message), gone.Token))),
            StackBytes
        )
        {
            IsBackground = true,
        };
        worker.Start();
        while (!worker.Join(Heartbeat))
        {
            Tell(channel, new());
        }
    }

    BuildReply Answer(BuildRequest request, Action<EngineMessage> notify, CancellationToken cancellation)
    {
        try
        {
            return Run(request, notify, cancellation);
        }
        catch (Exception error)
        {
            return new()
            {
                Problems = [new(DiagnosticCodes.EngineFailed, $"Comptime's engine could not start: {error.Message}")],
                NeedsOwnRoslyn = !cancellation.IsCancellationRequested,
            };
        }
    }

    // Roslyn is loaded when this method is compiled, which must happen inside the caller's try.
    [MethodImpl(MethodImplOptions.NoInlining)]
    BuildReply Run(BuildRequest request, Action<EngineMessage> notify, CancellationToken cancellation) =>
        pipeline.Run(request, notify, cancellation);

    static void Tell(MessageChannel channel, EngineMessage message)
    {
        try
        {
            channel.Send(message);
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or InvalidOperationException)
        {
            // The client has gone, which the listening thread has noticed too.
        }
    }
}
