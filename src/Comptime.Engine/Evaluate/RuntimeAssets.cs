using System.Runtime.InteropServices;
using Comptime.Engine.Load;

namespace Comptime.Engine.Evaluate;

/// <summary>Picks, from a project's packages, projects and frameworks, the files that run on this machine.</summary>
static class RuntimeAssets
{
    /// <summary>The runtime identifiers of assets that run here, best first. The empty one runs anywhere.</summary>
    static readonly string[] RuntimeIdentifiers = ListRuntimeIdentifiers();

    /// <param name="references">What the project is compiled against.</param>
    /// <param name="runtimeFiles">The files of its packages and projects: a runtime identifier and a path.</param>
    /// <returns>The best path for each <see cref="LibraryFile.Name"/>.</returns>
    public static Dictionary<string, string> Find(CompilerReference[] references, NamedValue[] runtimeFiles)
    {
        var projectFiles = runtimeFiles
            .Where(file => RuntimeIdentifiers.Contains(file.Name))
            .OrderBy(file => Array.IndexOf(RuntimeIdentifiers, file.Name))
            .Select(file => file.Value);
        var frameworkFiles = references
            .Select(reference => reference.Framework)
            .Distinct()
            .SelectMany(FilesOfFramework);

        var paths = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var path in projectFiles.Concat(frameworkFiles))
        {
            // The sandbox has its own copy of the API.
            if (Path.GetFileName(path) != "Comptime.dll")
            {
                paths.TryAdd(NameOf(path), path);
            }
        }

        return paths;
    }

    // The satellite assemblies of all cultures have one file name, and differ only in their folder.
    static string NameOf(string path)
    {
        var fileName = Path.GetFileName(path);
        if (!path.EndsWith(".resources.dll", StringComparison.OrdinalIgnoreCase))
        {
            return fileName;
        }

        var culture = Path.GetFileName(Path.GetDirectoryName(path));
        return $"{culture}/{fileName}";
    }

    /// <summary>The files of a shared framework, in its newest version that this runtime can load.</summary>
    static string[] FilesOfFramework(string framework)
    {
        // A reference to a package or a project has no framework, and the sandbox runs on the base one already.
        if (framework is "" or "Microsoft.NETCore.App")
        {
            return [];
        }

        // The desktop framework has profiles, such as Microsoft.WindowsDesktop.App.WPF, which share one folder.
        var nameWithoutProfile = string.Join('.', framework.Split('.').Take(3));
        var folder = Path.Join(Installation.SharedFrameworks, nameWithoutProfile);
        if (!Directory.Exists(folder))
        {
            return [];
        }

        var newest = Directory.GetDirectories(folder).Where(IsLoadable).MaxBy(VersionOf);
        if (newest is null)
        {
            return [];
        }

        return Directory.GetFiles(newest, "*.dll");
    }

    static bool IsLoadable(string versionFolder) => VersionOf(versionFolder).Major <= Environment.Version.Major;

    static Version VersionOf(string versionFolder)
    {
        var withoutPrereleaseLabel = Path.GetFileName(versionFolder).Split('-')[0];
        return Version.TryParse(withoutPrereleaseLabel, out var version) ? version : new Version();
    }

    static string[] ListRuntimeIdentifiers()
    {
        var system = NameOfSystem();
        var architecture = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        var family = OperatingSystem.IsWindows() ? "win" : "unix";
        return [RuntimeInformation.RuntimeIdentifier, $"{system}-{architecture}", system, family, "any", ""];
    }

    static string NameOfSystem()
    {
        if (OperatingSystem.IsWindows())
        {
            return "win";
        }

        return OperatingSystem.IsMacOS() ? "osx" : "linux";
    }
}
