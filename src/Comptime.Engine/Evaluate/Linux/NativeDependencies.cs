using System.Runtime.InteropServices;

namespace Comptime.Engine.Evaluate.Linux;

/// <summary>
/// Finds the loader and the libraries of a .NET that keeps them outside the system's folders, as Homebrew, Snap and
/// conda do. It gives single files, because a search path may name a folder that holds much else.
/// </summary>
sealed class NativeDependencies
{
    /// <summary>How the names of libraries start that no header lists, since they are loaded on first use.</summary>
    static readonly string[] LoadedOnFirstUse =
    [
        "libicuuc.",
        "libicui18n.",
        "libssl.",
        "libgssapi_krb5.",
        "libmsquic.",
        "libgcc_s.",
        "libnss_",
    ];

    readonly HashSet<string> files = [];
    readonly Queue<string> unreadFiles = [];
    readonly HashSet<string> wantedNames = [];
    readonly HashSet<string> searchedFolders = [];

    /// <summary>The libraries in <see cref="searchedFolders"/>, wanted or not.</summary>
    readonly List<string> candidates = [];

    /// <summary>The folders that every sandbox may read whole, so that there is no need to search them.</summary>
    public static string[] SystemFolders { get; } =
    ["/lib", "/lib64", "/usr/lib", "/usr/lib64", "/usr/local/lib", "/nix/store", "/gnu/store"];

    /// <param name="binaries">The program, and the libraries that it loads by their paths.</param>
    /// <param name="searchPath">The folders of <c>LD_LIBRARY_PATH</c>.</param>
    /// <returns>The other files that loading them takes, in a fixed order.</returns>
    public static List<string> Of(IReadOnlyList<string> binaries, IEnumerable<string> searchPath)
    {
        var search = new NativeDependencies();
        search.AddConfiguredFolders("/etc");
        foreach (var folder in searchPath)
        {
            search.AddFolder(folder);
        }

        foreach (var binary in binaries)
        {
            search.AddFile(binary);
        }

        search.ReadAllFiles();
        return [.. search.files.Except(binaries).Order(StringComparer.Ordinal)];
    }

    /// <summary>The files in a folder, or none if it is missing or may not be listed.</summary>
    public static string[] FilesIn(string folder, string pattern)
    {
        if (!Directory.Exists(folder))
        {
            return [];
        }

        return Directory.GetFiles(folder, pattern, new EnumerationOptions());
    }

    // Which of two files with one name the loader takes depends on who asks first, so both are kept.
    void ReadAllFiles()
    {
        while (unreadFiles.Count > 0)
        {
            while (unreadFiles.TryDequeue(out var file))
            {
                ReadFile(file);
            }

            foreach (var library in candidates.Where(IsWanted))
            {
                AddFile(library);
            }
        }
    }

    void ReadFile(string path)
    {
        if (ElfFile.Read(path) is not { } file)
        {
            return;
        }

        if (file.Loader is { } loader && Path.IsPathRooted(loader))
        {
            AddLoader(RealPath.Of(loader));
        }

        foreach (var library in file.Libraries)
        {
            if (Path.IsPathRooted(library))
            {
                AddFile(library);
            }
            else
            {
                wantedNames.Add(library);
            }
        }

        foreach (var folder in file.SearchPath.SelectMany(entry => Expand(entry, path)))
        {
            AddFolder(folder);
        }
    }

    // A loader looks in its own folder, and has its settings in the 'etc' beside that.
    void AddLoader(string loader)
    {
        if (IsInSystemFolder(loader))
        {
            return;
        }

        var folder = Path.GetDirectoryName(loader)!;
        var settings = Path.GetFullPath("../etc", folder);
        files.Add(loader);
        files.UnionWith(FilesIn(settings, "ld.so.cache"));
        files.UnionWith(FilesIn(settings, "ld-musl-*.path"));
        AddFolder(folder);
        AddConfiguredFolders(settings);
    }

    void AddConfiguredFolders(string settings)
    {
        string[] lists =
        [
            Path.Join(settings, "ld.so.conf"),
            Path.Join(settings, $"ld-musl-{Machine}.path"),
            .. FilesIn(Path.Join(settings, "ld.so.conf.d"), "*.conf"),
        ];
        foreach (var list in lists.Where(Libc.CanReadPlainFile))
        {
            foreach (var line in File.ReadAllLines(list))
            {
                foreach (var folder in line.Split('#')[0].Split(':', StringSplitOptions.TrimEntries))
                {
                    AddFolder(folder);
                }
            }
        }
    }

    void AddFile(string path)
    {
        if (files.Add(path))
        {
            unreadFiles.Enqueue(path);
        }
    }

    void AddFolder(string folder)
    {
        if (!Path.IsPathRooted(folder) || !Directory.Exists(folder))
        {
            return;
        }

        var real = RealPath.Of(folder);
        if (!IsInSystemFolder(real) && searchedFolders.Add(real))
        {
            candidates.AddRange(FilesIn(real, "*.so*"));
        }
    }

    bool IsWanted(string library)
    {
        var name = Path.GetFileName(library);
        return wantedNames.Contains(name)
            || Array.Exists(LoadedOnFirstUse, start => name.StartsWith(start, StringComparison.Ordinal));
    }

    static string Machine => RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? "aarch64" : "x86_64";

    static bool IsInSystemFolder(string path) => Array.Exists(SystemFolders, root => RealPath.IsWithin(path, root));

    /// <summary>The folders that an entry of a file's search path may stand for.</summary>
    static IEnumerable<string> Expand(string entry, string file)
    {
        // What $LIB means was fixed when the loader was built, and differs between distributions.
        string[] libraryFolders = ["lib", "lib64", $"lib/{Machine}-linux-gnu"];
        var origin = RealPath.Of(Path.GetDirectoryName(file)!);
        return libraryFolders
            .Select(folder => entry.Replace("${LIB}", folder).Replace("$LIB", folder))
            .Select(folder => folder.Replace("${PLATFORM}", Machine).Replace("$PLATFORM", Machine))
            .Select(folder => folder.Replace("${ORIGIN}", "$ORIGIN").Replace("$ORIGIN", origin))
            .Distinct();
    }
}
