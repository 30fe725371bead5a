using Benchmarks;

namespace Comptime.Tests.Calls;

/// <summary>Allocation stands for work here, since it does not depend on the machine's speed or load.</summary>
/// <remarks>It is counted for the whole process, so no other test may run at the same time.</remarks>
[TestClass]
[DoNotParallelize]
public sealed class LargeDeclarations
{
    const int TinySize = 4;

    [TestMethod]
    [DataRow("rows", 200)]
    [DataRow("properties", 400)]
    [DataRow("statements in a static constructor", 100)]
    [DataRow("initializers that call one method", 50)]
    [DataRow("macro calls that declare a variable", 75)]
    [DataRow("obsolete macro calls in a method", 50)]
    [DataRow("fields with macro calls that read a field", 40)]
    [DataRow("unused macros", 100)]
    [DataRow("objects as results", 40)]
    [DataRow("constants beside wrapped methods", 40)]
    public void EachItemCostsTheSameInFourTimesTheCode(string shape, int size)
    {
        var fixedCost = FixedCostOf(shape);
        var costPerItem = (double)(CostOf(shape, size) - fixedCost) / (size - TinySize);
        var costPerItemInMore = (double)(CostOf(shape, 4 * size) - fixedCost) / ((4 * size) - TinySize);
        Assert.IsLessThan(1.35, costPerItemInMore / costPerItem);
    }

    // Roslyn itself is quadratic in these. It tests each case against the others, and a semantic model goes through
    // all parts of a type to find one of them.
    [TestMethod]
    [DataRow("cases", 400)]
    [DataRow("parts", 400)]
    public void TheCostIsASmallMultipleOfTheCompilers(string shape, int size)
    {
        var fixedCost = FixedCostOf(shape);
        using var snippet = SnippetOf(shape, size);
        var compilersCost = BytesAllocatedBy(() => _ = new Compiled(snippet.Compilation, new()).Image);
        Assert.IsLessThan(4, (double)(CostOf(shape, size) - fixedCost) / compilersCost);
    }

    [TestMethod]
    public void AmongManyUnusedMacrosOnlyTheirOwnErrorsAreReported()
    {
        var members = Enumerable
            .Range(0, 9)
            .Select(n =>
                $$"""
                    [Comptime] static int Right{{n}}() => 1;
                    static int LeftToCompiler{{n}}() => Missing;
                    [Comptime] static int Wrong{{n}}() => Missing; // CS0103
                    """
            );
        Snippet.AssertReports($"Show(1); class Code {{\n{string.Join('\n', members)}\n}}");
    }

    // The first run also pays for what a process does only once.
    static long FixedCostOf(string shape) => Math.Min(CostOf(shape, TinySize), CostOf(shape, TinySize));

    static long CostOf(string shape, int size)
    {
        using var snippet = SnippetOf(shape, size);
        return BytesAllocatedBy(() => Assert.IsTrue(snippet.Expand().Succeeded));
    }

    static Snippet SnippetOf(string shape, int size)
    {
        var snippet = new Snippet("");
        foreach (var (index, text) in Shapes.All.Single(each => each.Name == shape).Files(size).Index())
        {
            snippet[$"File{index}.cs"] = text;
        }

        return snippet;
    }

    static long BytesAllocatedBy(Action work)
    {
        var before = GC.GetTotalAllocatedBytes(precise: true);
        work();
        return GC.GetTotalAllocatedBytes(precise: true) - before;
    }
}
