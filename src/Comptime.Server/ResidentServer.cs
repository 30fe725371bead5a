using System.IO.Pipes;
using Comptime.Engine.Evaluate;
using Comptime.Server.Watching;

namespace Comptime.Server;

/// <summary>
/// Serves the builds of one user, many at a time, until it has been idle for a while and no editor needs it.
/// </summary>
sealed class ResidentServer
{
    const int SpareSandboxes = 2;
    static readonly TimeSpan IdleCheckInterval = TimeSpan.FromSeconds(1);

    readonly EngineAddress address = EnginePipe.NewAddress();
    readonly RequestHandler requests = new(new SandboxPool(SpareSandboxes));
    readonly ClientActivity activity = new();
    readonly MemoryBudget budget;
    readonly IdleMemory memory;
    readonly string addressPath;
    readonly TimeSpan idleLimit;
    readonly EditorWatches watches;

    /// <summary>The files and folders that the engine cannot serve a build without.</summary>
    string[] neededPaths = [];

    public ResidentServer(string addressPath, TimeSpan idleLimit)
    {
        this.addressPath = addressPath;
        this.idleLimit = idleLimit;
        budget = new(requests.Projects, ProcessMemory.Measure, ProcessMemory.Release);
        memory = new(budget, ProcessMemory.Compact);
        watches = new(idleLimit, RefreshForEditor);
    }

    /// <param name="failedPipe">The pipe of the engine that this one replaces, or empty.</param>
    public void Serve(string failedPipe)
    {
        // Nobody reads these once the build that started the engine has ended.
        Console.SetOut(TextWriter.Null);
        Console.SetError(TextWriter.Null);

        var addressFile = new AddressFile(addressPath, address);
        var listener = EnginePipe.Listen(address);
        neededPaths = ListNeededPaths();
        if (addressFile.TryClaim(failedPipe))
        {
            new Thread(watches.WatchForever, RequestHandler.WorkerStackBytes) { IsBackground = true }.Start();
            while (WaitForClient(listener, addressFile))
            {
                var client = listener;
                listener = EnginePipe.Listen(address);
                memory.NoteWork();
                activity.ClientCame();
                new Thread(() => ServeClient(client)) { IsBackground = true }.Start();
                addressFile.MarkAsUsed();
            }

            addressFile.Release();
        }

        listener.Dispose();
    }

    /// <summary>
    /// The package may be deleted, and the runtime replaced by an update. Nix shells and CI agents remove the temporary
    /// folder of each build, which holds the socket and which source generators may use.
    /// </summary>
    string[] ListNeededPaths()
    {
        List<string> paths = [typeof(ResidentServer).Assembly.Location, typeof(object).Assembly.Location];
        if (Directory.Exists(Path.GetTempPath()))
        {
            paths.Add(Path.GetTempPath());
        }

        if (!OperatingSystem.IsWindows())
        {
            paths.Add(address.Pipe);
        }

        return [.. paths];
    }

    bool HasAllItNeeds() => Array.TrueForAll(neededPaths, Path.Exists);

    /// <returns>True when a client has come, or false when it is time to exit.</returns>
    bool WaitForClient(NamedPipeServerStream listener, AddressFile addressFile)
    {
        var connection = listener.WaitForConnectionAsync();
        while (!EndsWithin(connection, IdleCheckInterval))
        {
            var idleTime = activity.IdleTime;
            if (ShouldExit(idleTime, addressFile))
            {
                return false;
            }

            memory.ReleaseIfDue(idleTime, hasClient: () => connection.IsCompleted || activity.HasClients);
        }

        return true;
    }

    // Unlike Wait, WaitAny does not throw for a task that failed, as the connection of another user does.
    static bool EndsWithin(Task task, TimeSpan limit) => Task.WaitAny([task], limit) >= 0;

    bool ShouldExit(TimeSpan idleTime, AddressFile addressFile)
    {
        if (idleTime <= IdleCheckInterval)
        {
            return false;
        }

        var isUnused = (idleTime > idleLimit || memory.NeedsNewProcess) && watches.Count == 0;
        return isUnused || !HasAllItNeeds() || !addressFile.NamesThisEngine;
    }

    /// <summary>It counts as a client, so that the engine neither ends nor compacts its memory meanwhile.</summary>
    BuildReply RefreshForEditor(BuildRequest request, CancellationToken cancellation)
    {
        activity.ClientCame();
        try
        {
            memory.NoteWork();
            return requests.RunUnattended(request, cancellation);
        }
        finally
        {
            EndWork();
        }
    }

    void ServeClient(NamedPipeServerStream client)
    {
        try
        {
            if (!HasAllItNeeds())
            {
                // Without a greeting, the build starts an engine that takes this one's place.
                return;
            }

            var channel = new MessageChannel(client, client);
            channel.Send(new EngineMessage(address.Secret));
            requests.Serve(channel, watches);
        }
        catch (Exception error) when (error is IOException or InvalidDataException or InvalidOperationException)
        {
            // The client has gone, or was of another user and never connected.
        }
        finally
        {
            client.Dispose();
            EndWork();
        }
    }

    void EndWork()
    {
        activity.ClientLeft();
        budget.ShrinkAfterRequest(hasClient: () => activity.HasClients);
        if (!activity.HasClients)
        {
            // No build waits for a collection now: the compiler is running.
            GC.Collect(generation: 1);
        }
    }
}
