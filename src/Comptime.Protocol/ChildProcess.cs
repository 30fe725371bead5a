using System.Diagnostics;

namespace Comptime.Protocol;

/// <summary>Starts child processes one at a time, so that none inherits the pipes that are open for another.</summary>
static class ChildProcess
{
    /// <summary>Held from the making of an inheritable handle until it is closed.</summary>
    public static object Starting { get; } = new();

    public static Process Start(ProcessStartInfo start)
    {
        lock (Starting)
        {
            return Process.Start(start)!;
        }
    }
}
