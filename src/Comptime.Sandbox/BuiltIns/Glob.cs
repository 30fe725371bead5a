namespace Comptime.Sandbox.BuiltIns;

/// <summary>
/// A glob, split before its first wildcard. One without a wildcard names a file, or all that is in a folder.
/// A path is matched name by name. A position is the index of a segment that may match the next name, and there can be
/// several, because <c>**</c> takes any number of names.
/// </summary>
/// <param name="Root">The full path of the segments before the first wildcard.</param>
/// <param name="Segments">The segments from the first wildcard on.</param>
/// <param name="IsLiteral">Whether it takes glob syntax as part of a name, which may well not exist.</param>
sealed record Glob(string Root, GlobSegment[] Segments, bool IsLiteral)
{
    const string AppleDoublePrefix = "._";

    static readonly string[] SkippedFolders = ["bin", "obj", ".git"];
    static readonly string[] StrayFiles = [".DS_Store", "Thumbs.db", "desktop.ini"];

    public bool IgnoresCase { get; init; }

    public bool HasWildcard => Segments.Length > 0;

    StringComparison Comparison => IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    /// <summary>Whether the root is there, which macros may ask of any path.</summary>
    public bool RootExists(JobJournal journal)
    {
        // To ask whether a device exists would open it.
        if (WindowsPath.IsDevice(Root))
        {
            return false;
        }

        journal.RecordInput(InputKind.Presence, Root);
        return Path.Exists(Root);
    }

    /// <summary>The positions for the names in the root.</summary>
    public HashSet<int> Start()
    {
        var positions = new HashSet<int>();
        Reach(0, positions);
        return positions;
    }

    /// <summary>The positions after one more name.</summary>
    public HashSet<int> Advance(HashSet<int> positions, string name)
    {
        var next = new HashSet<int>();
        foreach (var position in positions.Where(IsUnfinished))
        {
            if (Segments[position].IsAnyDepth)
            {
                Reach(position, next);
            }
            else if (Segments[position].Matches(name, IgnoresCase))
            {
                Reach(position + 1, next);
            }
        }

        return next;
    }

    public bool IsMatch(HashSet<int> positions) => positions.Contains(Segments.Length);

    public bool CanMatchBelow(HashSet<int> positions) => positions.Any(IsUnfinished);

    /// <summary>Whether a full path matches, or a folder above it does. It does not look at the disk.</summary>
    public bool Covers(string path)
    {
        if (!path.StartsWith(Root, Comparison) || !RealPath.IsWithin(path, path[..Root.Length]))
        {
            return false;
        }

        var positions = Start();
        var names = path[Root.Length..].Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
        foreach (var name in names)
        {
            if (IsMatch(positions))
            {
                return true;
            }

            positions = Advance(positions, name);
        }

        return IsMatch(positions);
    }

    /// <summary>
    /// Wildcards skip the folders of the build and of git, and what file managers leave, unless the glob names them.
    /// </summary>
    public bool Skips(FileSystemInfo entry)
    {
        var name = entry.Name;
        if (IsAppleDouble(name))
        {
            return !Array.Exists(Segments, segment => IsAppleDouble(segment.Text));
        }

        var isSkipped =
            entry is DirectoryInfo
                ? SkippedFolders.Contains(name)
                : StrayFiles.Contains(name, StringComparer.OrdinalIgnoreCase);
        return isSkipped && !Array.Exists(Segments, segment => segment.Text.Equals(name, Comparison));
    }

    static bool IsAppleDouble(string name) => name.StartsWith(AppleDoublePrefix, StringComparison.Ordinal);

    bool IsUnfinished(int position) => position < Segments.Length;

    void Reach(int position, HashSet<int> positions)
    {
        positions.Add(position);
        if (IsUnfinished(position) && Segments[position].IsAnyDepth)
        {
            Reach(position + 1, positions);
        }
    }
}
