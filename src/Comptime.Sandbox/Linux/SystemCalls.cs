namespace Comptime.Sandbox.Linux;

/// <summary>A system call, with its number on x64, and on arm64 if it exists there.</summary>
sealed record SystemCall(string Name, uint X64, uint? Arm64);

/// <summary>The system calls that get round the rules, and that Landlock does not cover.</summary>
static class SystemCalls
{
    static readonly SystemCall[] Sockets = [new("socket", 41, 198)];
    static readonly SystemCall[] Programs = [new("execve", 59, 221), new("execveat", 322, 281)];

    /// <summary>What copying or dating an allowed file needs.</summary>
    static readonly SystemCall[] FileDetails =
    [
        new("fchmod", 91, 52),
        new("utimensat", 280, 88),
        new("truncate", 76, 45),
    ];

    static readonly SystemCall[] AlwaysDenied =
    [
        new("chmod", 90, null),
        new("fchmodat", 268, 53),
        new("fchmodat2", 452, 452),
        new("chown", 92, null),
        new("fchown", 93, 55),
        new("lchown", 94, null),
        new("fchownat", 260, 54),
        new("utime", 132, null),
        new("utimes", 235, null),
        new("futimesat", 261, null),
        new("setxattr", 188, 5),
        new("lsetxattr", 189, 6),
        new("fsetxattr", 190, 7),
        new("setxattrat", 463, 463),
        new("removexattr", 197, 14),
        new("lremovexattr", 198, 15),
        new("fremovexattr", 199, 16),
        new("removexattrat", 466, 466),
        new("io_uring_setup", 425, 425), // No filter sees the operations of a ring.
        new("open_by_handle_at", 304, 265),
    ];

    public static List<SystemCall> DeniedBy(AccessRules rules)
    {
        var denied = new List<SystemCall>(AlwaysDenied);
        if (!rules.AllowsNetwork)
        {
            denied.AddRange(Sockets);
        }

        if (!rules.AllowsProcesses)
        {
            denied.AddRange(Programs);
        }

        if (rules.Writable.Length == 0)
        {
            denied.AddRange(FileDetails);
        }

        return denied;
    }
}
