using System.Runtime.InteropServices;
#if NET
using System.Runtime.Versioning;
using Microsoft.Win32;
#endif

namespace Comptime.Platform;

/// <summary>The state of the inputs that are settings of the machine.</summary>
static class MachineState
{
    /// <summary>The state of <see cref="InputKind.Machine"/>.</summary>
    public static string Of(BuildValues values)
    {
        // The variable counts as the build has it, since a resident process may have started with another value.
        var chosenCount = values.Variable("DOTNET_PROCESSOR_COUNT") ?? values.Variable("COMPlus_PROCESSOR_COUNT");
        return ContentHash.Of(
            $"{Environment.ProcessorCount} {chosenCount}",
            Environment.OSVersion.VersionString,
            RuntimeInformation.OSDescription
        );
    }

    /// <summary>The state of <see cref="InputKind.Preferences"/>.</summary>
    public static string Preferences()
    {
#if NET
        if (OperatingSystem.IsWindows())
        {
            var desktop = @"HKEY_CURRENT_USER\Control Panel\Desktop";
            var languages = Registry.GetValue(desktop, "PreferredUILanguages", null) as string[] ?? [];
            return ContentHash.Of([.. ReadUserSettings("International"), .. ReadUserSettings("Colors"), .. languages]);
        }
#endif

        // .NET Standard cannot read the registry. This answer equals no recorded one, so the task asks the engine.
        return Path.DirectorySeparatorChar == '\\' ? "unread" : "none";
    }

#if NET
    [SupportedOSPlatform("windows")]
    static List<string> ReadUserSettings(string topic)
    {
        using var key = Registry.CurrentUser.OpenSubKey(@"Control Panel\" + topic);
        if (key is null)
        {
            return [];
        }

        return [.. key.GetValueNames().Order(StringComparer.Ordinal).Select(name => $"{name}={key.GetValue(name)}")];
    }
#endif
}
