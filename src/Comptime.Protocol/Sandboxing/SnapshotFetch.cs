namespace Comptime.Protocol.Sandboxing;

/// <summary>Whether a job fetched a snapshot, and whether the fetch could change the macro's variables.</summary>
enum SnapshotFetch
{
    None,
    WithoutCaptures,
    WithCaptures,
}
