using System.Runtime.InteropServices;
using Comptime.Engine.Load;

namespace Comptime.Server;

/// <summary>The memory of the engine's own process.</summary>
static class ProcessMemory
{
    public static long Measure() => Environment.WorkingSet;

    /// <summary>Frees the garbage and the references that no project uses, and gives their pages back.</summary>
    public static void Release()
    {
        MetadataReferenceCache.ReleaseUnused();
        Compact();

        // A reference's bytes are native memory, which a finalizer frees. A generator's finalizer might never return.
        Task.Run(GC.WaitForPendingFinalizers).Wait(TimeSpan.FromMilliseconds(200));
        TrimNativeHeap();
    }

    public static void Compact() => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);

    /// <summary>By itself, glibc keeps most of the pages that were freed.</summary>
    static void TrimNativeHeap()
    {
        if (!OperatingSystem.IsLinux())
        {
            return;
        }

        try
        {
            _ = MallocTrim(bytesToKeep: 0);
        }
        catch (Exception error) when (error is EntryPointNotFoundException or DllNotFoundException)
        {
            // Only glibc has this function.
        }
    }

    [DllImport("libc", EntryPoint = "malloc_trim")]
    static extern int MallocTrim(nuint bytesToKeep);
}
