using Comptime.Engine.Evaluate.Linux;

namespace Comptime.Engine.Evaluate;

/// <summary>
/// Sandboxes that are started ahead of need, since starting one takes longer than all else in a small build.
/// Such a spare has run nothing, and serves one batch of one build. Each exits by itself when its engine does.
/// </summary>
/// <param name="capacity">How many spares to keep.</param>
sealed class SandboxPool(int capacity)
{
    /// <summary>Lets the compiler have the cores first.</summary>
    static readonly TimeSpan ReplenishDelay = TimeSpan.FromMilliseconds(250);

    /// <summary>By the identity of their launch, oldest first.</summary>
    readonly OrderedDictionary<string, SandboxProcess> spares = [];

    /// <summary>For a process that serves one request, and so has no use for spares.</summary>
    public static SandboxPool Empty { get; } = new(capacity: 0);

    /// <summary>Remembers from build to build on which file systems the kernel can confine a sandbox.</summary>
    public LandlockProbe Probe { get; init; } = new(Landlock.IsDeniedDespiteRule);

    /// <summary>Gives a spare that fits, or else starts a sandbox.</summary>
    public SandboxProcess Take(SandboxLaunch launch) => TakeSpare(launch) ?? new SandboxProcess(launch);

    /// <summary>Has a spare started for the next build that launches sandboxes in the same way.</summary>
    public void ReplenishSoon(SandboxLaunch launch)
    {
        if (capacity > 0)
        {
            _ = Task.Delay(ReplenishDelay).ContinueWith(_ => Replenish(launch), TaskScheduler.Default);
        }
    }

    SandboxProcess? TakeSpare(SandboxLaunch launch)
    {
        lock (spares)
        {
            if (!spares.Remove(launch.Identity, out var spare))
            {
                return null;
            }

            if (spare.HasExited)
            {
                spare.Dispose();
                return null;
            }

            return spare;
        }
    }

    void Replenish(SandboxLaunch launch)
    {
        lock (spares)
        {
            if (!spares.ContainsKey(launch.Identity))
            {
                spares.Add(launch.Identity, new SandboxProcess(launch));
            }

            if (spares.Count > capacity)
            {
                var oldest = spares.GetAt(0).Value;
                oldest.Dispose();
                spares.RemoveAt(0);
            }
        }
    }
}
