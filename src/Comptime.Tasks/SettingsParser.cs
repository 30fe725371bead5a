using System.Globalization;
using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <param name="Settings">The settings. They mean something only if there is no mistake.</param>
/// <param name="Mistakes">One error for each setting whose value makes no sense.</param>
sealed record ParsedSettings(ComptimeSettings Settings, Problem[] Mistakes);

/// <summary>Reads the project's Comptime settings. One that is empty has its default.</summary>
sealed class SettingsParser
{
    const int MinTimeoutSeconds = 1;
    const int MinMemoryMiB = 32;
    const int MaxNumber = 1_000_000;

    readonly ITaskItem[] settings;
    readonly string projectFile;
    readonly List<Problem> mistakes = [];

    SettingsParser(ITaskItem[] settings, string projectFile)
    {
        this.settings = settings;
        this.projectFile = projectFile;
    }

    public static ParsedSettings Parse(
        ITaskItem[] settings,
        ITaskItem[] readPaths,
        ITaskItem[] writePaths,
        string projectFile
    ) => new SettingsParser(settings, projectFile).ReadAll(readPaths, writePaths);

    ParsedSettings ReadAll(ITaskItem[] readPaths, ITaskItem[] writePaths)
    {
        // The targets take every value but 'false' for 'true', so 'never' would silently leave Comptime on.
        ReadChoice("UseComptime", "true", "false");

        var defaults = new ComptimeSettings();
        var permissions = ReadPermissions("ComptimeAllow");
        var parsed = new ComptimeSettings
        {
            TimeoutSeconds = ReadNumber("ComptimeTimeout", defaults.TimeoutSeconds, MinTimeoutSeconds, "seconds"),
            MemoryLimitMiB = ReadNumber("ComptimeMemoryLimit", defaults.MemoryLimitMiB, MinMemoryMiB, "MiB"),
            AllowsNetwork = permissions.Contains("NETWORK"),
            AllowsProcesses = permissions.Contains("PROCESS"),
            Sandbox = ReadSandboxMode("ComptimeSandbox"),
            KeepsMacros = ReadFlag("ComptimeKeepMacros"),
            WaitsForDebugger = ReadFlag("ComptimeDebug"),
            Verifies = ReadFlag("ComptimeVerify"),
            Snapshots = ReadSnapshotMode("ComptimeSnapshots"),
            ReadPaths = FullPaths(readPaths),
            WritePaths = FullPaths(writePaths),
        };
        return new ParsedSettings(parsed, [.. mistakes]);
    }

    /// <returns>The words of the list, in capitals.</returns>
    List<string> ReadPermissions(string name)
    {
        var permissions = new List<string>();
        foreach (var entry in ValueOf(name).Split(';'))
        {
            var permission = entry.Trim().ToUpperInvariant();
            if (permission is "NETWORK" or "PROCESS")
            {
                permissions.Add(permission);
            }
            else if (permission.Length > 0)
            {
                AddMistake(name, "Network, Process, or both with ';' between them");
                break;
            }
        }

        return permissions;
    }

    int ReadNumber(string name, int defaultValue, int least, string unit)
    {
        var value = ValueOf(name);
        if (value.Length == 0)
        {
            return defaultValue;
        }

        var isNumber = int.TryParse(value, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        if (isNumber && number >= least && number <= MaxNumber)
        {
            return number;
        }

        AddMistake(name, $"a whole number of {unit} from {least} to {MaxNumber}");
        return defaultValue;
    }

    SandboxMode ReadSandboxMode(string name) =>
        ReadChoice(name, "auto", "required", "portable", "off") switch
        {
            "required" => SandboxMode.Required,
            "portable" => SandboxMode.Portable,
            "off" => SandboxMode.Off,
            _ => SandboxMode.Auto,
        };

    SnapshotMode ReadSnapshotMode(string name)
    {
        var isOnCi = ValueOf("ContinuousIntegrationBuild").Equals("true", StringComparison.OrdinalIgnoreCase);
        if (isOnCi && ValueOf(name).Length == 0)
        {
            return SnapshotMode.Frozen;
        }

        return ReadChoice(name, "auto", "frozen", "update", "verify") switch
        {
            "frozen" => SnapshotMode.Frozen,
            "update" => SnapshotMode.Update,
            "verify" => SnapshotMode.Verify,
            _ => SnapshotMode.Auto,
        };
    }

    bool ReadFlag(string name) => ReadChoice(name, "false", "true") == "true";

    /// <returns>The choice that the setting names in any letter case, or else the first.</returns>
    string ReadChoice(string name, params string[] choices)
    {
        var value = ValueOf(name);
        foreach (var choice in choices)
        {
            if (choice.Equals(value, StringComparison.OrdinalIgnoreCase))
            {
                return choice;
            }
        }

        if (value.Length > 0)
        {
            AddMistake(name, string.Join(" or ", choices));
        }

        return choices[0];
    }

    string ValueOf(string name)
    {
        foreach (var setting in settings)
        {
            if (setting.ItemSpec == name)
            {
                return setting.Value().Trim();
            }
        }

        return "";
    }

    void AddMistake(string name, string expected)
    {
        var value = ValueOf(name);
        var place = PropertyPlace.Find(name, value, projectFile);
        var message = $"{name} is '{value}'. Set it to {expected}.";
        mistakes.Add(new Problem(DiagnosticCodes.BadSetting, message, place.FilePath, place.Line, place.Column));
    }

    static string[] FullPaths(ITaskItem[] items) => Array.ConvertAll(items, item => item.GetMetadata("FullPath"));
}
