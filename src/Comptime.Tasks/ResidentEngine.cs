using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;

namespace Comptime.Tasks;

/// <summary>Finds the user's engine for this package and SDK, or starts it.</summary>
static class ResidentEngine
{
    static readonly TimeSpan StartLimit = TimeSpan.FromSeconds(10),
        GreetingLimit = TimeSpan.FromSeconds(3);

    /// <returns>A pipe to an engine that has proved to be the user's own, or null.</returns>
    public static Stream? Connect(EngineProgram program, CancellationToken cancellation)
    {
        try
        {
            if (program.AddressFile is not { } addressFile)
            {
                return null;
            }

            var known = Disk.Load<EngineAddress>(addressFile);
            return (known is null ? null : Greet(known)) ?? Start(program, addressFile, known, cancellation);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or Win32Exception or InvalidDataException)
        {
            return null;
        }
    }

    static NamedPipeClientStream? Start(
        EngineProgram program,
        string addressFile,
        EngineAddress? stale,
        CancellationToken cancellation
    )
    {
        using var engine = program.Start(addressFile);

        // It exits at once if a parallel build has started one first, which then has a moment to write its address.
        for (
            var waited = Stopwatch.StartNew();
            waited.Elapsed < (engine.HasExited ? GreetingLimit : StartLimit) && !cancellation.WaitHandle.WaitOne(10);

        )
        {
            if (Disk.Load<EngineAddress>(addressFile) is { } address && address != stale)
            {
                return Greet(address);
            }
        }

        return null;
    }

    public static NamedPipeClientStream? Greet(EngineAddress address)
    {
        var pipe = new NamedPipeClientStream(".", address.Pipe, PipeDirection.InOut, PipeOptions.Asynchronous);
        try
        {
            using var silence = new Timer(_ => pipe.Dispose(), null, GreetingLimit, Timeout.InfiniteTimeSpan);
            pipe.Connect(timeout: 200);
            if (new MessageChannel(pipe, pipe).Receive<EngineMessage>()?.Text == address.Secret)
            {
                return pipe;
            }
        }
        catch (Exception error)
            when (error is TimeoutException or IOException or UnauthorizedAccessException or InvalidDataException)
        {
            // It has ended without taking its address down.
        }

        pipe.Dispose();
        return null;
    }
}
