namespace Comptime.Engine.Evaluate;

/// <summary>
/// Sandboxes that a resident engine starts ahead of need, since starting one takes longer than all else in a small build.
/// A spare has run nothing, and serves one batch of one build.
/// </summary>
static class SandboxPool
{
    const int MaxKept = 2;
    static readonly List<(string Identity, SandboxProcess Sandbox)> Kept = [];

    public static bool AreKept { get; set; }

    public static SandboxProcess Take(SandboxLaunch launch)
    {
        lock (Kept)
        {
            if (
                Kept.Find(spare => spare.Identity == launch.Identity && !spare.Sandbox.Process.HasExited) is
                { Sandbox: not null } found
            )
            {
                Kept.Remove(found);
                return found.Sandbox;
            }
        }

        return new(launch);
    }

    public static void Replenish(SandboxLaunch launch)
    {
        lock (Kept)
        {
            if (AreKept && !Kept.Exists(spare => spare.Identity == launch.Identity))
            {
                Kept.Add((launch.Identity, new(launch)));
            }

            if (Kept.Count > MaxKept)
            {
                Kept[0].Sandbox.Dispose();
                Kept.RemoveAt(0);
            }
        }
    }
}
