using System.Collections.Concurrent;

namespace Comptime.Engine.Load;

/// <summary>Metadata references, shared by all projects. Each is read whole, so that no file stays locked.</summary>
static class MetadataReferenceCache
{
    const int MaxReferences = 2000;

    static readonly ConcurrentDictionary<CompilerReference, LoadedReference> Loaded = new();

    public static MetadataReference Load(CompilerReference reference)
    {
        var stamp = Disk.StampOf(reference.Path);
        if (Loaded.TryGetValue(reference, out var known) && known.Stamp == stamp && known.Hold() is { } kept)
        {
            return kept;
        }

        if (Loaded.Count > MaxReferences)
        {
            Loaded.Clear();
        }

        var metadata = MetadataReference.CreateFromFile(reference.Path, PropertiesOf(reference));
        Loaded[reference] = new LoadedReference(stamp, metadata);
        return metadata;
    }

    /// <summary>
    /// Lets the next collection free the references that no project holds. The others stay, and are still shared.
    /// </summary>
    public static void ReleaseUnused()
    {
        foreach (var entry in Loaded)
        {
            entry.Value.Release();
            if (entry.Value.IsFreed)
            {
                Loaded.TryRemove(entry);
            }
        }
    }

    /// <summary>An assembly of the .NET that the engine runs on.</summary>
    public static MetadataReference LoadFromRuntime(string assemblyName) =>
        Load(new CompilerReference(Path.Join(Installation.RuntimeDirectory, assemblyName + ".dll")));

    static MetadataReferenceProperties PropertiesOf(CompilerReference reference)
    {
        const StringSplitOptions NamesOnly = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        var aliases = reference.Aliases.Split(',', NamesOnly);
        return new MetadataReferenceProperties(MetadataImageKind.Assembly, [.. aliases], reference.EmbedsInteropTypes);
    }

    /// <summary>A reference, with the stamp that its file had when it was read.</summary>
    sealed class LoadedReference(string stamp, MetadataReference metadata)
    {
        readonly WeakReference<MetadataReference> weak = new(metadata);
        MetadataReference? held = metadata;

        public string Stamp => stamp;

        public bool IsFreed => !weak.TryGetTarget(out _);

        /// <returns>The reference, which now stays until it is released, or null if it has been freed.</returns>
        public MetadataReference? Hold()
        {
            var target = held;
            if (target is null && weak.TryGetTarget(out target))
            {
                held = target;
            }

            return target;
        }

        public void Release() => held = null;
    }
}
