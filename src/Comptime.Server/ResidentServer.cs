using System.IO.Pipes;
using System.Security.Cryptography;
using Comptime.Engine.Evaluate;

namespace Comptime.Server;

/// <summary>Serves the builds of one user, many at a time, until it has been idle for a while.</summary>
sealed class ResidentServer(string addressFile, TimeSpan idleLimit)
{
    /// <summary>A socket's path has room for 104 bytes on macOS.</summary>
    const int MaxSocketPath = 100;
    const int SpareSandboxes = 2;
    static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    readonly EngineAddress address = new(NewPipeName(), RandomNumberGenerator.GetHexString(32), Environment.ProcessId);
    readonly RequestHandler requests = new(new SandboxPool(SpareSandboxes));
    int busy;
    long lastActive = Environment.TickCount64;
    bool isTidy = true;

    public void Serve()
    {
        using var singleton = TryLock();
        if (singleton is null)
        {
            return;
        }

        Console.SetOut(TextWriter.Null);
        Console.SetError(TextWriter.Null);
        var pipe = Listen();
        Disk.Store(addressFile, address);
        while (Accept(pipe))
        {
            var client = pipe;
            pipe = Listen();
            Interlocked.Increment(ref busy);
            new Thread(() => Converse(client)) { IsBackground = true }.Start();
        }

        File.Delete(addressFile);
        pipe.Dispose();
    }

    bool Accept(NamedPipeServerStream pipe)
    {
        var connection = pipe.WaitForConnectionAsync();
        while (Task.WaitAny([connection], Tick) < 0)
        {
            var idle =
                Volatile.Read(ref busy) > 0
                    ? TimeSpan.Zero
                    : TimeSpan.FromMilliseconds(Environment.TickCount64 - Volatile.Read(ref lastActive));

            // A package that has been deleted or restored anew has another engine.
            if (
                idle > idleLimit
                || (idle > Tick && !(File.Exists(typeof(ResidentServer).Assembly.Location) && File.Exists(addressFile)))
            )
            {
                return false;
            }

            if (idle > 60 * Tick && !isTidy)
            {
                isTidy = true;
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
            }
        }

        isTidy = false;
        return true;
    }

    void Converse(NamedPipeServerStream client)
    {
        try
        {
            var channel = new MessageChannel(client, client);
            channel.Send(new EngineMessage(address.Secret));
            requests.Hold(channel);
        }
        catch (Exception error) when (error is IOException or InvalidDataException or InvalidOperationException)
        {
            // The client has gone, or was of another user and never connected.
        }
        finally
        {
            client.Dispose();
            Volatile.Write(ref lastActive, Environment.TickCount64);
            if (Interlocked.Decrement(ref busy) == 0)
            {
                GC.Collect(1); // Now it is quick, and the compiler runs meanwhile.
            }
        }
    }

    NamedPipeServerStream Listen() =>
        new(
            address.Pipe,
            PipeDirection.InOut,
            NamedPipeServerStream.MaxAllowedServerInstances,
            PipeTransmissionMode.Byte,
            PipeOptions.Asynchronous | PipeOptions.CurrentUserOnly
        );

    FileStream? TryLock()
    {
        var folder = Path.GetDirectoryName(addressFile)!;
        try
        {
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            }

            return new(
                addressFile + ".lock",
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None,
                1,
                FileOptions.DeleteOnClose
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    // On Unix the name is a full path, since the next build may have another temporary folder.
    static string NewPipeName()
    {
        var name = "comptime-" + RandomNumberGenerator.GetHexString(16, lowercase: true);
        return OperatingSystem.IsWindows()
            ? name
            : Path.Join(Path.GetTempPath().Length + name.Length < MaxSocketPath ? Path.GetTempPath() : "/tmp", name);
    }
}
