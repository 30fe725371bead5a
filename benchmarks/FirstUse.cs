using System.Diagnostics;
using System.Text.Json;
using Comptime;

namespace Benchmarks;

/// <summary>What a program gains: the time and allocation of a value's first use, each in a new process.</summary>
static class FirstUse
{
    public const string Switch = "--first-use";

    static readonly Dictionary<string, Func<int>> Subjects = new()
    {
        ["primes below a million, computed"] = () => Primes().Length,
        ["primes below a million, inlined"] = () => ThisBuild.Eval(() => Primes()).Length,
        ["typed JSON, parsed"] = () =>
            JsonSerializer
                .Deserialize<City[]>(
                    File.ReadAllBytes(Path.Join(AppContext.BaseDirectory, "cities.json")),
                    JsonSerializerOptions.Web
                )!
                .Length,
        ["typed JSON, inlined"] = () => Embed.Json<City[]>("cities.json").Length,
    };

    public static void Compare()
    {
        foreach (var subject in Subjects.Keys)
        {
            var runs = Enumerable.Range(0, 15).Select(_ => InNewProcess(subject)).ToList();
            var milliseconds = Figures.Median(runs.Select(run => run.Milliseconds));
            Figures.PrintRow(subject, $"{milliseconds:F2} ms", $"{runs[0].Bytes:N0} bytes");
        }
    }

    public static void Measure(string subject)
    {
        var use = Subjects[subject];
        var bytesBefore = GC.GetAllocatedBytesForCurrentThread();
        var started = Stopwatch.GetTimestamp();
        use();
        var time = Stopwatch.GetElapsedTime(started);
        var allocated = GC.GetAllocatedBytesForCurrentThread() - bytesBefore;
        Console.Write($"{time.TotalMilliseconds} {allocated}");
    }

    static Cost InNewProcess(string subject)
    {
        using var process = Process.Start(
            new ProcessStartInfo(Environment.ProcessPath!, [Switch, subject]) { RedirectStandardOutput = true }
        )!;
        var figures = process.StandardOutput.ReadToEnd().Split(' ');
        return new Cost(double.Parse(figures[0], null), long.Parse(figures[1], null));
    }

    static int[] Primes()
    {
        var isComposite = new bool[1_000_000];
        var primes = new List<int>();
        for (var number = 2; number < isComposite.Length; number++)
        {
            if (!isComposite[number])
            {
                primes.Add(number);
                for (var multiple = (long)number * number; multiple < isComposite.Length; multiple += number)
                {
                    isComposite[multiple] = true;
                }
            }
        }

        return [.. primes];
    }

    sealed record Cost(double Milliseconds, long Bytes);

    sealed record City(string Name, int Population, string[] Districts);
}
