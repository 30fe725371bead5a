using Comptime.Tasks;
using static Comptime.Tests.Tasks.TaskProject;

namespace Comptime.Tests.Tasks;

/// <summary>The task with a single-use engine in a process of its own.</summary>
[TestClass]
public sealed class RealEngines
{
    [TestMethod]
    [DataRow(RoslynDamage.MethodIsGone)]
    [DataRow(RoslynDamage.NotAnAssembly)]
    [DataRow(RoslynDamage.CoreAssemblyIsMissing)]
    public void PackagedRoslynStandsInForOneThatDoesNotFit(RoslynDamage damage)
    {
        using var project = new TaskProject();
        project.UseRealEngine();
        project.Task.RoslynDirectory = BrokenRoslyn.WriteBeside(project, damage);

        var onBrokenRoslyn = project.Task.CreateLaunchers()[0];
        var reply = new EngineClient(project.Request, notify: _ => { }, CancellationToken.None).Ask([onBrokenRoslyn]);
        var problem = Assert.ContainsSingle(reply.Problems);
        Assert.IsTrue(reply.NeedsOwnRoslyn, problem.Message);

        project.AssertSucceeds();
        AssertMacroRan(project);
    }

    [TestMethod]
    public void EngineThatStartedEarlyServesTheBuild()
    {
        using var project = new TaskProject();
        project.UseRealEngine();
        var warmUp = new WarmUp
        {
            BuildEngine = project.MSBuild,
            EngineDirectory = project.Task.EngineDirectory,
            DotnetDirectory = project.Task.DotnetDirectory,
            Sources = [Item(project.PathOf("Program.cs"))],
        };
        Assert.IsTrue(warmUp.Execute());
        Assert.HasCount(1, project.MSBuild.TaskObjects);

        project.AssertSucceeds();
        AssertMacroRan(project);
        Assert.IsEmpty(project.MSBuild.TaskObjects);
    }

    static void AssertMacroRan(TaskProject project)
    {
        var copy = project.Task.RewrittenSources[0].ItemSpec;
        Assert.Contains("(42)", File.ReadAllText(copy));
    }
}
