namespace Comptime.Server;

/// <summary>Decides when an idle engine gives memory back: soon if it is over its budget, and otherwise late.</summary>
/// <param name="budget">The engine's budget.</param>
/// <param name="compact">Frees the garbage, and drops nothing.</param>
sealed class IdleMemory(MemoryBudget budget, Action compact)
{
    /// <summary>Looking for saves makes garbage, which would slowly fill the engine's large nursery again.</summary>
    const long MaxIdleGarbageBytes = 8 << 20;

    static readonly TimeSpan ShrinkAfter = TimeSpan.FromSeconds(5);
    static readonly TimeSpan CompactAfter = TimeSpan.FromSeconds(60);

    volatile bool hasWorkedSinceShrinking;
    volatile bool hasWorkedSinceCompacting;
    long allocatedAtLastCollection;

    /// <summary>Whether all was dropped in vain. Loaded source generators, for one, stay until the end.</summary>
    public bool NeedsNewProcess => !hasWorkedSinceShrinking && budget.CannotBeMet;

    public void NoteWork()
    {
        hasWorkedSinceShrinking = true;
        hasWorkedSinceCompacting = true;
    }

    /// <param name="idleTime">How long there has been no client.</param>
    /// <param name="hasClient">Tells whether one has come meanwhile.</param>
    public void ReleaseIfDue(TimeSpan idleTime, Func<bool> hasClient)
    {
        if (idleTime > ShrinkAfter && hasWorkedSinceShrinking && budget.IsExceeded)
        {
            hasWorkedSinceShrinking = false;
            hasWorkedSinceCompacting = false;
            budget.ShrinkAtRest(hasClient);
            allocatedAtLastCollection = GC.GetTotalAllocatedBytes();
        }
        else if (idleTime > CompactAfter)
        {
            CollectGarbage();
        }
    }

    void CollectGarbage()
    {
        var allocated = GC.GetTotalAllocatedBytes();
        if (hasWorkedSinceCompacting)
        {
            hasWorkedSinceCompacting = false;
            allocatedAtLastCollection = allocated;
            compact();
        }
        else if (allocated - allocatedAtLastCollection > MaxIdleGarbageBytes)
        {
            allocatedAtLastCollection = allocated;
            GC.Collect(generation: 1);
        }
    }
}
