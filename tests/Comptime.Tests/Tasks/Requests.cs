using Comptime.Tasks;
using static Comptime.Tests.Tasks.TaskProject;

namespace Comptime.Tests.Tasks;

/// <summary>How the task's items become a request.</summary>
[TestClass]
public sealed class Requests
{
    [TestMethod]
    [DataRow("langversion", " 12 ", "/langversion:12")]
    [DataRow("langversion", "", "")]
    [DataRow("unsafe", " True ", "/unsafe")]
    [DataRow("checked", "false", "")]
    [DataRow("checked", "on", "/checked")]
    [DataRow("interceptors", ";", "")]
    [DataRow("interceptors", ";My.Space;Other;", "/features:InterceptorsNamespaces=My.Space;Other")]
    [DataRow("publicsign", "true", "/publicsign")]
    [DataRow("delaysign", "", "")]
    [DataRow("define", ";TRACE;DEBUG, NET\r\n  LOCAL;", "/define:TRACE,DEBUG,NET,LOCAL")]
    [DataRow("nowarn", "1701;CS1591", "/nowarn:1701,CS1591")]
    [DataRow("features", "strict;debug-determinism", "/features:strict,debug-determinism")]
    [DataRow("out", "My App.dll", "/out:\"My App.dll\"")]
    [DataRow("pathmap", "/my code=/src", "/pathmap:\"/my code=/src\"")]
    public void CompilerSwitch(string name, string value, string expected)
    {
        Assert.AreEqual(expected, string.Join('\n', CompilerSwitches.From([Property(name, value)])));
    }

    [TestMethod]
    public void PathsAreUnescapedAndStartAtTheProject()
    {
        using var project = new TaskProject();
        project.Task.Sources = [Item("a%3Bb.cs"), Item("../Shared.cs")];
        var request = project.Request;
        Lines.AssertEqual([project.PathOf("a;b.cs"), project.PathOf("../Shared.cs")], request.Compilation.Sources);
        Assert.AreEqual(project.PathOf("obj/comptime"), request.OutputDirectory);
    }

    [TestMethod]
    [DataRow("Lib.dll", "FrameworkReferenceName=Microsoft.AspNetCore.App", "Microsoft.AspNetCore.App")]
    [DataRow("Lib.dll", "NuGetPackageId=NETStandard.Library", "NETStandard.Library")]
    [DataRow("Lib.dll", "FrameworkFile=true", ".NETFramework")]
    [DataRow("build/.NETFramework/v4.8/System.dll", "NuGetPackageId=Assemblies", ".NETFramework")]
    [DataRow("Lib.dll", "NuGetPackageId=Lib", "")]
    public void FrameworkOfAReference(string path, string metadata, string framework)
    {
        using var project = new TaskProject();
        project.Task.References = [Item(path, metadata)];
        Assert.AreEqual(framework, project.Request.Compilation.References.Single().Framework);
    }

    [TestMethod]
    public void FilesToRunComeBeforeReferences()
    {
        using var project = new TaskProject();
        project.Task.RuntimeFiles = [Item("native.so", "RuntimeIdentifier=linux-x64")];
        project.Task.References =
        [
            Item("System.dll", "FrameworkReferenceName=Microsoft.NETCore.App"),
            Item("ref/Project.dll", "OriginalPath=bin/Project.dll"),
            Item("Package.dll"),
        ];
        NamedValue[] expected =
        [
            new("linux-x64", project.PathOf("native.so")),
            new("", project.PathOf("bin/Project.dll")),
            new("", project.PathOf("Package.dll")),
        ];
        CollectionAssert.AreEqual(expected, project.Request.Environment.RuntimeFiles);
    }

    [TestMethod]
    public void ResourcesHaveNamesAndCultures()
    {
        using var project = new TaskProject();
        project.Task.Resources =
        [
            Item("obj/App.Texts.de.resources", "WithCulture=true", "Culture=de"),
            Item("notes.en.txt", "LogicalName=Notes", "WithCulture=false", "Culture=en"),
        ];
        ResourceFile[] expected =
        [
            new("App.Texts.de.resources", project.PathOf("obj/App.Texts.de.resources"), "de"),
            new("Notes", project.PathOf("notes.en.txt"), ""),
        ];
        CollectionAssert.AreEqual(expected, project.Request.Compilation.Resources);
    }

    [TestMethod]
    public void PropertiesAndItemsArriveAsPlainText()
    {
        using var project = new TaskProject();
        project.Task.Properties = [Property("Motto", "a%3Bb %24(c)")];
        project.Task.ItemTypes = [Item("Colour")];
        project.Task.Items = [Item("red%3Bish", "ComptimeItemType=Colour")];
        var values = project.Request.Environment.Values;
        Assert.AreEqual("a;b $(c)", values.Property("Motto"));
        Lines.AssertEqual(["red;ish"], values.ItemsOf("Colour")!);
    }

    [TestMethod]
    public void ProjectThatIsBuiltAloneHasNoSolution()
    {
        using var project = new TaskProject();
        project.Task.SolutionDirectory = "*Undefined*";
        Assert.AreEqual("", project.Request.Environment.SolutionDirectory);
    }
}
