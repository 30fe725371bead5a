using System.IO.Enumeration;

namespace Comptime.Server.Watching;

/// <summary>Lists a project's folders, without those that builds write to.</summary>
sealed class ProjectFolders
{
    static readonly StringComparison PathComparison = Disk.IgnoresCase
        ? StringComparison.OrdinalIgnoreCase
        : StringComparison.Ordinal;

    static readonly EnumerationOptions EveryEntry = new() { AttributesToSkip = 0 };

    readonly string project;
    readonly string output;
    readonly string[] buildFolders;

    public ProjectFolders(string projectDirectory, string outputDirectory)
    {
        project = Normalize(projectDirectory);
        output = Normalize(outputDirectory);

        // A project may have another name for obj.
        var intermediate = FoldersAbove(output).LastOrDefault(folder => folder.Length > project.Length) ?? output;
        buildFolders = [Path.Join(project, "bin"), Path.Join(project, "obj"), intermediate, IntermediateFolder];
    }

    public static StringComparer PathComparer { get; } = StringComparer.FromComparison(PathComparison);

    /// <summary>MSBuild's IntermediateOutputPath, which has the output in <c>comptime/editor</c>.</summary>
    public string IntermediateFolder => Normalize(Path.Join(output, "..", ".."));

    public bool IsOwnOutput(string path) => IsWithin(path, output);

    public bool IsMadeByBuilds(string path) => Array.Exists(buildFolders, folder => IsWithin(path, folder));

    /// <returns>The project's folders that hold a path, innermost first.</returns>
    public IEnumerable<string> FoldersAbove(string path)
    {
        var folder = Path.GetDirectoryName(path);
        while (folder is not null && IsWithin(folder, project))
        {
            yield return folder;
            folder = Path.GetDirectoryName(folder);
        }
    }

    /// <returns>The C# files, except those in hidden folders and in other projects.</returns>
    public List<string> FindSources()
    {
        List<string> sources = [];
        AddSources(project, sources);
        return sources;
    }

    /// <returns>A hash of the names in a folder.</returns>
    public string StampOfListing(string folder, bool includesSubfolders)
    {
        List<string> paths = [];
        AddPaths(folder, includesSubfolders, paths);

        // A save by renaming may change the file system's order.
        paths.Sort(StringComparer.Ordinal);
        return ContentHash.Of([Directory.Exists(folder) ? "folder" : "missing", .. paths]);
    }

    void AddSources(string folder, List<string> sources)
    {
        var entries = List(folder);
        if (folder != project && entries.Exists(entry => HasExtension(entry, ".csproj")))
        {
            return;
        }

        foreach (var entry in entries)
        {
            // Hidden files are the locks and backups of editors, such as '.#Program.cs'.
            if (Path.GetFileName(entry.Path.AsSpan()) is ['.', ..] or "node_modules")
            {
                continue;
            }

            if (HasExtension(entry, ".cs"))
            {
                sources.Add(entry.Path);
            }
            else if (ShouldEnter(entry))
            {
                AddSources(entry.Path, sources);
            }
        }
    }

    void AddPaths(string folder, bool includesSubfolders, List<string> paths)
    {
        foreach (var entry in List(folder))
        {
            paths.Add(entry.Path);
            if (includesSubfolders && ShouldEnter(entry) && Path.GetFileName(entry.Path.AsSpan()) is not ".git")
            {
                AddPaths(entry.Path, includesSubfolders, paths);
            }
        }
    }

    // A link may lead in a circle.
    bool ShouldEnter(Entry entry) =>
        entry.IsFolder
        && !buildFolders.Contains(entry.Path, PathComparer)
        && new DirectoryInfo(entry.Path).LinkTarget is null;

    static bool HasExtension(Entry entry, string extension) =>
        !entry.IsFolder && entry.Path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    static List<Entry> List(string folder)
    {
        try
        {
            return [.. new FileSystemEnumerable<Entry>(folder, Describe, EveryEntry)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }

        static Entry Describe(ref FileSystemEntry entry) => new(entry.ToFullPath(), entry.IsDirectory);
    }

    static bool IsWithin(string path, string folder) =>
        path.StartsWith(folder, PathComparison)
        && (
            path.Length == folder.Length
            || path[folder.Length] == Path.DirectorySeparatorChar
            || Path.EndsInDirectorySeparator(folder)
        );

    static string Normalize(string folder) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));

    readonly record struct Entry(string Path, bool IsFolder);
}
