using System.Globalization;
using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <summary>Reads the settings, and reports each that makes no sense at the line that sets it (CT0015).</summary>
sealed class SettingsParser(ITaskItem[] items, string projectFile)
{
    const int MinMemory = 32,
        MaxNumber = 1_000_000;
    readonly List<Problem> mistakes = [];

    public static (ComptimeSettings Settings, Problem[] Mistakes) Parse(
        ITaskItem[] items,
        ITaskItem[] readPaths,
        ITaskItem[] writePaths,
        string projectFile
    )
    {
        var (parser, standard) = (new SettingsParser(items, projectFile), new ComptimeSettings());
        parser.Choice("UseComptime", "true", "false");
        var allowed = parser
            .Value("ComptimeAllow")
            .Split([';'], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.Trim().ToUpperInvariant())
            .Where(word => word.Length > 0)
            .ToList();
        parser.Check(
            "ComptimeAllow",
            allowed.TrueForAll(word => word is "NETWORK" or "PROCESS"),
            "Network, Process, or both with ';' between them"
        );
        var settings = new ComptimeSettings
        {
            TimeoutSeconds = parser.Number("ComptimeTimeout", standard.TimeoutSeconds, 1, "seconds"),
            MemoryLimitMiB = parser.Number("ComptimeMemoryLimit", standard.MemoryLimitMiB, MinMemory, "MiB"),
            AllowsNetwork = allowed.Contains("NETWORK"),
            AllowsProcesses = allowed.Contains("PROCESS"),
            Sandbox = (SandboxMode)parser.Choice("ComptimeSandbox", "auto", "required", "portable", "off"),
            KeepsMacros = parser.Choice("ComptimeKeepMacros", "false", "true") == 1,
            WaitsForDebugger = parser.Choice("ComptimeDebug", "false", "true") == 1,
            ReadPaths = Array.ConvertAll(readPaths, path => path.GetMetadata("FullPath")),
            WritePaths = Array.ConvertAll(writePaths, path => path.GetMetadata("FullPath")),
        };
        return (settings, [.. parser.mistakes]);
    }

    string Value(string name) => Array.Find(items, item => item.ItemSpec == name)?.GetMetadata("Value").Trim() ?? "";

    int Number(string name, int standard, int least, string unit)
    {
        var isValid =
            int.TryParse(Value(name), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && number >= least
            && number <= MaxNumber;
        Check(name, isValid, $"a whole number of {unit} from {least} to {MaxNumber}");
        return isValid ? number : standard;
    }

    /// <returns>The index of the word, or 0 for the first, which is the default.</returns>
    int Choice(string name, params string[] words)
    {
        var index = Array.FindIndex(words, word => word.Equals(Value(name), StringComparison.OrdinalIgnoreCase));
        Check(name, index >= 0, string.Join(" or ", words));
        return Math.Max(index, 0);
    }

    void Check(string name, bool isValid, string expected)
    {
        if (!isValid && Value(name).Length > 0)
        {
            var problem = new Problem(
                DiagnosticCodes.BadSetting,
                $"{name} is '{Value(name)}'. Set it to {expected}.",
                projectFile
            );
            mistakes.Add(
                ProjectFiles()
                    .SelectMany(file =>
                        File.ReadLines(file)
                            .Select(
                                (text, index) =>
                                    problem with
                                    {
                                        File = file,
                                        Line = index + 1,
                                        Column = text.Contains(Value(name))
                                            ? text.IndexOf("<" + name, StringComparison.OrdinalIgnoreCase) + 1
                                            : 0,
                                    }
                            )
                    )
                    .FirstOrDefault(place => place.Column > 0)
                    ?? problem
            );
        }
    }

    IEnumerable<string> ProjectFiles()
    {
        var files = new List<string> { projectFile };
        for (
            var folder = Path.GetDirectoryName(projectFile);
            folder is not null;
            folder = Path.GetDirectoryName(folder)
        )
        {
            files.AddRange([
                Path.Combine(folder, "Directory.Build.props"),
                Path.Combine(folder, "Directory.Build.targets"),
            ]);
        }

        return files.Where(File.Exists);
    }
}
