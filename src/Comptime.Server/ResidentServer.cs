using System.IO.Pipes;
using Comptime.Engine.Evaluate;

namespace Comptime.Server;

/// <summary>Serves the builds of one user, many at a time, until it has been idle for a while.</summary>
sealed class ResidentServer(string addressFile, TimeSpan idleLimit)
{
    const int SpareSandboxes = 2;
    const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
    static readonly TimeSpan IdleCheckInterval = TimeSpan.FromSeconds(1);
    static readonly TimeSpan ReleaseMemoryAfter = TimeSpan.FromSeconds(60);

    readonly EngineAddress address = EnginePipe.NewAddress();
    readonly RequestHandler requests = new(new SandboxPool(SpareSandboxes));
    readonly ClientActivity activity = new();

    /// <summary>Whether a client has come since memory was last given back to the system.</summary>
    bool hasMemoryToRelease;

    public void Serve()
    {
        using var addressLock = TryLockAddress();
        if (addressLock is null)
        {
            return;
        }

        // Nobody reads these once the build that started the engine has ended.
        Console.SetOut(TextWriter.Null);
        Console.SetError(TextWriter.Null);

        var listener = EnginePipe.Listen(address);
        Disk.Store(addressFile, address);
        while (WaitForClient(listener))
        {
            var client = listener;
            listener = EnginePipe.Listen(address);
            hasMemoryToRelease = true;
            activity.ClientCame();
            new Thread(() => ServeClient(client)) { IsBackground = true }.Start();
        }

        File.Delete(addressFile);
        listener.Dispose();
    }

    /// <summary>Parallel builds may each start an engine. The one that gets this lock stays.</summary>
    /// <returns>The lock, or null if another engine has it or the folder cannot be used.</returns>
    FileStream? TryLockAddress()
    {
        try
        {
            // The address holds the secret. On Windows, the user's data folder is private already.
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(Path.GetDirectoryName(addressFile)!, OwnerOnly);
            }

            return new FileStream(
                addressFile + ".lock",
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None,
                bufferSize: 1,
                FileOptions.DeleteOnClose
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <returns>True when a client has come, or false when it is time to exit.</returns>
    bool WaitForClient(NamedPipeServerStream listener)
    {
        var connection = listener.WaitForConnectionAsync();
        while (!EndsWithin(connection, IdleCheckInterval))
        {
            var idleTime = activity.IdleTime;
            if (ShouldExit(idleTime))
            {
                return false;
            }

            if (hasMemoryToRelease && idleTime > ReleaseMemoryAfter)
            {
                hasMemoryToRelease = false;
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
            }
        }

        return true;
    }

    // Unlike Wait, WaitAny does not throw for a task that failed, as the connection of another user does.
    static bool EndsWithin(Task task, TimeSpan limit) => Task.WaitAny([task], limit) >= 0;

    bool ShouldExit(TimeSpan idleTime) => idleTime > idleLimit || (idleTime > IdleCheckInterval && IsAbandoned());

    /// <summary>No build comes for an engine whose package or address has been deleted.</summary>
    bool IsAbandoned() => !File.Exists(typeof(ResidentServer).Assembly.Location) || !File.Exists(addressFile);

    void ServeClient(NamedPipeServerStream client)
    {
        try
        {
            var channel = new MessageChannel(client, client);
            channel.Send(new EngineMessage(address.Secret));
            requests.Serve(channel);
        }
        catch (Exception error) when (error is IOException or InvalidDataException or InvalidOperationException)
        {
            // The client has gone, or was of another user and never connected.
        }
        finally
        {
            client.Dispose();
            var remainingClients = activity.ClientLeft();
            if (remainingClients == 0)
            {
                // No build waits for a collection now: the compiler is running.
                GC.Collect(generation: 1);
            }
        }
    }
}
