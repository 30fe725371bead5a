namespace Benchmarks;

/// <summary>How time and memory grow with the size of values, the size of projects, and the number of builds.</summary>
static class Growth
{
    static readonly (string Name, int Size, string Code)[] Values =
    [
        ("ints", 1_000_000, "Enumerable.Range(0, Size).ToArray()"),
        ("records", 20_000, "Enumerable.Range(0, Size).Select(n => new Row(n, $\"row {n}\")).ToList()"),
        ("dictionary entries", 50_000, "Enumerable.Range(0, Size).ToDictionary(n => $\"key {n}\")"),
        ("bytes", 15_000_000, "new Random(1).GetItems<byte>([1, 2, 3], Size)"),
        ("characters", 18_000_000, "new string('x', Size)"),
    ];

    public static void OfValues()
    {
        var atBothSizes = Values.SelectMany(value => new[] { value, value with { Size = value.Size * 10 } });
        foreach (var (name, size, code) in atBothSizes)
        {
            using var bench = new Workbench(usesComptime: true);
            bench.Write("Program.cs", "Console.WriteLine(Comptime.ThisBuild.Version);");
            bench.Build();
            bench.Write(
                "Program.cs",
                $"""
                const int Size = {size};
                Console.WriteLine(Comptime.ThisBuild.Eval(() => {code}).Count());
                record Row(int Id, string Name);
                """
            );
            var seconds = bench.Build().Seconds;
            var peak = Memory(bench, process => process.PeakWorkingSet64);
            Figures.PrintRow($"{bench.Run()} {name}", $"build {seconds:F1} s", peak);
        }
    }

    public static void OfProjects()
    {
        foreach (var workload in new Workload[] { new(1000, 50, 200, 100), new(10_000, 500, 2000, 100) })
        {
            using var bench = new Workbench(usesComptime: true);
            workload.WriteTo(bench);
            var (seconds, task) = bench.Build();
            var name = $"{workload.Files} files, {workload.Calls} calls";
            Figures.PrintRow(name, $"first build {seconds:F1} s", $"Comptime {task:F1} s");
        }
    }

    // The first size only warms the engine up.
    public static void OfTargets()
    {
        using var bench = new Workbench(usesComptime: true);
        foreach (var classes in new[] { 500, 500, 5000 })
        {
            var workload = new ModelsWorkload(classes);
            workload.WriteTo(bench);
            bench.Clean();
            var clean = bench.Build().TaskSeconds;
            workload.Edits[^1].Apply(bench, 1);
            var edited = bench.Build().TaskSeconds;
            Figures.PrintRow($"{classes} targets", $"clean {clean:F2} s", $"after an edit {edited:F2} s");
        }
    }

    public static void OfShapes()
    {
        foreach (var shape in Shapes.All)
        {
            using var bench = new Workbench(usesComptime: true);

            // The first size only warms the engine up. Each size overwrites all files of the one before.
            SecondsFor(bench, shape.Files(5));
            var usual = SecondsFor(bench, shape.Files(shape.Size));
            var tenfold = SecondsFor(bench, shape.Files(10 * shape.Size));
            Figures.PrintRow($"{shape.Size} {shape.Name}", $"Comptime {usual:F2} s", $"tenfold {tenfold:F2} s");
        }
    }

    // The compiler is left out, since it takes most of the time and none of the engine's memory.
    public static void OfMemory()
    {
        var workload = new Workload(1000, 50, 200, 100);
        using var bench = new Workbench(usesComptime: true);
        workload.WriteTo(bench);
        for (var build = 1; build <= 200; build++)
        {
            workload.EditMacros(bench, build);

            // Without BuildingProject, this would count as an editor's design-time build.
            bench.Build("-t:Compile", "-p:SkipCompilerExecution=true", "-p:BuildingProject=true");
            if (build == 1 || build % 40 == 0)
            {
                Figures.PrintRow($"after {build} builds", Memory(bench, process => process.WorkingSet64));
            }
        }

        Figures.PrintRow("peak", Memory(bench, process => process.PeakWorkingSet64));
    }

    static double SecondsFor(Workbench bench, string[] files)
    {
        foreach (var (index, text) in files.Index())
        {
            bench.Write($"File{index}.cs", text);
        }

        bench.Clean();
        return bench.Build().TaskSeconds;
    }

    static string Memory(Workbench bench, Func<System.Diagnostics.Process, long> bytes)
    {
        if (!OperatingSystem.IsLinux())
        {
            return "";
        }

        return $"engine {bytes(bench.Engine()) / 1_000_000} MB";
    }
}
