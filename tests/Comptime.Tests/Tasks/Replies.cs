using Microsoft.Build.Framework;
using static Comptime.Tests.Tasks.TaskProject;

namespace Comptime.Tests.Tasks;

/// <summary>How a reply becomes the task's outputs and its log.</summary>
[TestClass]
public sealed class Replies
{
    [TestMethod]
    public void CopyTakesThePlaceOfItsOriginal()
    {
        using var project = new TaskProject();
        project.Task.Sources = [Item("First.cs"), Item("Program.cs"), Item("Last.cs")];
        project.Task.Analyzers = [Item("Kept.dll"), Item("Dropped.dll")];
        project.StoreLastBuild(
            new BuildReply
            {
                Copies = [new NamedValue(project.PathOf("Program.cs"), "Copy.cs")],
                AddedSources = ["Added.cs"],
                DroppedAnalyzers = [project.PathOf("Dropped.dll")],
            }
        );
        project.AssertSucceeds();
        Lines.AssertEqual(["First.cs", "Copy.cs", "Last.cs", "Added.cs"], NamesOf(project.Task.RewrittenSources));
        Lines.AssertEqual(["Dropped.dll"], NamesOf(project.Task.DroppedAnalyzers));
    }

    [TestMethod]
    public void NoSourcesAreListedIfNoneWasRewritten()
    {
        using var project = new TaskProject();
        project.StoreLastBuild(new BuildReply());
        project.AssertSucceeds();
        Assert.IsEmpty(project.Task.RewrittenSources);
        Lines.AssertEqual([project.PathOf("obj/comptime/compile.stamp")], NamesOf(project.Task.Stamp));
    }

    [TestMethod]
    public void CharactersThatMSBuildReadsAreEscaped()
    {
        const string Name = "a;b%20$(c)@(d)*?";
        const string Escaped = "a%3Bb%2520%24(c)%40(d)%2A%3F";
        using var project = new TaskProject();
        project.StoreLastBuild(
            new BuildReply
            {
                AddedSources = [Name],
                AnalyzerConfigs = [Name],
                Resources = [new NamedValue(Name, Name)],
            }
        );
        project.AssertSucceeds();

        var resource = project.Task.AddedResources.Single();
        ITaskItem[] items = [project.Task.RewrittenSources[^1], project.Task.AddedConfigs.Single(), resource];
        foreach (var item in items)
        {
            Assert.AreEqual(Escaped, ((ITaskItem2)item).EvaluatedIncludeEscaped);
        }

        Assert.AreEqual(Name, resource.GetMetadata("LogicalName"));
    }

    [TestMethod]
    public void WarningOfTheLastBuildIsRepeatedAtItsPlace()
    {
        using var project = new TaskProject();
        var problem = new Problem(DiagnosticCodes.Warned, "Mind the {0}.", "Program.cs", 3, 7, IsWarning: true);
        project.StoreLastBuild(new BuildReply { Problems = [problem] });
        project.AssertSucceeds();

        var warning = Assert.ContainsSingle(project.MSBuild.Warnings);
        Assert.AreEqual((problem.Code, problem.Message), (warning.Code, warning.Message));
        Assert.AreEqual(("Program.cs", 3, 7), (warning.File, warning.LineNumber, warning.ColumnNumber));
    }

    [TestMethod]
    public void OutputFolderThatCannotBeMadeIsAnError()
    {
        using var project = new TaskProject("") { ["obj"] = "A file is in the way." };
        var error = project.Fail();
        Assert.AreEqual(DiagnosticCodes.EngineFailed, error.Code);
        Assert.StartsWith("Comptime could not use a file", error.Message);
    }

    static IEnumerable<string> NamesOf(ITaskItem[] items) => items.Select(item => item.ItemSpec);
}
