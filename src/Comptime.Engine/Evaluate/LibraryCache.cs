using Comptime.Engine.Load;

namespace Comptime.Engine.Evaluate;

/// <summary>
/// Keeps what was made from libraries' code between builds, since that takes longer than most macros. Each file holds
/// a hash of its content and the key that it was made for, and appears in one rename.
/// </summary>
/// <param name="outputDirectory">The project's output folder, or null to keep nothing.</param>
sealed class LibraryCache(string? outputDirectory)
{
    /// <param name="name">The name of the file. A new record replaces the one that had this name.</param>
    /// <param name="sources">All that the record depends on, beside the engine and its runtime.</param>
    /// <param name="create">Makes the record, if no intact one is kept for these sources.</param>
    public T GetOrCreate<T>(string name, IEnumerable<string> sources, Func<T> create)
        where T : class
    {
        if (outputDirectory is null)
        {
            return create();
        }

        var path = Path.Join(outputDirectory, OutcomeCache.FolderName, "libraries", name);
        var key = ContentHash.Of([Installation.EngineVersion, Installation.RuntimeDirectory, .. sources]);
        if (Disk.Load<StoredRecord>(path) is { } stored && stored.Key == key)
        {
            return WireFormat.Decode<T>(stored.Content);
        }

        var record = create();
        Disk.Store(path, new StoredRecord(key, WireFormat.Encode(record)));
        return record;
    }

    sealed record StoredRecord(string Key, byte[] Content);
}
