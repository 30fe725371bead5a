using System.Xml.Linq;
using Comptime.Tasks;

namespace Comptime.Tests.Tasks;

[TestClass]
public sealed class DesignTimeRuns
{
    [TestMethod]
    [DataRow("[ComptimeSource] static string Write() => \"\";", true)]
    [DataRow("[Comptime.ComptimeConstAttribute(\"A\")] static int Compute() => 1;", true)]
    [DataRow("using Attach = Comptime.ComptimeAttachAttribute;", true)]
    [DataRow("[Comptime] static string Value() => ThisBuild.Version;", false)]
    public void OnlyMacrosThatDeclareNeedTheEngine(string code, bool expected)
    {
        using var project = new TaskProject(code);
        var scan = new FindDeclaringMacros { Sources = [TaskProject.Item(project.PathOf("Program.cs"))] };
        Assert.IsTrue(scan.Execute());
        Assert.AreEqual(expected, scan.MayDeclare);
    }

    [TestMethod]
    [DataRow("Comptime.Attach.v1", true)]
    [DataRow("Comptime.Macro.v1", false)]
    public void OnlyAnImportedAttachedMacroNeedsTheEngine(string record, bool expected)
    {
        using var project = new TaskProject("") { ["Library.dll"] = record };
        var scan = new FindDeclaringMacros { References = [TaskProject.Item(project.PathOf("Library.dll"))] };
        Assert.IsTrue(scan.Execute());
        Assert.AreEqual(expected, scan.MayDeclare);
    }

    [TestMethod]
    [DataRow("60", DiagnosticCodes.EngineFailed)]
    [DataRow("soon", DiagnosticCodes.BadSetting)]
    public void FailureGivesAWarningAndTheLastFiles(string timeout, string code)
    {
        using var project = new TaskProject { ["obj/comptime/editor/Last.g.cs"] = "" };
        project.Task.IsForEditor = true;
        project.Task.Settings = [TaskProject.Property("ComptimeTimeout", timeout)];
        project.AssertSucceeds();
        Assert.IsEmpty(project.MSBuild.Errors);
        Assert.AreEqual(code, Assert.ContainsSingle(project.MSBuild.Warnings).Code);
        Assert.EndsWith("Last.g.cs", Assert.ContainsSingle(project.Task.EditorSources).ItemSpec);
    }

    [TestMethod]
    public void MissingReferenceGivesAWarning()
    {
        using var project = new TaskProject();
        project.Task.IsForEditor = true;
        project.Task.References = [TaskProject.Item("Basic.dll")];
        project.AssertSucceeds();
        Assert.Contains("'Basic.dll', because it has not been built", project.MSBuild.Warnings[0].Message!);
    }

    [TestMethod]
    public void TargetsExemptEveryCodeFromWarnAsError()
    {
        var targets = XDocument.Load(Path.Join(Repository.Root, "build", "Comptime.Editor.targets"));
        var exempt = targets.Descendants("MSBuildWarningsNotAsErrors").Single().Value.Split(';');
        var codes = typeof(DiagnosticCodes).GetFields().Select(field => field.GetValue(null)).OfType<string>();
        Lines.AssertEqual([], codes.Where(code => code.StartsWith("CT", StringComparison.Ordinal)).Except(exempt));
    }
}
