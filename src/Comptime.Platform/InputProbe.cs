using System.Runtime.InteropServices;

namespace Comptime.Platform;

/// <summary>
/// Finds the present state of inputs. The sandbox records with it, and the engine and the task check with it, so the
/// three agree.
/// </summary>
sealed class InputProbe(BuildValues values, string projectDirectory)
{
    static readonly bool IsLinux = RuntimeInformation.IsOSPlatform(OSPlatform.Linux);

    readonly Dictionary<(InputKind, string), string> seen = [];

    public GitRepository Git { get; } = new(values, projectDirectory);

    /// <summary>What has been collected, for finishing macros: the topic and the value.</summary>
    public NamedValue[] Collected { get; init; } = [];

    public MacroInput Read(InputKind kind, string name) => new(kind, name, State(kind, name));

    /// <summary>Whether an input is as it was. Each is looked at once, however many macros read it.</summary>
    public bool IsUnchanged(MacroInput input)
    {
        if (!seen.TryGetValue((input.Kind, input.Name), out var state))
        {
            state = State(input.Kind, input.Name);
            seen[(input.Kind, input.Name)] = state;
        }

        return state == input.State;
    }

    public static string ContentState(string path) =>
        UnlessUnreadable(() =>
        {
            if (!File.Exists(path))
            {
                return Presence(path);
            }

            using var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            return ContentHash.Of(file);
        });

    /// <summary>The entries of a path's folder whose names differ from its own in letter case at most.</summary>
    public static string[] Spellings(string path)
    {
        var folder = Path.GetDirectoryName(path);
        if (!Directory.Exists(folder))
        {
            return [];
        }

        var name = Path.GetFileName(path);
        return Directory
            .EnumerateFileSystemEntries(folder)
            .Where(entry => Path.GetFileName(entry).Equals(name, StringComparison.OrdinalIgnoreCase))
            .OrderBy(entry => entry, StringComparer.Ordinal)
            .ToArray();
    }

    string State(InputKind kind, string name) =>
        kind switch
        {
            InputKind.File => ContentState(name),
            InputKind.Presence => Presence(name),
            InputKind.Attributes => UnlessUnreadable(() => FileState.Of(name)),
            InputKind.Folder => UnlessUnreadable(() => Listing(name, SearchOption.TopDirectoryOnly)),
            InputKind.Tree => UnlessUnreadable(() => Listing(name, SearchOption.AllDirectories)),
            InputKind.Spelling => UnlessUnreadable(() => ContentHash.Of(Spellings(name))),
            InputKind.Variable => values.Variable(name) is { } value ? ContentHash.Of(name, value) : "unset",
            InputKind.Property => values.Property(name) is { } value ? ContentHash.Of(name, value) : "unlisted",
            InputKind.Items => values.ItemsOf(name) is { } items ? ContentHash.Of([name, .. items]) : "unlisted",
            InputKind.Git => ContentHash.Of(Git.Ask(name).ToString()),
            InputKind.Machine => MachineState.Of(values),
            InputKind.Preferences => UnlessUnreadable(MachineState.Preferences),
            _ => ContentHash.Of([name, .. Collected.Where(pair => pair.Name == name).Select(pair => pair.Value)]),
        };

    static string Presence(string path)
    {
        if (File.Exists(path))
        {
            return "file";
        }

        return Directory.Exists(path) ? "folder" : "missing";
    }

    // In the file system's own order, because that is the order which the macro saw.
    static string Listing(string folder, SearchOption depth)
    {
        if (!Directory.Exists(folder))
        {
            return Presence(folder);
        }

        var entries = new DirectoryInfo(folder).EnumerateFileSystemInfos("*", depth);
        return ContentHash.Of([.. entries.Select(DescribeEntry)]);
    }

    static string DescribeEntry(FileSystemInfo entry)
    {
        var path = entry is FileInfo ? entry.FullName : entry.FullName + "/";

        // A listing may skip such entries. Linux hides a file by its name alone, and to ask there costs a system call.
        var isSkippable = !IsLinux && (entry.Attributes & (FileAttributes.Hidden | FileAttributes.System)) != 0;
        return isSkippable ? path + "\0hidden" : path;
    }

    // An unreadable input equals nothing, so its macro runs again.
    static string UnlessUnreadable(Func<string> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            return Guid.NewGuid().ToString();
        }
    }
}
