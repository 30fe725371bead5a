using System.Security;
using System.Text.RegularExpressions;
using Comptime.Protocol.Sandboxing;

namespace Comptime.Platform;

/// <summary>
/// Applies the access rules. Each check gives null, or a denial that shows the line to add to the project file.
/// </summary>
static class AccessChecks
{
    extension(AccessRules rules)
    {
        public MacroFailure? CheckRead(string path)
        {
            if (WindowsPath.IsNullDevice(path))
            {
                return null;
            }

            return rules.CheckPath(path, [.. rules.Readable, .. rules.Writable], "read", "ComptimeReadPath");
        }

        public MacroFailure? CheckWrite(string path) =>
            rules.CheckPath(path, rules.Writable, "change", "ComptimeWritePath");

        public MacroFailure? CheckNetwork(string caller)
        {
            if (rules.AreLifted || rules.AllowsNetwork)
            {
                return null;
            }

            return rules.Denial($"use the network ({caller})", "Network");
        }

        public MacroFailure? CheckProcess(string caller)
        {
            if (rules.AreLifted || rules.AllowsProcesses)
            {
                return null;
            }

            return rules.Denial($"start or stop programs ({caller})", "Process");
        }

        /// <summary>The full form of a path that was given to a built-in, where either separator will do.</summary>
        public string Locate(string path) =>
            WindowsPath.Plain(Path.GetFullPath(path.Replace('\\', '/'), rules.ProjectDirectory));

        MacroFailure? CheckPath(string path, string[] allowed, string verb, string itemType)
        {
            if (rules.AreLifted)
            {
                return null;
            }

            var real = RealPath.Of(path);
            if (Array.Exists(allowed, root => RealPath.IsWithin(real, root)))
            {
                return null;
            }

            var item = $"<{itemType} Include=\"{AsItemText(real, rules.ProjectDirectory)}\" />";
            return new(
                DiagnosticCodes.Denied,
                $"Macros may not {verb} '{real}'. To allow it, add {item} to an ItemGroup in the project file."
            );
        }

        // If one of the two is allowed already, the line to add names both.
        MacroFailure Denial(string action, string permission)
        {
            var all = rules.AllowsNetwork || rules.AllowsProcesses ? "Network;Process" : permission;
            var property = $"<ComptimeAllow>{all}</ComptimeAllow>";
            return new(
                DiagnosticCodes.Denied,
                $"Macros may not {action}. To allow it, add {property} to a PropertyGroup in the project file."
            );
        }
    }

    /// <summary>A path as a project file has to spell it.</summary>
    static string AsItemText(string path, string projectDirectory)
    {
        if (path == RealPath.Of(Path.GetTempPath()))
        {
            return "$([System.IO.Path]::GetTempPath())";
        }

        var relative = Path.GetRelativePath(RealPath.Of(projectDirectory), path).Replace('\\', '/');
        return SecurityElement.Escape(Regex.Replace(relative, "[%$@;*?]", special => Uri.HexEscape(special.Value[0])));
    }
}
