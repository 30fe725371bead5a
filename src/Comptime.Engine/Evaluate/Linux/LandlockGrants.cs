using Comptime.Engine.Load;

namespace Comptime.Engine.Evaluate.Linux;

/// <summary>A file, or a folder with all that is in it, that the kernel lets a sandbox use.</summary>
sealed record FileGrant(string Path, bool IsWritable);

/// <summary>The files that a sandbox may use: those of the rules, and those that the runtime needs.</summary>
static class LandlockGrants
{
    static readonly string[] RuntimePaths =
    [
        .. NativeDependencies.SystemFolders,
        "/etc/ld.so.cache",
        "/etc/ld-musl-x86_64.path",
        "/etc/ld-musl-aarch64.path",
        "/usr/share/icu",
        "/usr/share/zoneinfo",
        "/etc/localtime",
        "/etc/timezone",
        "/etc/os-release",
        "/etc/ssl/openssl.cnf",
        "/etc/pki/tls/openssl.cnf",
        "/etc/crypto-policies",
        "/usr/share/crypto-policies",
        "/proc",
        "/sys/devices/system",
        "/sys/fs/cgroup",
        "/sys/kernel/mm",
        "/dev/urandom",
        "/dev/random",
        "/dev/zero",
        "/etc/nsswitch.conf",
        "/etc/passwd", // For Environment.UserName.
    ];

    static readonly string[] NetworkPaths =
    [
        "/etc/hosts",
        "/etc/resolv.conf",
        "/etc/host.conf",
        "/etc/gai.conf",
        "/etc/services",
        "/etc/protocols",
        "/sys/class/net",
        "/etc/ssl/certs",
        "/etc/ssl/cert.pem",
        "/etc/pki/tls/certs",
        "/etc/pki/ca-trust",
        "/etc/ca-certificates",
        "/usr/share/ca-certificates",
        "/usr/local/share/ca-certificates",
    ];

    static readonly string[] ProgramPaths =
    [
        "/bin",
        "/sbin",
        "/usr",
        "/opt",
        "/etc/alternatives",
        "/etc/group",
        "/etc/gitconfig",
    ];

    public static List<FileGrant> For(string dotnetPath, BuildValues values, AccessRules rules)
    {
        var readable = ReadablePaths(dotnetPath, values, rules);
        var writable = rules.Writable.Select(NearestExisting).Append("/dev/null");
        return
        [
            .. readable.Select(path => new FileGrant(path, IsWritable: false)),
            .. writable.Select(path => new FileGrant(path, IsWritable: true)),
        ];
    }

    /// <summary>The granted paths that may be on any file system, unlike the system's own.</summary>
    public static List<string> PathsOfBuild(string dotnetPath, AccessRules rules) =>
        [.. rules.Readable, .. rules.Writable.Select(NearestExisting), .. ProgramFolders(dotnetPath)];

    static string[] ProgramFolders(string dotnetPath) =>
        [Path.GetDirectoryName(RealPath.Of(dotnetPath))!, Path.GetDirectoryName(Installation.SandboxPath)!];

    static List<string> ReadablePaths(string dotnetPath, BuildValues values, AccessRules rules)
    {
        List<string> paths =
        [
            .. rules.Readable,
            .. RuntimePaths,
            .. ProgramFolders(dotnetPath),
            .. NativeFiles(RealPath.Of(dotnetPath), values, rules),
            .. PathsInVariables(values, "LD_LIBRARY_PATH", "TZDIR", "ICU_DATA", "OPENSSL_CONF", "OPENSSL_MODULES"),
        ];
        if (rules.AllowsNetwork)
        {
            paths.AddRange(NetworkPaths);
            paths.AddRange(PathsInVariables(values, "SSL_CERT_FILE", "SSL_CERT_DIR"));
        }

        if (rules.AllowsProcesses)
        {
            var home = PathsInVariables(values, "HOME").FirstOrDefault("/nonexistent");
            paths.AddRange(ProgramPaths);
            paths.AddRange(PathsInVariables(values, "PATH"));
            paths.Add($"{home}/.gitconfig");
            paths.Add($"{home}/.config/git");
        }

        return paths;
    }

    /// <summary>The loader and libraries that this .NET needs from outside the system's folders.</summary>
    static List<string> NativeFiles(string dotnet, BuildValues values, AccessRules rules)
    {
        var preloaded = values.Variable("LD_PRELOAD")?.Split(':', ' ') ?? [];
        List<string> files = [.. HostLibraries(dotnet), .. preloaded.Where(Path.IsPathRooted).Where(File.Exists)];
        string[] binaries = [dotnet, .. files, .. NativeDependencies.FilesIn(Installation.RuntimeDirectory, "*.so")];
        foreach (var file in NativeDependencies.Of(binaries, PathsInVariables(values, "LD_LIBRARY_PATH")))
        {
            files.Add(file);
            files.AddRange(OpenSslFiles.ReadBy(file, needsCertificates: rules.AllowsNetwork));
        }

        return files;
    }

    static IEnumerable<string> HostLibraries(string dotnet)
    {
        var folder = Path.Join(Path.GetDirectoryName(dotnet), "host", "fxr");
        if (!Directory.Exists(folder))
        {
            return [];
        }

        return Directory.GetDirectories(folder).Select(version => Path.Join(version, "libhostfxr.so"));
    }

    static IEnumerable<string> PathsInVariables(BuildValues values, params string[] names) =>
        names.SelectMany(name => values.Variable(name)?.Split(':') ?? []).Where(Path.IsPathRooted);

    // A rule names a file that exists, so until an allowed path does, the folder that will hold it stands in.
    // The portable checks stay exact.
    static string NearestExisting(string path)
    {
        var nearest = Path.GetFullPath(path);
        while (!Path.Exists(nearest) && Path.GetDirectoryName(nearest) is { } parent)
        {
            nearest = parent;
        }

        return nearest;
    }
}
