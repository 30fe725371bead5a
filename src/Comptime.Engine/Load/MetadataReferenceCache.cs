using System.Collections.Concurrent;

namespace Comptime.Engine.Load;

/// <summary>Metadata references, shared by all projects. Each is read whole, so that no file stays locked.</summary>
static class MetadataReferenceCache
{
    const int MaxKept = 2000;
    static readonly ConcurrentDictionary<CompilerReference, (string Stamp, MetadataReference Metadata)> Kept = new();

    public static MetadataReference Load(CompilerReference reference)
    {
        var stamp = Disk.Stamp(reference.Path);
        if (Kept.TryGetValue(reference, out var known) && known.Stamp == stamp)
        {
            return known.Metadata;
        }

        if (Kept.Count > MaxKept)
        {
            Kept.Clear();
        }

        var aliases = reference.Aliases.Split(
            ',',
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        var metadata = MetadataReference.CreateFromFile(
            reference.Path,
            new(MetadataImageKind.Assembly, [.. aliases], reference.EmbedsInteropTypes)
        );
        Kept[reference] = (stamp, metadata);
        return metadata;
    }
}
