namespace Comptime.Server;

/// <summary>Gives memory back to the system when the engine has been idle for a while.</summary>
sealed class IdleMemory
{
    /// <summary>Looking for saves makes garbage, which would slowly fill the engine's large nursery again.</summary>
    const long MaxIdleGarbageBytes = 8 << 20;

    static readonly TimeSpan ReleaseAfter = TimeSpan.FromSeconds(60);

    volatile bool hasWorkedSinceRelease;
    long allocatedAtLastCollection;

    public void NoteWork() => hasWorkedSinceRelease = true;

    public void ReleaseIfDue(TimeSpan idleTime)
    {
        if (idleTime <= ReleaseAfter)
        {
            return;
        }

        var allocated = GC.GetTotalAllocatedBytes();
        if (hasWorkedSinceRelease)
        {
            hasWorkedSinceRelease = false;
            allocatedAtLastCollection = allocated;
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
        }
        else if (allocated - allocatedAtLastCollection > MaxIdleGarbageBytes)
        {
            allocatedAtLastCollection = allocated;
            GC.Collect(generation: 1);
        }
    }
}
