using System.Security;
using System.Text.RegularExpressions;

namespace Comptime.Protocol.Sandboxing;

/// <summary>What macros may touch. Each check gives null, or a denial that shows the line to add to the project file.</summary>
/// <param name="ProjectDirectory">Where relative paths start.</param>
/// <param name="Readable">Files and folders, with links resolved.</param>
/// <param name="Writable">Likewise. They are readable too.</param>
/// <param name="AllowsNetwork">Whether sockets may be opened.</param>
/// <param name="AllowsProcesses">Whether programs may be started.</param>
/// <param name="AreLifted">Whether everything is allowed.</param>
sealed record AccessRules(string ProjectDirectory, string[] Readable, string[] Writable, bool AllowsNetwork, bool AllowsProcesses, bool AreLifted)
{
    public Failure? CheckRead(string path) => CheckPath(path, [.. Readable, .. Writable], "read", "ComptimeReadPath");

    public Failure? CheckWrite(string path) => CheckPath(path, Writable, "change", "ComptimeWritePath");

    public Failure? CheckNetwork(string caller) => AreLifted || AllowsNetwork ? null : Allow($"use the network ({caller})", "Network");

    public Failure? CheckProcess(string caller) => AreLifted || AllowsProcesses ? null : Allow($"start or stop programs ({caller})", "Process");

    /// <summary>The full form of a path that was given to a built-in, where either separator will do.</summary>
    public string Locate(string path) => Path.GetFullPath(path.Replace('\\', '/'), ProjectDirectory);

    Failure? CheckPath(string path, string[] allowed, string verb, string item)
    {
        if (AreLifted || (RealPath.Of(path) is var real && Array.Exists(allowed, root => RealPath.IsWithin(real, root))))
        {
            return null;
        }

        var relative = Path.GetRelativePath(RealPath.Of(ProjectDirectory), real).Replace('\\', '/');
        var escaped =
            real == RealPath.Of(Path.GetTempPath())
                ? "$([System.IO.Path]::GetTempPath())"
                : SecurityElement.Escape(Regex.Replace(relative, "[%$@;*?]", special => Uri.HexEscape(special.Value[0])));
        return new(
            Codes.Denied,
            $"Macros may not {verb} '{real}'. To allow it, add <{item} Include=\"{escaped}\" /> to an ItemGroup in the project file."
        );
    }

    Failure Allow(string action, string permission)
    {
        var all = AllowsNetwork || AllowsProcesses ? "Network;Process" : permission;
        return new(
            Codes.Denied,
            $"Macros may not {action}. To allow it, add <ComptimeAllow>{all}</ComptimeAllow> to a PropertyGroup in the project file."
        );
    }
}
