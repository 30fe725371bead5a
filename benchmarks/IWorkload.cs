namespace Benchmarks;

/// <summary>A made-up program that can be written with Comptime and without.</summary>
interface IWorkload
{
    /// <summary>The edits to measure. Each takes a number that makes it differ from the one before.</summary>
    (string Name, Action<Workbench, int> Apply)[] Edits { get; }

    Workbench CreateBench(bool usesComptime);

    void WriteTo(Workbench bench);
}
