using System.Reflection;
using System.Runtime.CompilerServices;
using Comptime.Engine;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Load;
using Comptime.Server.Watching;

namespace Comptime.Server;

/// <summary>Takes a client's request, has the pipeline run it, and sends the reply. Clients may overlap.</summary>
sealed class RequestHandler(SandboxPool sandboxes)
{
    /// <summary>Roslyn recurses once for each level of the user's code.</summary>
    public const int WorkerStackBytes = 64 << 20;

    /// <summary>A client gives up on an engine that stays silent.</summary>
    static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(1);

    readonly Pipeline pipeline = new(sandboxes);

    public ProjectCache Projects => pipeline.Projects;

    /// <summary>Serves one request, and returns when its reply is sent.</summary>
    /// <param name="channel">The connection to the client.</param>
    /// <param name="watches">Where an editor's request is kept, or null if the process ends after this one.</param>
    public void Serve(MessageChannel channel, EditorWatches? watches = null)
    {
        var request = channel.Receive<BuildRequest>();
        if (request is null)
        {
            return;
        }

        var clientGone = WatchForDisconnect(channel);
        var worker = new Thread(() => Answer(channel, request, watches, clientGone), WorkerStackBytes)
        {
            IsBackground = true,
        };
        worker.Start();
        while (!worker.Join(HeartbeatInterval))
        {
            Send(channel, new EngineMessage());
        }
    }

    /// <summary>Runs a request for which no client waits.</summary>
    public BuildReply RunUnattended(BuildRequest request, CancellationToken cancellation) =>
        RunPipeline(request, notify: _ => { }, cancellation);

    /// <returns>A token that is cancelled when the client has gone: its build was cancelled or killed.</returns>
    static CancellationToken WatchForDisconnect(MessageChannel channel)
    {
        var clientGone = new CancellationTokenSource();
        var watcher = new Thread(WaitAndCancel) { IsBackground = true };
        watcher.Start();
        return clientGone.Token;

        void WaitAndCancel()
        {
            // A client says nothing after its request, so this read ends only with the connection.
            channel.Receive<BuildRequest>();
            clientGone.Cancel();
        }
    }

    void Answer(MessageChannel channel, BuildRequest request, EditorWatches? watches, CancellationToken cancellation)
    {
        var reply = watches is null ? Run() : watches.RunAndWatch(request, Run);
        Send(channel, new EngineMessage(Reply: reply));

        BuildReply Run() => RunForClient(channel, request, cancellation);
    }

    BuildReply RunForClient(MessageChannel channel, BuildRequest request, CancellationToken cancellation)
    {
        try
        {
            LoadRoslyn();
            return RunPipeline(request, message => Send(channel, message), cancellation);
        }
        catch (Exception error)
        {
            // The pipeline reports its own faults. So it was either cancelled, or cannot run on this Roslyn at all.
            var message = $"Comptime's engine could not start: {error.Message}";
            return new BuildReply
            {
                Problems = [new Problem(DiagnosticCodes.EngineFailed, message)],
                NeedsOwnRoslyn = !cancellation.IsCancellationRequested,
            };
        }
    }

    /// <summary>The pipeline would take a missing or damaged assembly for a fault of its own.</summary>
    static void LoadRoslyn()
    {
        Assembly.Load("Microsoft.CodeAnalysis");
        Assembly.Load("Microsoft.CodeAnalysis.CSharp");
    }

    // Compiling this method may load Roslyn's types, which must happen inside the caller's try.
    [MethodImpl(MethodImplOptions.NoInlining)]
    BuildReply RunPipeline(BuildRequest request, Action<EngineMessage> notify, CancellationToken cancellation) =>
        pipeline.Run(request, notify, cancellation);

    static void Send(MessageChannel channel, EngineMessage message)
    {
        try
        {
            channel.Send(message);
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or InvalidOperationException)
        {
            // The client has gone, which the watching thread notices too.
        }
    }
}
