using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace Comptime.Engine.Evaluate;

/// <summary>Reads all that a sandbox prints, so that it never blocks, and keeps the start of it for the build log.</summary>
sealed partial class ConsoleLog
{
    const int MaxCharacters = 16 << 10;
    static readonly string[] Crashes =
    [
        "Stack overflow",
        "Out of memory",
        "Unhandled exception",
        "Process terminated",
        "Fatal error",
    ];

    readonly StringBuilder kept = new();
    readonly Task reading;
    string crash = "";

    public ConsoleLog(Process process) =>
        reading = Task.WhenAll(Start(process.StandardOutput), Start(process.StandardError));

    /// <summary>The runtime's last words, or empty. For a process that has ended.</summary>
    public string Crash()
    {
        reading.Wait(TimeSpan.FromSeconds(1));
        return crash;
    }

    /// <summary>The lines that were printed, changed so that no tool takes one for a diagnostic. For a process that has ended.</summary>
    public List<string> Drain()
    {
        reading.Wait(TimeSpan.FromSeconds(1));
        lock (kept)
        {
            var text = kept.Length < MaxCharacters ? kept.ToString() : kept + "\n(more was printed)";
            return kept.Length == 0
                ? []
                :
                [
                    .. text.ReplaceLineEndings("\n")
                        .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                        .Select(line =>
                            "macro> "
                            + DiagnosticColon()
                                .Replace(
                                    string.Concat(line.Where(letter => letter == '\t' || !char.IsControl(letter))),
                                    "$1 -"
                                )
                        ),
                ];
        }
    }

    Task Start(StreamReader reader) => Task.Factory.StartNew(() => Read(reader), TaskCreationOptions.LongRunning);

    void Read(StreamReader stream)
    {
        using var reader = stream;
        var buffer = new char[4096];
        for (int count; (count = reader.Read(buffer)) > 0; )
        {
            var text = new string(buffer, 0, count);
            lock (kept)
            {
                var start = Crashes
                    .Select(words => text.IndexOf(words, StringComparison.Ordinal))
                    .FirstOrDefault(index => index >= 0, count);
                kept.Append(text.AsSpan(0, crash.Length > 0 ? 0 : Math.Min(start, MaxCharacters - kept.Length)));
                crash = start < count ? text[start..].Split('\n')[0].Trim() : crash;
            }
        }
    }

    [GeneratedRegex(
        @"\b((?:error|warning)(?:\s+[^\s:]+)?)\s*:",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DiagnosticColon();
}
