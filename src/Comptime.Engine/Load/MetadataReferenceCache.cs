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
        if (Loaded.TryGetValue(reference, out var known) && known.Stamp == stamp)
        {
            return known.Metadata;
        }

        if (Loaded.Count > MaxReferences)
        {
            Loaded.Clear();
        }

        var metadata = MetadataReference.CreateFromFile(reference.Path, PropertiesOf(reference));
        Loaded[reference] = new LoadedReference(stamp, metadata);
        return metadata;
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
    sealed record LoadedReference(string Stamp, MetadataReference Metadata);
}
