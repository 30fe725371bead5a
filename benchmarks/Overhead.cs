namespace Benchmarks;

/// <summary>
/// Build time with Comptime, as a ratio to the same project without. Builds take turns, so that drift in the machine
/// cancels.
/// </summary>
static class Overhead
{
    public static void Measure(Workload workload, int runs, bool isCold = false)
    {
        using var plain = new Workbench(usesComptime: false, workload.Items);
        using var comptime = new Workbench(usesComptime: true, workload.Items);
        var scenarios = new Dictionary<string, Action<Workbench, int>>
        {
            ["no change"] = (_, _) => { },
            ["edit other file"] = workload.EditOtherFile,
            ["edit macro"] = workload.EditMacros,
            ["clean"] = (bench, _) => bench.Clean(),
        };
        string[] options = isCold ? ["--disable-build-servers"] : [];
        foreach (var bench in new[] { plain, comptime })
        {
            workload.WriteTo(bench);
            bench.Build(options);
        }

        foreach (var (name, change) in scenarios.Where(scenario => !isCold || scenario.Key == "clean"))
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
