using Comptime.Engine.Calls;
using Comptime.Engine.Load;

namespace Comptime.Engine.Evaluate;

/// <summary>
/// Keeps what was made from libraries' code between builds, since that takes longer than most macros. Each file holds
/// a hash of its content and the key that it was made for, and appears in one rename.
/// </summary>
/// <param name="outputDirectory">The project's output folder, or null to keep nothing.</param>
sealed class WovenLibraries(string? outputDirectory)
{
    static readonly string EngineVersion = typeof(WovenLibraries).Module.ModuleVersionId.ToString();

    /// <param name="name">The name of the file. A new image replaces the one that had this name.</param>
    /// <param name="sources">All that the image depends on, beside the engine and its runtime.</param>
    /// <param name="weave">Makes the image, if no intact one is kept for these sources.</param>
    public AssemblyImage GetOrWeave(string name, IEnumerable<string> sources, Func<AssemblyImage> weave)
    {
        if (outputDirectory is null)
        {
            return weave();
        }

        var path = Path.Join(outputDirectory, OutcomeCache.FolderName, "libraries", name);
        var key = ContentHash.Of([EngineVersion, Installation.RuntimeDirectory, .. sources]);
        if (Disk.Load<StoredImage>(path) is { } stored && stored.Key == key)
        {
            return new AssemblyImage(stored.Code, stored.Symbols);
        }

        var image = weave();
        Disk.Store(path, new StoredImage(key, image.Code, image.Symbols));
        return image;
    }

    sealed record StoredImage(string Key, byte[] Code, byte[] Symbols);
}
