using Benchmarks;

if (args is [FirstUse.Switch, var subject])
{
    FirstUse.Measure(subject);
    return 0;
}

var suites = new Dictionary<string, Action>
{
    ["gain"] = FirstUse.Compare,
    ["app"] = () => Overhead.Measure(new(Files: 20, Macros: 5, Calls: 10, Elements: 100), runs: 15),
    ["cold"] = () => Overhead.Measure(new(Files: 20, Macros: 5, Calls: 10, Elements: 100), runs: 15, isCold: true),
    ["table"] = () => Overhead.Measure(new(Files: 1, Macros: 1, Calls: 1, Elements: 1_000_000), runs: 15),
    ["large"] = () => Overhead.Measure(new(Files: 1000, Macros: 50, Calls: 200, Elements: 100), runs: 15),
    ["values"] = Growth.OfValues,
    ["scale"] = Growth.OfProjects,
    ["memory"] = Growth.OfMemory,
};
if (!args.All(suites.ContainsKey))
{
    Console.Error.WriteLine($"Name any of: {string.Join(", ", suites.Keys)}. With no name, all of them run.");
    return 2;
}

foreach (var (name, run) in suites.Where(suite => args.Length == 0 || args.Contains(suite.Key)))
{
    Console.WriteLine(name);
    run();
}

return 0;
