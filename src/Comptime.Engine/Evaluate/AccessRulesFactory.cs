using Comptime.Engine.Load;

namespace Comptime.Engine.Evaluate;

/// <summary>Works out what a project's macros may touch.</summary>
static class AccessRulesFactory
{
    /// <param name="projectDirectory">The project's folder.</param>
    /// <param name="solutionDirectory">The solution's folder, or empty if the project is built by itself.</param>
    /// <param name="settings">What the project file allows.</param>
    /// <param name="libraryFiles">The files of the packages and projects that macros may load.</param>
    public static AccessRules Create(
        string projectDirectory,
        string solutionDirectory,
        ComptimeSettings settings,
        IEnumerable<string> libraryFiles
    )
    {
        var project = RealPath.Of(projectDirectory);
        List<string> readable = [project];
        if (FindSourceRoot(project, solutionDirectory) is { } root)
        {
            readable.Add(root);
            if (FindExternalGitFolder(root) is { } gitFolder)
            {
                readable.Add(gitFolder);
            }
        }

        var dotnetRoot = Path.GetDirectoryName(Installation.SharedFrameworks)!;
        readable.AddRange(settings.ReadPaths.Select(RealPath.Of));
        readable.Add(RealPath.Of(dotnetRoot));
        readable.AddRange(libraryFiles.Select(RealPath.Of));
        return new AccessRules(
            projectDirectory,
            Readable: [.. readable],
            Writable: [.. settings.WritePaths.Select(RealPath.Of)],
            settings.AllowsNetwork,
            settings.AllowsProcesses,
            AreLifted: settings.Sandbox == SandboxMode.Off
        );
    }

    /// <summary>The repository around the project, or else its solution's folder.</summary>
    static string? FindSourceRoot(string project, string solutionDirectory)
    {
        if (FindFolderUpwards(project, IsRepositoryRoot) is { } repository)
        {
            return repository;
        }

        if (solutionDirectory.Length > 0)
        {
            return RealPath.Of(solutionDirectory);
        }

        // A project that is built by itself may read the same files as when its solution is built.
        return FindFolderUpwards(project, HoldsSolution);
    }

    static string? FindFolderUpwards(string start, Func<string, bool> isMatch)
    {
        var folder = start;
        while (folder is not null && !isMatch(folder))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder;
    }

    static bool IsRepositoryRoot(string folder) => Path.Exists(Path.Join(folder, ".git"));

    // The default options skip a folder that may not be listed, where the overload without them would throw.
    static bool HoldsSolution(string folder)
    {
        var files = Directory.EnumerateFiles(folder, "*.sln*", new EnumerationOptions());
        return files.Any(file => Path.GetExtension(file) is ".sln" or ".slnx");
    }

    /// <summary>Where git keeps the data of a worktree or a submodule, whose <c>.git</c> is only a file.</summary>
    static string? FindExternalGitFolder(string root)
    {
        var gitFolder = ReadPathFrom(root, ".git", prefix: "gitdir: ");
        if (gitFolder is null)
        {
            return null;
        }

        // A worktree's folder names the one that all the worktrees share.
        return ReadPathFrom(gitFolder, "commondir", prefix: "") ?? gitFolder;
    }

    /// <returns>The path that a file holds after a prefix, or null if there is no such file or prefix.</returns>
    static string? ReadPathFrom(string folder, string fileName, string prefix)
    {
        var file = Path.Join(folder, fileName);
        if (!File.Exists(file))
        {
            return null;
        }

        var text = File.ReadAllText(file).Trim();
        if (!text.StartsWith(prefix, StringComparison.Ordinal))
        {
            return null;
        }

        return RealPath.Of(Path.GetFullPath(text[prefix.Length..], folder));
    }
}
