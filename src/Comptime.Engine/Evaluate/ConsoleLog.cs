using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace Comptime.Engine.Evaluate;

/// <summary>Reads all that a sandbox prints, so that it never blocks, and keeps the start for the build log.</summary>
sealed partial class ConsoleLog
{
    public const string StackOverflow = "Stack overflow";
    public const string OutOfMemory = "Out of memory";

    const int MaxKeptCharacters = 16 << 10;

    /// <summary>The words with which the runtime begins its report of a crash.</summary>
    static readonly string[] CrashPrefixes =
    [
        StackOverflow,
        OutOfMemory,
        "Unhandled exception",
        "Process terminated",
        "Fatal error",
    ];

    /// <summary>A program that the sandbox started can hold the console open after the sandbox has ended.</summary>
    static readonly TimeSpan EndOfOutputTimeout = TimeSpan.FromSeconds(1);

    readonly StringBuilder keptText = new();
    readonly Task reading;
    string? crashLine;

    /// <summary>Where the first words in the kept text are that may start the report of a crash.</summary>
    int? crashStart;
    bool hasCrashed;

    public ConsoleLog(Process process)
    {
        reading = Task.WhenAll(StartReading(process.StandardOutput), StartReading(process.StandardError));
    }

    /// <summary>The first line of the runtime's report of a crash, if any. For a process that has ended.</summary>
    public string? ReadCrashLine()
    {
        reading.Wait(EndOfOutputTimeout);
        return crashLine;
    }

    /// <summary>Leaves the report of a crash out of the lines. Without this, its words count as a macro's.</summary>
    public void NoteCrash() => hasCrashed = true;

    /// <summary>The lines that were printed, as the build log shows them. For a process that has ended.</summary>
    public List<string> ReadLines()
    {
        reading.Wait(EndOfOutputTimeout);
        string text;
        lock (keptText)
        {
            text = keptText.ToString();
            if (hasCrashed && crashStart < text.Length)
            {
                text = text[..crashStart.Value];
            }
        }

        if (text.Length == 0)
        {
            return [];
        }

        if (text.Length >= MaxKeptCharacters)
        {
            text += "\n(more was printed)";
        }

        var lines = text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Select(FormatForLog)];
    }

    // Tools that read the log would take 'error CS0001: …' for a diagnostic, so it becomes 'error CS0001 - …'.
    static string FormatForLog(string line)
    {
        var printable = string.Concat(line.Where(character => character == '\t' || !char.IsControl(character)));
        return "macro> " + DiagnosticPrefix().Replace(printable, "$1 -");
    }

    Task StartReading(StreamReader reader) =>
        Task.Factory.StartNew(() => ReadToEnd(reader), TaskCreationOptions.LongRunning);

    void ReadToEnd(StreamReader reader)
    {
        using (reader)
        {
            var buffer = new char[4096];
            var count = reader.Read(buffer);
            while (count > 0)
            {
                Add(new string(buffer, 0, count));
                count = reader.Read(buffer);
            }
        }
    }

    void Add(string chunk)
    {
        lock (keptText)
        {
            if (FindCrash(chunk) is { } start)
            {
                crashStart ??= keptText.Length + start;
                crashLine = chunk[start..].Split('\n')[0].Trim();
            }

            var room = MaxKeptCharacters - keptText.Length;
            keptText.Append(chunk, 0, Math.Min(chunk.Length, room));
        }
    }

    static int? FindCrash(string chunk)
    {
        foreach (var prefix in CrashPrefixes)
        {
            var index = chunk.IndexOf(prefix, StringComparison.Ordinal);
            if (index >= 0)
            {
                return index;
            }
        }

        return null;
    }

    [GeneratedRegex(
        @"\b((?:error|warning)(?:\s+[^\s:]+)?)\s*:",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DiagnosticPrefix();
}
