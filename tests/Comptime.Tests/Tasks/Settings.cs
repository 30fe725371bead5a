using Comptime.Tasks;
using Microsoft.Build.Framework;
using static Comptime.Tests.Tasks.TaskProject;

namespace Comptime.Tests.Tasks;

[TestClass]
public sealed class Settings
{
    [TestMethod]
    public void EmptyOnesHaveTheirDefaults()
    {
        var settings = Parse(Property("ComptimeTimeout", " "), Property("ComptimeSandbox", ""));
        CollectionAssert.AreEqual(WireFormat.Encode(new ComptimeSettings()), WireFormat.Encode(settings));
    }

    [TestMethod]
    public void LetterCaseAndSpacesDoNotMatter()
    {
        var settings = Parse(
            Property("ComptimeTimeout", " 1 "),
            Property("ComptimeMemoryLimit", "1000000"),
            Property("ComptimeAllow", " network ; ;PROCESS;"),
            Property("ComptimeKeepMacros", "True"),
            Property("ComptimeDebug", "FALSE")
        );
        Assert.AreEqual(1, settings.TimeoutSeconds);
        Assert.AreEqual(1_000_000, settings.MemoryLimitMiB);
        Assert.IsTrue(settings.AllowsNetwork);
        Assert.IsTrue(settings.AllowsProcesses);
        Assert.IsTrue(settings.KeepsMacros);
        Assert.IsFalse(settings.WaitsForDebugger);
    }

    [TestMethod]
    public void OnePermissionDoesNotGiveTheOther()
    {
        Assert.IsFalse(Parse(Property("ComptimeAllow", "Network")).AllowsProcesses);
        Assert.IsFalse(Parse(Property("ComptimeAllow", "Process")).AllowsNetwork);
    }

    [TestMethod]
    public void SnapshotsAreFrozenOnCiUnlessAModeIsNamed()
    {
        var onCi = Property("ContinuousIntegrationBuild", "True");
        Assert.AreEqual(SnapshotMode.Frozen, Parse(onCi).Snapshots);
        foreach (var mode in Enum.GetValues<SnapshotMode>())
        {
            Assert.AreEqual(mode, Parse(onCi, Property("ComptimeSnapshots", mode.ToString())).Snapshots);
        }
    }

    [TestMethod]
    public void EverySandboxModeCanBeNamed()
    {
        foreach (var mode in Enum.GetValues<SandboxMode>())
        {
            Assert.AreEqual(mode, Parse(Property("ComptimeSandbox", mode.ToString())).Sandbox);
        }
    }

    [TestMethod]
    [DataRow("UseComptime", "off", "true or false")]
    [DataRow("ComptimeTimeout", "0", "a whole number of seconds from 1 to 1000000")]
    [DataRow("ComptimeTimeout", "1.5", "a whole number of seconds from 1 to 1000000")]
    [DataRow("ComptimeTimeout", "{0}", "a whole number of seconds from 1 to 1000000")]
    [DataRow("ComptimeMemoryLimit", "31", "a whole number of MiB from 32 to 1000000")]
    [DataRow("ComptimeMemoryLimit", "1000001", "a whole number of MiB from 32 to 1000000")]
    [DataRow("ComptimeAllow", "Network;Disk;Time", "Network, Process, or both with ';' between them")]
    [DataRow("ComptimeSandbox", "strict", "auto or required or portable or off")]
    [DataRow("ComptimeKeepMacros", "yes", "false or true")]
    [DataRow("ComptimeDebug", "1", "false or true")]
    [DataRow("ComptimeVerify", "twice", "false or true")]
    [DataRow("ComptimeSnapshots", "never", "auto or frozen or update or verify")]
    public void MistakeNamesWhatIsAllowed(string name, string value, string allowed)
    {
        using var project = new TaskProject();
        project.Task.Settings = [Property(name, value)];
        var error = project.Fail();
        Assert.AreEqual(DiagnosticCodes.BadSetting, error.Code);
        Assert.AreEqual($"{name} is '{value}'. Set it to {allowed}.", error.Message);
    }

    [TestMethod]
    public void AllMistakesAreReportedTogether()
    {
        using var project = new TaskProject();
        project.Task.Settings = [Property("ComptimeTimeout", "soon"), Property("ComptimeDebug", "maybe")];
        Assert.IsFalse(project.Task.Execute());
        Assert.HasCount(2, project.MSBuild.Errors);
    }

    [TestMethod]
    [DataRow("App.csproj")]
    [DataRow("Directory.Build.props")]
    [DataRow("../Directory.Build.targets")]
    public void MistakePointsAtTheLineWithThatValue(string file)
    {
        using var project = new TaskProject();
        project[file] = """
            <Project><PropertyGroup>
              <ComptimeTimeout>5</ComptimeTimeout>
              <comptimetimeout Condition="'$(CI)' == 'true'">soon</comptimetimeout>
            </PropertyGroup></Project>
            """;
        project.Task.Settings = [Property("ComptimeTimeout", "soon")];
        var error = project.Fail();
        Assert.AreEqual((project.PathOf(file), 3, 3), (error.File, error.LineNumber, error.ColumnNumber));
    }

    [TestMethod]
    public void MistakeFromTheCommandLinePointsAtTheProject()
    {
        using var project = new TaskProject { ["App.csproj"] = "<ComptimeTimeout>5</ComptimeTimeout>" };
        project.Task.Settings = [Property("ComptimeTimeout", "soon")];
        var error = project.Fail();
        Assert.AreEqual((project.PathOf("App.csproj"), 0), (error.File, error.LineNumber));
        Assert.EndsWith("/package/docs/diagnostics.md#ct0015", error.HelpLink);
    }

    static ComptimeSettings Parse(params ITaskItem[] settings)
    {
        var parsed = SettingsParser.Parse(settings, readPaths: [], writePaths: [], "App.csproj");
        Assert.IsEmpty(parsed.Mistakes);
        return parsed.Settings;
    }
}
