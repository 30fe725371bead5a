using Comptime.Engine.Load;

namespace Comptime.Engine.Evaluate.Linux;

/// <summary>The files that the kernel lets a sandbox use: those of the rules, and those that the runtime cannot do without.</summary>
static class LandlockGrants
{
    static readonly string[] Runtime =
    [
        "/lib",
        "/lib64",
        "/usr/lib",
        "/usr/lib64",
        "/usr/local/lib",
        "/nix/store",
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

    static readonly string[] Network =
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

    static readonly string[] Programs =
    [
        "/bin",
        "/sbin",
        "/usr",
        "/opt",
        "/etc/alternatives",
        "/etc/group",
        "/etc/gitconfig",
    ];

    public static IEnumerable<(string Path, bool IsWritable)> For(
        string dotnetPath,
        BuildValues values,
        AccessRules rules
    )
    {
        string[] PathsIn(params string[] variables) =>
            [.. variables.SelectMany(name => values.Variable(name)?.Split(':') ?? []).Where(Path.IsPathRooted)];

        var home = PathsIn("HOME").FirstOrDefault("/nonexistent");
        string[] readable =
        [
            .. rules.Readable,
            .. Runtime,
            Path.GetDirectoryName(RealPath.Of(dotnetPath))!,
            Path.GetDirectoryName(Installation.SandboxPath)!,
            .. PathsIn("LD_LIBRARY_PATH", "TZDIR", "OPENSSL_CONF"),
            .. rules.AllowsNetwork ? [.. Network, .. PathsIn("SSL_CERT_FILE", "SSL_CERT_DIR")] : Array.Empty<string>(),
            .. rules.AllowsProcesses
                ? [.. Programs, .. PathsIn("PATH"), $"{home}/.gitconfig", $"{home}/.config/git"]
                : Array.Empty<string>(),
        ];
        return
        [
            .. readable.Select(path => (path, false)),
            .. rules.Writable.Select(NearestExisting).Append("/dev/null").Select(path => (path, true)),
        ];
    }

    // A rule names a file that exists, so until an allowed path does, the folder that will hold it stands in. The portable checks stay exact.
    static string NearestExisting(string path) =>
        Path.Exists(path) ? path : NearestExisting(Path.GetDirectoryName(path)!);
}
