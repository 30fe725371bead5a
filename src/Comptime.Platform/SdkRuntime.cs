using System.Text.RegularExpressions;

namespace Comptime.Platform;

/// <summary>
/// Finds the runtime that an SDK runs on when nothing redirects it. A newer one that is installed beside it, such as a
/// preview, must not change what macros give.
/// </summary>
static class SdkRuntime
{
    static readonly Version OldestSupported = new(10, 0, 0);

    /// <summary>The folder of an SDK's compiler.</summary>
    public static string CompilerDirectory(string dotnetPath, string sdkVersion) =>
        Path.Combine(Path.GetDirectoryName(dotnetPath) ?? "", "sdk", sdkVersion, "Roslyn", "bincore");

    /// <summary>The options of <c>dotnet exec</c> that choose the runtime. They outrank DOTNET_ROLL_FORWARD.</summary>
    public static string[] HostOptions(string dotnetPath, string compilerDirectory)
    {
        if (Find(dotnetPath, compilerDirectory) is { } version)
        {
            return ["--fx-version", version];
        }

        return ["--roll-forward", "Major"];
    }

    /// <summary>
    /// The host cannot be asked to start from a version of our choice and roll forward, so this follows its rule: the
    /// nearest release that is new enough, with its latest patch.
    /// </summary>
    /// <returns>The version of an installed runtime, or null if the compiler names none or none fits.</returns>
    public static string? Find(string dotnetPath, string compilerDirectory)
    {
        if (ReadNamedVersion(compilerDirectory) is not { } named)
        {
            return null;
        }

        var installed = ListInstalled(dotnetPath);
        if (IsPreview(named) && installed.Contains(named))
        {
            return named;
        }

        var oldest = NumberOf(named);
        return installed
            .Where(version => NumberOf(version) >= oldest)
            .OrderBy(version => NumberOf(version).Major)
            .ThenBy(version => NumberOf(version).Minor)
            .ThenBy(IsPreview)
            .ThenByDescending(NumberOf)
            .ThenByDescending(version => version, StringComparer.Ordinal)
            .FirstOrDefault();
    }

    /// <summary>The versions of the installed runtimes that the engine can run on.</summary>
    public static List<string> ListInstalled(string dotnetPath)
    {
        var versions = new List<string>();
        var runtimes = Path.Combine(Path.GetDirectoryName(dotnetPath) ?? "", "shared", "Microsoft.NETCore.App");
        if (!Path.IsPathRooted(runtimes) || !Directory.Exists(runtimes))
        {
            return versions;
        }

        foreach (var folder in Directory.GetDirectories(runtimes))
        {
            // An uninstaller may leave an empty folder behind.
            var isWhole = File.Exists(Path.Combine(folder, "Microsoft.NETCore.App.deps.json"));
            var version = Path.GetFileName(folder);
            if (isWhole && NumberOf(version) >= OldestSupported)
            {
                versions.Add(version);
            }
        }

        return versions;
    }

    static string? ReadNamedVersion(string compilerDirectory)
    {
        var config = Path.Combine(compilerDirectory, "csc.runtimeconfig.json");
        if (compilerDirectory.Length == 0 || !File.Exists(config))
        {
            return null;
        }

        // .NET Framework has no JSON reader that a task can count on. The file has one key of this name.
        var match = Regex.Match(File.ReadAllText(config), "\"version\"\\s*:\\s*\"([^\"]+)\"");
        return match.Success ? match.Groups[1].Value : null;
    }

    static bool IsPreview(string version) => version.Contains('-');

    static Version NumberOf(string version) =>
        Version.TryParse(version.Split('-')[0], out var number) ? number : new Version();
}
