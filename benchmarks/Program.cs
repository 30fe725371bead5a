using Benchmarks;

if (args is [FirstUse.Switch, var subject])
{
    FirstUse.Measure(subject);
    return 0;
}

var runs = 15;
if (args is ["--runs", var count, .. var names] && int.TryParse(count, out var wantedRuns) && wantedRuns > 0)
{
    runs = wantedRuns;
    args = names;
}

var suites = new Dictionary<string, Action>
{
    ["gain"] = FirstUse.Compare,
    ["app"] = () => Overhead.Measure(new Workload(Files: 20, Macros: 5, Calls: 10, Elements: 100), runs),
    ["cold"] = () => Overhead.Measure(new Workload(Files: 20, Macros: 5, Calls: 10, Elements: 100), runs, isCold: true),
    ["table"] = () => Overhead.Measure(new Workload(Files: 1, Macros: 1, Calls: 1, Elements: 1_000_000), runs),
    ["large"] = () => Overhead.Measure(new Workload(Files: 1000, Macros: 50, Calls: 200, Elements: 100), runs),
    ["site"] = () =>
        Overhead.Measure(new Workload(Files: 20, Macros: 1, Calls: 1, Elements: 100) { Pages = 500 }, runs),
    ["web"] = () => Overhead.Measure(new WebWorkload(Components: 300), runs),
    ["models"] = () => Overhead.Measure(new ModelsWorkload(Classes: 500), runs),
    ["hooks"] = () => Overhead.Measure(new ModelsWorkload(Classes: 500) { WritesHooks = true }, runs),
    ["targets"] = Growth.OfTargets,
    ["values"] = Growth.OfValues,
    ["scale"] = Growth.OfProjects,
    ["shapes"] = Growth.OfShapes,
    ["memory"] = Growth.OfMemory,
};
if (!args.All(suites.ContainsKey))
{
    Console.Error.WriteLine("Usage: [--runs <pairs of builds>] [<suite> ...]");
    Console.Error.WriteLine($"The suites are {string.Join(", ", suites.Keys)}. With no name, all of them run.");
    return 2;
}

foreach (var (name, run) in suites.Where(suite => args.Length == 0 || args.Contains(suite.Key)))
{
    Console.WriteLine(name);
    run();
}

return 0;
