using System.ComponentModel;

namespace Comptime.Tasks;

/// <summary>Gets a reply from the resident engine or, if that fails in any way, from a process of its own.</summary>
sealed class EngineClient(Request request, string engineDirectory, Action<Notice> notify, CancellationToken cancellation)
{
    /// <summary>The engine sends something each second, however long a macro takes.</summary>
    static readonly TimeSpan MaxSilence = TimeSpan.FromSeconds(15);

    string ServerPath => Path.Combine(engineDirectory, "Comptime.Server.dll");

    /// <param name="roslynDirectory">The SDK's Roslyn, which knows the project's syntax and is compiled to machine code.</param>
    /// <param name="residentSeconds">How long an idle engine stays, or 0 not to use a resident one.</param>
    public Reply Ask(string roslynDirectory, int residentSeconds)
    {
        var own = Path.Combine(engineDirectory, "roslyn");
        var hasSdkRoslyn = roslynDirectory.Length > 0 && File.Exists(Path.Combine(roslynDirectory, "Microsoft.CodeAnalysis.CSharp.dll"));
        return hasSdkRoslyn && AskOn(Path.GetFullPath(roslynDirectory), residentSeconds) is { NeedsOwnRoslyn: false } reply ? reply : AskOn(own, residentSeconds);
    }

    Reply AskOn(string roslyn, int residentSeconds) => (residentSeconds > 0 ? AskResident(roslyn, residentSeconds) : null) ?? AskOwnProcess(roslyn);

    Reply? AskResident(string roslyn, int seconds)
    {
        var resident = new ResidentEngine(request, ServerPath, roslyn, seconds);
        using var pipe = resident.Connect(cancellation);
        return pipe is not null && Converse(new(pipe, pipe), pipe.Dispose) is { } reply && (reply.NeedsOwnRoslyn || reply.Problems.All(problem => problem.Code != Codes.EngineFailed)) ? reply : null;
    }

    Reply AskOwnProcess(string roslyn)
    {
        try
        {
            var start = request.Values.Child(request.DotnetPath, engineDirectory, "exec", ServerPath, roslyn);
            start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
            using var engine = ChildProcess.Start(start);
            var errors = engine.StandardError.ReadToEndAsync();

            // At the end of its input, the engine stops its sandbox and exits.
            using var input = engine.StandardInput.BaseStream;
            return Converse(new(engine.StandardOutput.BaseStream, input), input.Dispose)
                ?? Failure(errors.Wait(MaxSilence) && errors.Result.Trim().Split('\n')[0].Trim() is { Length: > 0 } said ? said : "it ended without a reply");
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

    Reply Failure(string reason) => new()
    {
        Problems = [new(Codes.EngineFailed, $"Comptime's engine could not start with '{request.DotnetPath}': {reason.TrimEnd('.')}. It needs .NET SDK 10 or later. If that is installed, delete the package from the NuGet cache and restore it again.")],
    };
}
