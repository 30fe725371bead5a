using System.Runtime.CompilerServices;
using Comptime.Engine.Load;
using Comptime.Server;

namespace Comptime.Tests.Tooling;

/// <summary>The resident engine's budget, in a made-up process whose size the test decides.</summary>
[TestClass]
public sealed class EngineMemory
{
    const long Megabyte = 1_000_000;

    readonly ProjectCache projects = new();
    readonly Dictionary<string, ProjectLoader> loaders = [];
    readonly MemoryBudget budget;
    readonly IdleMemory idle;
    long fixedMegabytes = 200;
    long megabytesPerProject = 150;
    long heldMegabytes;
    int collections;

    public EngineMemory()
    {
        budget = new(projects, () => heldMegabytes * Megabyte, Collect);
        idle = new(budget, Collect);
    }

    [TestMethod]
    public void AtRestTheProjectsUsedLongestAgoAreDropped()
    {
        Build("a", "b", "c", "d", "e", "a");
        Rest(seconds: 1);
        Assert.AreEqual(0, collections);

        Rest(seconds: 6);
        Assert.AreEqual(500, heldMegabytes);
        Assert.IsTrue(IsWarm("a") && IsWarm("e"));
    }

    [TestMethod]
    public void AnEngineWithinItsBudgetCollectsOnlyOnceAndLate()
    {
        Build("a", "b", "a", "b");
        budget.ShrinkAfterRequest(hasClient: () => false);
        Rest(seconds: 59);
        Assert.AreEqual(0, collections);

        Rest(seconds: 61);
        Rest(seconds: 62);
        Assert.AreEqual(1, collections);
        Assert.AreEqual(2, projects.Count);
    }

    [TestMethod]
    public void GarbageCostsNoProjectItsPlace()
    {
        Build("a", "b");
        heldMegabytes += 700;
        Rest(seconds: 6);
        Assert.AreEqual(500, heldMegabytes);
        Assert.AreEqual(2, projects.Count);
    }

    [TestMethod]
    public void AProjectThatDoesNotFitStaysOnlyUntilTheEngineRests()
    {
        megabytesPerProject = 1000;
        Build("a", "b");
        budget.ShrinkAfterRequest(hasClient: () => false);
        Assert.IsTrue(IsWarm("b"));
        Assert.AreEqual(1, projects.Count);

        Rest(seconds: 6);
        Assert.AreEqual(0, projects.Count);
        Assert.IsFalse(idle.NeedsNewProcess);
    }

    [TestMethod]
    public void ALongBuildStaysBelowItsLimitWithFewCollections()
    {
        for (var project = 0; project < 30; project++)
        {
            Build($"{project}");
            budget.ShrinkAfterRequest(hasClient: () => false);
            Assert.IsLessThanOrEqualTo(MemoryBudget.BytesBetweenRequests, heldMegabytes * Megabyte);
        }

        Assert.IsLessThan(30, collections);
    }

    [TestMethod]
    public void NoCollectionStartsWhileAClientIsThere()
    {
        Build("a", "b", "c", "d", "e", "f");
        budget.ShrinkAfterRequest(hasClient: () => true);
        Assert.AreEqual(0, collections);
        Assert.AreEqual(5, projects.Count);

        budget.ShrinkAtRest(hasClient: () => collections > 0);
        Assert.AreEqual(1, collections);
    }

    [TestMethod]
    public void AProjectInUseIsNotDropped()
    {
        Assert.AreEqual(0, projects.Use("a", _ => projects.DropOldest(1)));
        Assert.AreEqual(1, projects.DropOldest(1));
    }

    [TestMethod]
    public void AnEngineThatIsTooLargeWithoutProjectsGivesUp()
    {
        fixedMegabytes = 700;
        Build("a");
        Assert.IsFalse(idle.NeedsNewProcess);

        Rest(seconds: 6);
        Rest(seconds: 7);
        Assert.IsTrue(idle.NeedsNewProcess);
        Assert.AreEqual(2, collections);
    }

    [TestMethod]
    public void ADroppedProjectIsFreedWithTheReferencesThatOnlyItUsed()
    {
        using var snippet = new Snippet("Show(ThisBuild.Eval(() => Numbers.Six * 7));");
        snippet.AddLibrary("Numbers", "public static class Numbers { public static int Six => 6; }");
        Assert.IsTrue(snippet.Expand().Succeeded);
        var parts = PartsOf(snippet);

        ProcessMemory.Release();
        Assert.IsTrue(snippet.Expand().Succeeded);
        Assert.IsTrue(IsSameLibrary(parts[^1], snippet));

        snippet.Pipeline.Projects.DropOldest(1);
        ProcessMemory.Release();
        Lines.AssertEqual([], parts.Select(part => part.Target?.GetType().Name).OfType<string>());
        snippet.AssertShown("42");
    }

    // In a method of its own, so that no local variable of the test keeps a part alive.
    [MethodImpl(MethodImplOptions.NoInlining)]
    static WeakReference[] PartsOf(Snippet snippet)
    {
        var loader = snippet.Pipeline.Projects.Use(snippet.Request.OutputDirectory, loader => loader);
        var compilation = loader.LastCompilation!;
        return [new(loader), new(compilation), new(compilation.SyntaxTrees.First()), new(LibraryOf(snippet))];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    static bool IsSameLibrary(WeakReference library, Snippet snippet) => library.Target == LibraryOf(snippet);

    static Microsoft.CodeAnalysis.MetadataReference LibraryOf(Snippet snippet) =>
        MetadataReferenceCache.Load(new(snippet.Libraries[0]));

    void Build(params string[] names)
    {
        foreach (var name in names)
        {
            idle.NoteWork();
            if (!IsWarm(name))
            {
                heldMegabytes = Math.Max(heldMegabytes, fixedMegabytes) + megabytesPerProject;
            }

            loaders[name] = projects.Use(name, loader => loader);
        }
    }

    bool IsWarm(string name) => projects.Use(name, loader => loader == loaders.GetValueOrDefault(name));

    void Rest(int seconds) => idle.ReleaseIfDue(TimeSpan.FromSeconds(seconds), hasClient: () => false);

    void Collect()
    {
        collections++;
        heldMegabytes = fixedMegabytes + (projects.Count * megabytesPerProject);
    }
}
