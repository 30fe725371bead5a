namespace Comptime.Tasks;

/// <summary>
/// Copies of the folders that a resident engine runs from. Windows locks the files of a running program, so an engine
/// that ran from the package would keep the NuGet cache from being cleared.
/// </summary>
/// <param name="root">The folder that holds all copies, and nothing else.</param>
sealed class ShadowCopies(string root)
{
    static readonly TimeSpan KeepUnusedFor = TimeSpan.FromDays(1);

    /// <summary>Gives a whole copy of the folder as it is now. Builds may ask for the same one at once.</summary>
    /// <param name="source">The folder to copy.</param>
    /// <param name="subfolders">Those of its subfolders that belong in the copy.</param>
    public string Get(string source, params string[] subfolders)
    {
        var files = ListFiles(source, subfolders);
        var state = StateOf(source, files);
        var copy = Path.Combine(root, state);
        if (Directory.Exists(copy) && StateOf(copy, files) != state)
        {
            // A disk cleaner has taken some of its files.
            Remove(copy);
        }

        if (!Directory.Exists(copy))
        {
            Create(source, files, copy);
        }

        // The engine that is about to start has not locked the copy yet, so only this time protects it.
        MarkAsUsed(copy);
        RemoveUnused();
        return copy;
    }

    static void MarkAsUsed(string copy)
    {
        using var file = new FileStream(
            LastUseFile(copy),
            FileMode.OpenOrCreate,
            FileAccess.Write,
            FileShare.ReadWrite
        );
        file.WriteByte(0);
    }

    static string LastUseFile(string copy) => Path.Combine(copy, "last-use");

    /// <returns>Paths relative to the folder.</returns>
    static List<string> ListFiles(string folder, string[] subfolders)
    {
        var files = new List<string>();
        foreach (var subfolder in subfolders.Prepend(""))
        {
            foreach (var file in Directory.GetFiles(Path.Combine(folder, subfolder)))
            {
                files.Add(Path.Combine(subfolder, Path.GetFileName(file)));
            }
        }

        files.Sort(StringComparer.Ordinal);
        return files;
    }

    // By content, since packages that are packed reproducibly give every release's files the same time.
    static string StateOf(string folder, List<string> files) =>
        ContentHash.Of([.. files.Select(file => $"{file} {InputProbe.ContentState(Path.Combine(folder, file))}")]);

    /// <summary>Fills a folder under another name first, so that nobody sees half a copy.</summary>
    void Create(string source, List<string> files, string copy)
    {
        var unfinished = NewScratchPath();
        try
        {
            foreach (var file in files)
            {
                CopyFile(Path.Combine(source, file), Path.Combine(unfinished, file));
            }

            Directory.Move(unfinished, copy);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && Directory.Exists(copy))
        {
            // Another build was faster.
        }
        finally
        {
            if (Directory.Exists(unfinished))
            {
                Directory.Delete(unfinished, recursive: true);
            }
        }
    }

    static void CopyFile(string source, string target)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(target));
        File.Copy(source, target);

        // A read-only file could not be removed later.
        File.SetAttributes(target, FileAttributes.Normal);

        // The sandbox's time is part of each macro's cache key, which a single-use engine must arrive at too.
        File.SetLastWriteTimeUtc(target, File.GetLastWriteTimeUtc(source));
    }

    void RemoveUnused()
    {
        foreach (var copy in Directory.GetDirectories(root))
        {
            try
            {
                if (DateTime.UtcNow - LastUseOf(copy) > KeepUnusedFor)
                {
                    Remove(copy);
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // An engine still runs from it, or another build is removing it too.
            }
        }
    }

    static DateTime LastUseOf(string copy)
    {
        var lastUse = new FileInfo(LastUseFile(copy));
        if (lastUse.Exists)
        {
            return lastUse.LastWriteTimeUtc;
        }

        // It is being filled, or its build was killed meanwhile.
        return Directory.GetLastWriteTimeUtc(copy);
    }

    /// <exception cref="IOException">An engine runs from the copy, which is left whole.</exception>
    void Remove(string copy)
    {
        foreach (var assembly in Directory.GetFiles(copy, "*.dll"))
        {
            new FileStream(assembly, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
        }

        var removed = NewScratchPath();
        Directory.Move(copy, removed);
        Directory.Delete(removed, recursive: true);
    }

    string NewScratchPath() => Path.Combine(root, Path.GetRandomFileName());
}
