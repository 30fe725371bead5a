namespace Comptime.Engine.Evaluate;

/// <summary>
/// Lets one build at a time fetch into a folder. The system frees it if the process dies. The thread that takes it must
/// dispose of it.
/// </summary>
/// <remarks>With a lock for each file, two builds that fetch in different orders would wait for each other.</remarks>
sealed class SnapshotLock : IDisposable
{
    readonly Mutex mutex;

    SnapshotLock(Mutex mutex) => this.mutex = mutex;

    /// <summary>Waits for the build that has the lock, whose own time limit ends its fetch.</summary>
    public static SnapshotLock Take(string folder, CancellationToken cancellation)
    {
        var name = $"Comptime-snapshots-{ContentHash.Of(folder.ToUpperInvariant())}";
        var mutex = new Mutex(name, new NamedWaitHandleOptions { CurrentUserOnly = true, CurrentSessionOnly = false });
        try
        {
            // Outside Windows, a named mutex cannot be awaited together with the token's handle.
            while (!mutex.WaitOne(TimeSpan.FromMilliseconds(100)))
            {
                cancellation.ThrowIfCancellationRequested();
            }
        }
        catch (AbandonedMutexException)
        {
            // The other build was killed. Its files are whole, and the lock is ours now.
        }
        catch
        {
            mutex.Dispose();
            throw;
        }

        return new SnapshotLock(mutex);
    }

    public void Dispose()
    {
        mutex.ReleaseMutex();
        mutex.Dispose();
    }
}
