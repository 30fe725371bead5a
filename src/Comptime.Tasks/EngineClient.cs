using System.ComponentModel;

namespace Comptime.Tasks;

/// <summary>Gets a reply from the resident engine or, if that fails in any way, from a process of its own.</summary>
sealed class EngineClient(Request request, Action<Notice> notify, CancellationToken cancellation)
{
    /// <summary>The engine sends something each second, however long a macro takes.</summary>
    static readonly TimeSpan MaxSilence = TimeSpan.FromSeconds(15);

    /// <param name="programs">The engine on each Roslyn that it may run on, best first.</param>
    public Reply Ask(IEnumerable<EngineProgram> programs)
    {
        using var hold = new TieringHold();
        Reply? reply = null;
        foreach (var program in programs.TakeWhile(_ => reply is null or { NeedsOwnRoslyn: true }))
        {
            reply = AskResident(program) ?? AskOwnProcess(program);
        }

        return reply!;
    }

    Reply? AskResident(EngineProgram program)
    {
        using var pipe = ResidentEngine.Connect(program, cancellation);
        var reply = pipe is null ? null : Converse(new(pipe, pipe), pipe.Dispose);
        return reply is { NeedsOwnRoslyn: false } && reply.Problems.Any(problem => problem.Code == Codes.EngineFailed) ? null : reply;
    }

    Reply AskOwnProcess(EngineProgram program)
    {
        try
        {
            using var engine = program.Start(addressFile: null);
            var errors = engine.StandardError.ReadToEndAsync();

            // At the end of its input, the engine stops its sandbox and exits.
            using var input = engine.StandardInput.BaseStream;
            input.WriteByte(Channel.Opening);
            return Converse(new(engine.StandardOutput.BaseStream, input), input.Dispose)
                ?? Failure(
                    errors.Wait(MaxSilence) && errors.Result.Trim().Split('\n')[0].Trim() is { Length: > 0 } said ? said : "it ended without a reply"
                );
        }
        catch (Exception error) when (error is Win32Exception or IOException)
        {
            return Failure(error.Message);
        }
    }

    /// <returns>The reply, or null if the engine died or fell silent.</returns>
    Reply? Converse(Channel channel, Action hangUp)
    {
        using var cancelling = cancellation.Register(hangUp);
        using var silence = new Timer(_ => hangUp(), null, request.Settings.Debugs ? Timeout.InfiniteTimeSpan : MaxSilence, Timeout.InfiniteTimeSpan);
        try
        {
            for (channel.Send(request); channel.Receive<Notice>() is { } notice; silence.Change(MaxSilence, Timeout.InfiniteTimeSpan))
            {
                if (notice.Reply is not null && !cancellation.IsCancellationRequested)
                {
                    return notice.Reply;
                }

                if (notice.Text.Length > 0)
                {
                    notify(notice);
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

    Reply Failure(string reason) =>
        new()
        {
            Problems =
            [
                new(
                    Codes.EngineFailed,
                    $"Comptime's engine could not start with '{request.DotnetPath}': {reason.TrimEnd('.')}. "
                        + "It needs .NET SDK 10 or later. If that is installed, delete the package from the NuGet cache and restore it again."
                ),
            ],
        };
}
