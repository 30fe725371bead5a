using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Comptime.Server;
using Comptime.Tasks;
using static Comptime.Tests.Tasks.TaskProject;
using Processor = System.Runtime.InteropServices.Architecture;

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
        Assert.IsTrue(StartsEngineEarly(project));

        project.AssertSucceeds();
        AssertMacroRan(project);
        Assert.IsEmpty(project.MSBuild.TaskObjects);
        Assert.IsFalse(StartsEngineEarly(project), "Nothing has changed.");

        project["Program.cs"] = WithMacro + " // edited";
        Assert.IsTrue(StartsEngineEarly(project));
        project.AssertSucceeds();
        Assert.IsEmpty(project.MSBuild.TaskObjects);

        project["Program.cs"] = "System.Console.WriteLine();";
        Assert.IsFalse(StartsEngineEarly(project), "The last macro has gone.");
    }

    [TestMethod]
    public void NoEngineStartsForAProjectWithoutMacros()
    {
        using var project = new TaskProject("System.Console.WriteLine();");
        project.UseRealEngine();
        Assert.IsFalse(StartsEngineEarly(project));
        project.AssertSucceeds();

        project["Program.cs"] += " // edited";
        Assert.IsFalse(StartsEngineEarly(project));
    }

    [TestMethod]
    public void AddressOfAKilledEngineStopsCounting()
    {
        const string Address = "Comptime/engines/address";
        using var userData = new Folder { [Address] = "" };
        File.SetLastWriteTimeUtc(userData.PathOf(Address), DateTime.UtcNow.AddHours(-1));
        Assert.IsFalse(EngineLauncher.WasAnyEngineUsed(userData.Root, seconds: 600));

        new AddressFile(userData.PathOf(Address), EnginePipe.NewAddress()).MarkAsUsed();
        Assert.IsTrue(EngineLauncher.WasAnyEngineUsed(userData.Root, seconds: 600));
    }

    // Only a release build precompiles by itself, so this test has it done.
    [TestMethod]
    public void PrecompiledEngineServesItsPlatform()
    {
        var platform = (OperatingSystem.IsWindows() ? "win" : "linux") + "-x64";
        if (OperatingSystem.IsMacOS() || RuntimeInformation.ProcessArchitecture != Processor.X64)
        {
            Assert.Inconclusive("No engine is precompiled for this machine.");
        }

        using var project = new TaskProject();
        project.UseRealEngine();
        var (exitCode, output) = project.Execute(
            project.Task.DotnetPath,
            "msbuild",
            Path.Join(Repository.Root, "src", "Comptime.MSBuild"),
            "-t:Precompile",
            $"-p:Configuration={Repository.Configuration}",
            $"-p:PrecompiledPlatforms={platform}",
            $"-p:PrecompiledFolder={project.PathOf("../engine")}"
        );
        Assert.AreEqual(0, exitCode, output);
        foreach (var file in new[] { "Comptime.Engine.dll", "comptime-sandbox/Comptime.Sandbox.dll" })
        {
            using var image = new PEReader(File.OpenRead(project.PathOf($"../engine/{platform}/{file}")));
            Assert.IsGreaterThan(0, image.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size, file);
        }

        // That folder has no portable engine to fall back on.
        project.Task.RoslynDirectory = Path.Join(project.Task.EngineDirectory, "roslyn");
        project.Task.EngineDirectory = project.PathOf("../engine");
        project.Task.SdkPlatform = platform;
        project.AssertSucceeds();
        AssertMacroRan(project);
    }

    [TestMethod]
    public void PortableEngineServesOtherPlatforms()
    {
        using var project = new TaskProject();
        project.UseRealEngine();
        project.Task.RoslynDirectory = Path.Join(project.Task.EngineDirectory, "roslyn");
        project.Task.SdkPlatform = "freebsd-riscv64";
        project.AssertSucceeds();
        AssertMacroRan(project);
    }

    static bool StartsEngineEarly(TaskProject project)
    {
        var warmUp = new WarmUp
        {
            BuildEngine = project.MSBuild,
            EngineDirectory = project.Task.EngineDirectory,
            DotnetDirectory = project.Task.DotnetDirectory,
            OutputDirectory = project.PathOf(project.Task.OutputDirectory),
            Sources = [Item(project.PathOf("Program.cs"))],
        };
        Assert.IsTrue(warmUp.Execute());
        return project.MSBuild.TaskObjects.Count > 0;
    }

    static void AssertMacroRan(TaskProject project)
    {
        var copy = project.Task.RewrittenSources[0].ItemSpec;
        Assert.Contains("(42)", File.ReadAllText(copy));
    }
}
