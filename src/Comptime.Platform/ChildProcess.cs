using System.Collections;
using System.Diagnostics;
using System.Text;

namespace Comptime.Platform;

/// <summary>Starts child processes one at a time, so that none inherits the pipes that are open for another.</summary>
static class ChildProcess
{
    /// <summary>Held from the making of an inheritable handle until it is closed.</summary>
    public static object Starting { get; } = new();

    /// <summary>This process's environment variables.</summary>
    public static NamedValue[] CurrentEnvironment() =>
        [
            .. Environment
                .GetEnvironmentVariables()
                .Cast<DictionaryEntry>()
                .Select(entry => new NamedValue((string)entry.Key, (string?)entry.Value ?? "")),
        ];

    /// <summary>Describes a child process that has exactly this environment, and whose console is ours alone.</summary>
    public static ProcessStartInfo Describe(
        NamedValue[] environment,
        string program,
        string directory,
        params string[] arguments
    )
    {
        var start = new ProcessStartInfo(program, CommandLine.Join(arguments))
        {
            WorkingDirectory = directory,
            UseShellExecute = false,
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        start.Environment.Clear();
        foreach (var variable in environment)
        {
            start.Environment[variable.Name] = variable.Value;
        }

        return start;
    }

    public static Process Start(ProcessStartInfo start)
    {
        lock (Starting)
        {
            return Process.Start(start)!;
        }
    }
}
