using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;

namespace Comptime.Tasks;

/// <summary>Connects to the user's resident engine for this package and SDK, and starts it if need be.</summary>
static class ResidentEngine
{
    const int ConnectMilliseconds = 200;
    const int PollMilliseconds = 10;
    static readonly TimeSpan StartLimit = TimeSpan.FromSeconds(10);
    static readonly TimeSpan GreetingLimit = TimeSpan.FromSeconds(3);

    /// <returns>A pipe to an engine that has proved to be the user's own, or null.</returns>
    public static Stream? Connect(EngineLauncher launcher, CancellationToken cancellation)
    {
        try
        {
            var addressFile = launcher.GetAddressFile();
            if (addressFile is null)
            {
                return null;
            }

            var oldAddress = Disk.Load<EngineAddress>(addressFile);
            if (oldAddress is not null && ConnectTo(oldAddress) is { } pipe)
            {
                return pipe;
            }

            using var engine = launcher.StartResident(addressFile, oldAddress);
            var newAddress = WaitForNewAddress(engine, addressFile, oldAddress, cancellation);
            if (newAddress is null)
            {
                return null;
            }

            return ConnectTo(newAddress);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or Win32Exception or InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>
    /// A request holds the build's environment, and anyone can set up a pipe under the name of an engine that has
    /// ended. So nothing is sent until the other side has shown that it knows the secret in the address.
    /// </summary>
    /// <returns>The pipe, or null if nobody is there or the greeting is wrong.</returns>
    public static Stream? ConnectTo(EngineAddress address)
    {
        var pipe = new NamedPipeClientStream(".", address.Pipe, PipeDirection.InOut, PipeOptions.Asynchronous);
        if (ReadGreeting(pipe) == address.Secret)
        {
            return pipe;
        }

        pipe.Dispose();
        return null;
    }

    static string? ReadGreeting(NamedPipeClientStream pipe)
    {
        try
        {
            using var onSilence = new Timer(_ => pipe.Dispose(), state: null, GreetingLimit, Timeout.InfiniteTimeSpan);
            pipe.Connect(ConnectMilliseconds);
            return new MessageChannel(pipe, pipe).Receive<EngineMessage>()?.Text;
        }
        catch (Exception error)
            when (error is TimeoutException or IOException or UnauthorizedAccessException or InvalidDataException)
        {
            // The engine has ended without deleting its address.
            return null;
        }
    }

    static EngineAddress? WaitForNewAddress(
        Process engine,
        string addressFile,
        EngineAddress? oldAddress,
        CancellationToken cancellation
    )
    {
        var waited = Stopwatch.StartNew();
        while (waited.Elapsed < WaitLimitFor(engine))
        {
            var isCancelled = cancellation.WaitHandle.WaitOne(PollMilliseconds);
            if (isCancelled)
            {
                return null;
            }

            var address = Disk.Load<EngineAddress>(addressFile);
            if (address is not null && address != oldAddress)
            {
                return address;
            }
        }

        return null;
    }

    // An engine exits at once if a parallel build has started one first. That one gets a moment to write its address.
    static TimeSpan WaitLimitFor(Process engine) => engine.HasExited ? GreetingLimit : StartLimit;
}
