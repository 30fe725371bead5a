using System.ComponentModel;

namespace Comptime.Tasks;

/// <summary>Gets a reply from the resident engine or, if that fails in any way, from a process of its own.</summary>
sealed class EngineClient(BuildRequest request, Action<EngineMessage> notify, CancellationToken cancellation)
{
    /// <summary>The engine sends something each second, however long a macro takes.</summary>
    static readonly TimeSpan MaxSilence = TimeSpan.FromSeconds(15);

    /// <param name="programs">The engine on each Roslyn that it may run on, best first.</param>
    public BuildReply Ask(IEnumerable<EngineProgram> programs)
    {
        using var hold = new TieringHold();
        BuildReply? reply = null;
        foreach (var program in programs.TakeWhile(_ => reply is null or { NeedsOwnRoslyn: true }))
        {
            reply = AskResident(program) ?? AskOwnProcess(program);
        }

        return reply!;
    }

    BuildReply? AskResident(EngineProgram program)
    {
        using var pipe = ResidentEngine.Connect(program, cancellation);
        var reply = pipe is null ? null : Converse(new(pipe, pipe), pipe.Dispose);
        return
            reply is { NeedsOwnRoslyn: false }
            && reply.Problems.Any(problem => problem.Code == DiagnosticCodes.EngineFailed)
            ? null
            : reply;
    }

    BuildReply AskOwnProcess(EngineProgram program)
    {
        try
        {
            using var engine = program.Start(addressFile: null);
            var errors = engine.StandardError.ReadToEndAsync();

            // At the end of its input, the engine stops its sandbox and exits.
            using var input = engine.StandardInput.BaseStream;
            input.WriteByte(MessageChannel.Opening);
            return Converse(new(engine.StandardOutput.BaseStream, input), input.Dispose)
                ?? Failure(
                    errors.Wait(MaxSilence) && errors.Result.Trim().Split('\n')[0].Trim() is { Length: > 0 } said
                        ? said
                        : "it ended without a reply"
                );
        }
        catch (Exception error) when (error is Win32Exception or IOException)
        {
            return Failure(error.Message);
        }
    }

    /// <returns>The reply, or null if the engine died or fell silent.</returns>
    BuildReply? Converse(MessageChannel channel, Action hangUp)
    {
        using var cancelling = cancellation.Register(hangUp);
        using var silence = new Timer(
            _ => hangUp(),
            null,
            request.Settings.WaitsForDebugger ? Timeout.InfiniteTimeSpan : MaxSilence,
            Timeout.InfiniteTimeSpan
        );
        try
        {
            for (
                channel.Send(request);
                channel.Receive<EngineMessage>() is { } message;
                silence.Change(MaxSilence, Timeout.InfiniteTimeSpan)
            )
            {
                if (message.Reply is not null && !cancellation.IsCancellationRequested)
                {
                    return message.Reply;
                }

                if (message.Text.Length > 0)
                {
                    notify(message);
                }
            }
        }
        catch (Exception error) when (error is IOException or InvalidDataException or ObjectDisposedException)
        {
            // As good as no reply.
        }

        cancellation.ThrowIfCancellationRequested();
        return null;
    }

    BuildReply Failure(string reason) =>
        new()
        {
            Problems =
            [
                new(
                    DiagnosticCodes.EngineFailed,
                    $"Comptime's engine could not start with '{request.Environment.DotnetPath}': {reason.TrimEnd('.')}. "
                        + "It needs .NET SDK 10 or later. If that is installed, delete the package from the NuGet cache and restore it again."
                ),
            ],
        };
}
