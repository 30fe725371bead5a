using System.Reflection;
using System.Runtime.InteropServices;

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

        var paths = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var path in projectFiles)
        {
            // The sandbox has its own copy of the API.
            if (Path.GetFileName(path) != "Comptime.dll")
            {
                paths.TryAdd(NameOf(path), path);
            }
        }

        // As in the program, a package's copy of a framework's assembly counts only if it is newer.
        foreach (var path in SharedFrameworkFiles.For(references))
        {
            var name = NameOf(path);
            if (!paths.TryGetValue(name, out var packaged) || VersionOf(path) >= VersionOf(packaged))
            {
                paths[name] = path;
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

    static Version? VersionOf(string path)
    {
        try
        {
            return AssemblyName.GetAssemblyName(path).Version;
        }
        catch (BadImageFormatException)
        {
            return null; // A native library has none.
        }
    }

    static string[] ListRuntimeIdentifiers()
    {
        var system = NameOfSystem();
        var architecture = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        var family = OperatingSystem.IsWindows() ? "win" : "unix";

        List<string> identifiers = [RuntimeInformation.RuntimeIdentifier];
        if (RuntimeInformation.RuntimeIdentifier.StartsWith("linux-musl", StringComparison.Ordinal))
        {
            identifiers.Add("linux-musl");
        }

        return [.. identifiers, $"{system}-{architecture}", system, $"{family}-{architecture}", family, "any", ""];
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
