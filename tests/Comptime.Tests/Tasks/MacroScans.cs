using Comptime.Model;
using Comptime.Tasks;
using static Comptime.Tests.Tasks.TaskProject;

namespace Comptime.Tests.Tasks;

/// <summary>The task cannot load the model, so these tests are what keeps its scan in step with the markers.</summary>
[TestClass]
public sealed class MacroScans
{
    public static IEnumerable<string> MarkerSpellings => MacroKinds.MarkerSpellings;

    public static IEnumerable<string> BuiltInTypes => Markers.BuiltInTypes;

    [TestMethod]
    [DynamicData(nameof(MarkerSpellings))]
    public void EveryMarkerIsFound(string marker)
    {
        using var project = new TaskProject($"using Comptime; class C {{ [{marker}] static int M() => 1; }}");
        project.AssertAsksForEngine();
    }

    [TestMethod]
    [DynamicData(nameof(BuiltInTypes))]
    public void EveryBuiltInTypeIsFound(string type)
    {
        using var project = new TaskProject($"using Comptime; _ = {type}.Member;");
        project.AssertAsksForEngine();
    }

    [TestMethod]
    [DataRow("""int M() { _ = "use macro"; return 1; }""")]
    [DataRow("using Macro = Comptime.ComptimeAttribute;")]
    [DataRow("_ = GitHub + Git.Commit;")]
    [DataRow("Git")]
    [DataRow("using Comptime; _ = MacroType.Of<int>();")]
    public void TextThatMayBeAMacro(string program)
    {
        using var project = new TaskProject(program);
        project.AssertAsksForEngine();
    }

    [TestMethod]
    [DataRow("")]
    [DataRow("using Comptime;")]
    [DataRow("global using global::Comptime;")]
    [DataRow("_ = GitHub + Embedded + _Git + Git2 + NoComptime;")]
    public void TextThatIsNone(string program)
    {
        using var project = new TaskProject(program);
        project.AssertSucceeds();
        Assert.IsEmpty(project.Task.Stamp);
    }

    [TestMethod]
    [DataRow("Home.razor", true)]
    [DataRow("Home.cshtml", true)]
    [DataRow("notes.txt", false)]
    public void OnlyRazorCountsAmongAdditionalFiles(string file, bool isFound)
    {
        using var project = new TaskProject("") { [file] = "@ThisBuild.Version" };
        project.Task.AdditionalFiles = [Item(file)];
        Assert.AreEqual(isFound, MacroScan.MayUseMacros(project.Request.Compilation));
    }

    [TestMethod]
    [DataRow(ExportRecords.MacroKey, "", true)]
    [DataRow(ExportRecords.AttachKey, "", true)]
    [DataRow(ExportRecords.MacroKey, "Microsoft.NETCore.App", false)]
    [DataRow("Comptime", "", false)]
    public void LibraryCountsIfItExportsAMacro(string content, string framework, bool isFound)
    {
        using var project = new TaskProject("");
        project.Write("Lib.dll", [0xFF, 0xC3, .. System.Text.Encoding.UTF8.GetBytes(content), 0]);
        project.Task.References = [Item("Lib.dll", $"FrameworkReferenceName={framework}")];
        Assert.AreEqual(isFound, MacroScan.MayUseMacros(project.Request.Compilation));
    }

    [TestMethod]
    public void MissingFilesAreLeftToTheCompiler()
    {
        using var project = new TaskProject("");
        project.Task.Sources = [Item("Missing.cs")];
        project.Task.References = [Item("Missing.dll")];
        project.AssertSucceeds();
    }

    [TestMethod]
    public void OutputGoesWithTheLastMacro()
    {
        using var project = new TaskProject { ["obj/comptime/written/Old.cs"] = "" };
        project.StoreLastBuild(new BuildReply());
        project["Program.cs"] = "";
        project["obj/comptime/editor/Open.cs"] = "";
        project.AssertSucceeds();
        Assert.IsFalse(File.Exists(project.PathOf("obj/comptime/written/Old.cs")));
        Assert.IsTrue(File.Exists(project.PathOf("obj/comptime/editor/Open.cs")));
    }
}
