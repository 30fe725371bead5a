using System.Security;
using System.Text.RegularExpressions;
using Comptime.Protocol.Sandboxing;

namespace Comptime.Platform;

/// <summary>Applies the access rules. Each check gives null, or a denial that shows the line to add to the project file.</summary>
static class AccessChecks
{
    extension(AccessRules rules)
    {
        public MacroFailure? CheckRead(string path) =>
            rules.CheckPath(path, [.. rules.Readable, .. rules.Writable], "read", "ComptimeReadPath");

        public MacroFailure? CheckWrite(string path) =>
            rules.CheckPath(path, rules.Writable, "change", "ComptimeWritePath");

        public MacroFailure? CheckNetwork(string caller) =>
            rules.AreLifted || rules.AllowsNetwork ? null : rules.Allow($"use the network ({caller})", "Network");

        public MacroFailure? CheckProcess(string caller) =>
            rules.AreLifted || rules.AllowsProcesses
                ? null
                : rules.Allow($"start or stop programs ({caller})", "Process");

        /// <summary>The full form of a path that was given to a built-in, where either separator will do.</summary>
        public string Locate(string path) => Path.GetFullPath(path.Replace('\\', '/'), rules.ProjectDirectory);

        MacroFailure? CheckPath(string path, string[] allowed, string verb, string item)
        {
            if (
                rules.AreLifted
                || (RealPath.Of(path) is var real && Array.Exists(allowed, root => RealPath.IsWithin(real, root)))
            )
            {
                return null;
            }

            var relative = Path.GetRelativePath(RealPath.Of(rules.ProjectDirectory), real).Replace('\\', '/');
            var escaped =
                real == RealPath.Of(Path.GetTempPath())
                    ? "$([System.IO.Path]::GetTempPath())"
                    : SecurityElement.Escape(
                        Regex.Replace(relative, "[%$@;*?]", special => Uri.HexEscape(special.Value[0]))
                    );
            return new(
                DiagnosticCodes.Denied,
                $"Macros may not {verb} '{real}'. To allow it, add <{item} Include=\"{escaped}\" /> to an ItemGroup in the project file."
            );
        }

        MacroFailure Allow(string action, string permission)
        {
            var all = rules.AllowsNetwork || rules.AllowsProcesses ? "Network;Process" : permission;
            return new(
                DiagnosticCodes.Denied,
                $"Macros may not {action}. To allow it, add <ComptimeAllow>{all}</ComptimeAllow> to a PropertyGroup in the project file."
            );
        }
    }
}
