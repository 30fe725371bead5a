using System.ComponentModel;

namespace Comptime.Tasks;

/// <summary>Gets a reply from the resident engine or, if that fails in any way, from a single-use one.</summary>
/// <param name="request">What to ask.</param>
/// <param name="notify">Gets what the engine says while it works.</param>
/// <param name="cancellation">Ends the wait, and with it the engine's work.</param>
sealed class EngineClient(BuildRequest request, Action<EngineMessage> notify, CancellationToken cancellation)
{
    /// <summary>The engine sends something each second, however long a macro takes.</summary>
    static readonly TimeSpan MaxSilence = TimeSpan.FromSeconds(15);

    /// <param name="launchers">One for each Roslyn that the engine may run on, best first. Never empty.</param>
    public BuildReply Ask(EngineLauncher[] launchers)
    {
        var reply = AskEngine(launchers[0]);
        for (var next = 1; next < launchers.Length && reply.NeedsOwnRoslyn; next++)
        {
            reply = AskEngine(launchers[next]);
        }

        return reply;
    }

    BuildReply AskEngine(EngineLauncher launcher)
    {
        var reply = AskResidentEngine(launcher);
        if (reply is null || NewProcessMayHelp(reply))
        {
            return AskSingleUseEngine(launcher);
        }

        return reply;
    }

    /// <summary>A fault may come from a resident engine's state. A Roslyn that does not fit fails every time.</summary>
    static bool NewProcessMayHelp(BuildReply reply) =>
        !reply.NeedsOwnRoslyn && Array.Exists(reply.Problems, problem => problem.Code == DiagnosticCodes.EngineFailed);

    BuildReply? AskResidentEngine(EngineLauncher launcher)
    {
        using var pipe = ResidentEngine.Connect(launcher, cancellation);
        if (pipe is null)
        {
            return null;
        }

        return Exchange(new MessageChannel(pipe, pipe), disconnect: pipe.Dispose);
    }

    BuildReply AskSingleUseEngine(EngineLauncher launcher)
    {
        try
        {
            using var engine = launcher.StartSingleUse();
            var errorOutput = engine.StandardError.ReadToEndAsync();

            // At the end of its input, the engine stops its sandbox and exits.
            using var input = engine.StandardInput.BaseStream;
            input.WriteByte(MessageChannel.Opening);

            var channel = new MessageChannel(engine.StandardOutput.BaseStream, input);
            return Exchange(channel, disconnect: input.Dispose) ?? CouldNotStart(ReasonFrom(errorOutput));
        }
        catch (Exception error) when (error is Win32Exception or IOException)
        {
            return CouldNotStart(error.Message);
        }
    }

    /// <summary>Sends the request, and passes on what the engine says until it replies.</summary>
    /// <param name="channel">The way to the engine.</param>
    /// <param name="disconnect">Makes a read from the channel end, since one cannot be cancelled.</param>
    /// <returns>The reply, or null if the engine died or fell silent.</returns>
    BuildReply? Exchange(MessageChannel channel, Action disconnect)
    {
        var firstWait = request.Settings.WaitsForDebugger ? Timeout.InfiniteTimeSpan : MaxSilence;
        using var onCancellation = cancellation.Register(disconnect);
        using var onSilence = new Timer(_ => disconnect(), state: null, firstWait, Timeout.InfiniteTimeSpan);
        try
        {
            channel.Send(request);
            while (channel.Receive<EngineMessage>() is { } message)
            {
                if (message.Reply is not null && !cancellation.IsCancellationRequested)
                {
                    return message.Reply;
                }

                if (message.Text.Length > 0)
                {
                    notify(message);
                }

                onSilence.Change(MaxSilence, Timeout.InfiniteTimeSpan);
            }
        }
        catch (Exception error) when (error is IOException or InvalidDataException or ObjectDisposedException)
        {
            // A broken connection is as good as no reply.
        }

        cancellation.ThrowIfCancellationRequested();
        return null;
    }

    /// <summary>The first line that a dead engine printed says why it died.</summary>
    static string ReasonFrom(Task<string> errorOutput)
    {
        if (errorOutput.Wait(MaxSilence))
        {
            var firstLine = errorOutput.Result.Trim().Split('\n')[0].Trim();
            if (firstLine.Length > 0)
            {
                return firstLine;
            }
        }

        return "it ended without a reply";
    }

    BuildReply CouldNotStart(string reason)
    {
        var message =
            $"Comptime's engine could not start with '{request.Environment.DotnetPath}': {reason.TrimEnd('.')}. "
            + "It needs .NET SDK 10 or later. "
            + "If that is installed, delete the package from the NuGet cache and restore it again.";
        return new BuildReply { Problems = [new Problem(DiagnosticCodes.EngineFailed, message)] };
    }
}
