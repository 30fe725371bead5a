using System.Collections;
using System.Diagnostics;

namespace Comptime.Protocol;

/// <summary>The named values of a build. They travel over pipes only, since the environment may hold secrets.</summary>
/// <param name="Environment">The build's environment variables.</param>
/// <param name="Properties">The MSBuild properties that macros may see.</param>
/// <param name="ItemTypes">The MSBuild item types that macros may see.</param>
/// <param name="Items">The items of those types, each under its type.</param>
sealed record BuildValues(Pair[] Environment, Pair[] Properties, string[] ItemTypes, Pair[] Items)
{
    public static Pair[] CurrentEnvironment() =>
        [
            .. System
                .Environment.GetEnvironmentVariables()
                .Cast<DictionaryEntry>()
                .Select(entry => new Pair((string)entry.Key, (string?)entry.Value ?? "")),
        ];

    public string? Variable(string name) =>
        Find(Environment, name, Path.DirectorySeparatorChar == '\\' ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);

    /// <summary>The variables that change what the runtime computes, without any macro reading them.</summary>
    public IEnumerable<string> Ambient() =>
        Environment
            .Where(variable => variable.Name is "TZ" or "TZDIR" || variable.Name.StartsWith("DOTNET_SYSTEM_", StringComparison.OrdinalIgnoreCase))
            .Select(variable => $"{variable.Name}={variable.Value}")
            .OrderBy(setting => setting, StringComparer.Ordinal);

    public string? Property(string name) => Find(Properties, name, StringComparison.OrdinalIgnoreCase);

    public string[]? ItemsOf(string type) =>
        ItemTypes.Contains(type, StringComparer.OrdinalIgnoreCase)
            ? [.. Items.Where(item => item.Name.Equals(type, StringComparison.OrdinalIgnoreCase)).Select(item => item.Value)]
            : null;

    /// <summary>Describes a child process that has the build's environment, and whose console is ours alone.</summary>
    public ProcessStartInfo Child(string program, string directory, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, CommandLine.Join(arguments))
        {
            WorkingDirectory = directory,
            UseShellExecute = false,
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = System.Text.Encoding.UTF8,
            StandardErrorEncoding = System.Text.Encoding.UTF8,
        };
        start.Environment.Clear();
        foreach (var variable in Environment)
        {
            start.Environment[variable.Name] = variable.Value;
        }

        return start;
    }

    static string? Find(Pair[] pairs, string name, StringComparison comparison) =>
        Array.Find(pairs, pair => pair.Name.Equals(name, comparison))?.Value;
}
