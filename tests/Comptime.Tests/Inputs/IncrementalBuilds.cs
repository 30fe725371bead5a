using Comptime.Engine;
using Comptime.Engine.Evaluate;
using CsCheck;

namespace Comptime.Tests.Inputs;

[TestClass]
public sealed class IncrementalBuilds
{
    const int RepeatedEdits = 4;

    [TestMethod]
    [DataRow(1UL)]
    [DataRow(2UL)]
    public void IncrementalEqualsCleanAfterRandomEdits(ulong seed)
    {
        using var project = new EditableProject();
        foreach (var (incremental, history) in BuildAfterEachEdit(project.Snippet, project.Edits, seed))
        {
            // A stale copy of the library that is kept outside the project would fool the clean build too.
            Assert.AreEqual($"{project.LibraryEdition}", incremental.RunForText()[0], history);
        }
    }

    [TestMethod]
    [DataRow(1UL)]
    public void IncrementalEqualsCleanAfterEditsToTargetsAndTheTypesThatTheyMention(ulong seed)
    {
        using var project = new EditableTargets();
        var outputs = BuildAfterEachEdit(project.Snippet, project.Edits, seed)
            .Select(build => string.Join('\n', build.Program.RunForText()))
            .ToHashSet();

        // An edit that no macro could see would prove nothing.
        Assert.IsGreaterThanOrEqualTo(project.Edits.Length, outputs.Count);
    }

    /// <summary>Checks after each edit that the build equals a clean one, and that the next one runs nothing.</summary>
    static IEnumerable<(Compiled Program, string History)> BuildAfterEachEdit(
        Snippet snippet,
        EditableProject.Edit[] edits,
        ulong seed
    )
    {
        var history = "after";
        snippet.Build();
        foreach (var (edit, variant) in RandomSteps(edits, seed))
        {
            history += $" {edit.Name} ({variant});";
            edit.Apply(variant);
            var incremental = snippet.Build();
            Lines.AssertEqual(BuildClean(snippet).Run(), incremental.Run(), history);
            yield return (incremental, history);

            Assert.IsTrue(snippet.Expand().Succeeded, history);
            var needlessRuns = snippet.Calls.Where(call => !call.IsCached);
            Lines.AssertEqual([], needlessRuns.Select(call => $"{call.Code}: {call.Reason}"), $"no edit, {history}");
        }
    }

    /// <summary>Each edit once and a few of them again, in a random order.</summary>
    static IEnumerable<(EditableProject.Edit Edit, int Variant)> RandomSteps(EditableProject.Edit[] edits, ulong seed)
    {
        var random = new PCG(1, seed);
        var randomEdit = Gen.Int[0, edits.Length - 1].Select(index => edits[index]);
        var repeated = randomEdit.Array[RepeatedEdits].Generate(random, null, out _);
        var order = Gen.Shuffle(edits.Concat(repeated).ToArray()).Generate(random, null, out _);
        var variants = Gen.Int[1, 3].Array[order.Length].Generate(random, null, out _);
        return order.Zip(variants);
    }

    static Compiled BuildClean(Snippet snippet)
    {
        var request = snippet.Request with { OutputDirectory = snippet.PathOf($"obj/{Guid.NewGuid()}") };
        var reply = new Pipeline(SandboxPool.Empty).Run(request, _ => { }, default);
        Assert.IsTrue(reply.Succeeded, string.Join('\n', reply.Problems.AsEnumerable()));
        return new Compiled(request.Compilation, reply);
    }
}
