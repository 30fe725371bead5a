namespace Benchmarks;

/// <summary>
/// Build time with Comptime, as a ratio to the same project without. Builds take turns, so that drift in the machine
/// cancels.
/// </summary>
static class Overhead
{
    public static void Measure(IWorkload workload, int runs, bool isCold = false)
    {
        using var plain = workload.CreateBench(usesComptime: false);
        using var comptime = workload.CreateBench(usesComptime: true);
        (string Name, Action<Workbench, int> Apply)[] scenarios =
        [
            ("no change", (_, _) => { }),
            .. workload.Edits,
            ("clean", (bench, _) => bench.Clean()),
        ];
        string[] options = isCold ? ["--disable-build-servers"] : [];
        foreach (var bench in new[] { plain, comptime })
        {
            workload.WriteTo(bench);
            bench.Build(options);
        }

        foreach (var (name, change) in scenarios)
        {
            double Time(Workbench bench, int run)
            {
                change(bench, run);
                return bench.Build(options).Seconds;
            }

            var pairs = Enumerable
                .Range(1, runs)
                .Select(run => (Plain: Time(plain, run), Comptime: Time(comptime, run)))
                .ToList();
            var plainSeconds = Figures.Median(pairs.Select(pair => pair.Plain));
            var ratio = Figures.Median(pairs.Select(pair => pair.Comptime / pair.Plain));
            Figures.PrintRow(name, $"plain {plainSeconds:F2} s", $"{ratio:F2}x");
        }

        if (plain.Run() != comptime.Run())
        {
            throw new InvalidOperationException("The two programs print different results.");
        }
    }
}
