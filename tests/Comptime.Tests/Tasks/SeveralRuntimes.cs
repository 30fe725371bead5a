using Comptime.Engine.Load;
using Comptime.Tasks;

namespace Comptime.Tests.Tasks;

/// <summary>Other runtimes are installed beside the SDK's own.</summary>
[TestClass]
public sealed class SeveralRuntimes
{
    const string Runtimes = "../dotnet/shared/Microsoft.NETCore.App";
    const string Newest = "99.0.0";

    [TestMethod]
    [DataRow("10.0.2", "10.0.2 11.0.0 99.0.0", "10.0.2")]
    [DataRow("10.0.2", "10.0.2 10.0.9 10.0.12 10.1.0", "10.0.12")]
    [DataRow("10.0.2", "10.0.1 11.0.1 11.0.3 12.0.0", "11.0.3")]
    [DataRow("10.0.2", "10.0.2 10.0.3-servicing.1 old", "10.0.2")]
    [DataRow("11.0.0", "10.0.12 11.0.0-rc.2 11.0.0 12.0.0", "11.0.0")]
    [DataRow("11.0.0-preview.1", "10.0.12 11.0.0-preview.1 11.0.0-preview.2", "11.0.0-preview.1")]
    [DataRow("11.0.0-preview.1", "10.0.12 11.0.0-preview.2", "11.0.0-preview.2")]
    [DataRow("9.0.0", "9.0.8 10.0.12 11.0.0", "10.0.12")]
    [DataRow("11.0.0", "10.0.12", null)]
    public void CompilerNamesTheRuntime(string named, string installed, string? expected)
    {
        using var folder = new Folder();
        folder["csc.runtimeconfig.json"] = ConfigFor(named);
        Directory.CreateDirectory(folder.PathOf($"{Runtimes}/10.0.77"));
        foreach (var version in installed.Split(' '))
        {
            folder[$"{Runtimes}/{version}/Microsoft.NETCore.App.deps.json"] = "{}";
        }

        Assert.AreEqual(expected, SdkRuntime.Find(folder.PathOf("../dotnet/dotnet"), folder.Root));
    }

    [TestMethod]
    public void WithoutAnSdkTheHostTakesTheNearestRuntime() =>
        Lines.AssertEqual(["--roll-forward", "Major"], SdkRuntime.HostOptions("dotnet", compilerDirectory: ""));

    [TestMethod]
    public void NewPatchOutdatesTheLastBuildAndTheResidentEngine()
    {
        using var project = new TaskProject();
        project.Task.DotnetDirectory = project.PathOf("../dotnet");
        project.Task.SdkVersion = "10.0.100";
        project["../dotnet/sdk/10.0.100/Roslyn/bincore/csc.runtimeconfig.json"] = ConfigFor("10.0.0");
        project[$"{Runtimes}/10.0.0/Microsoft.NETCore.App.deps.json"] = "{}";
        project.StoreLastBuild(new BuildReply());

        project[$"{Runtimes}/{Newest}/Microsoft.NETCore.App.deps.json"] = "{}";
        project.AssertSucceeds();
        var oldAddressFile = AddressFileOf(project);

        project[$"{Runtimes}/10.0.1/Microsoft.NETCore.App.deps.json"] = "{}";
        project.AssertAsksForEngine();
        Assert.AreNotEqual(oldAddressFile, AddressFileOf(project));
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public void EngineTakesTheRuntimeOfALaterSdk()
    {
        using var project = new TaskProject();
        project.UseRealEngine();
        project.Task.DotnetDirectory = InstallWithNewerRuntime(project);
        project.Task.SdkVersion = "99.0.100";
        project["../dotnet/sdk/99.0.100/Roslyn/bincore/csc.runtimeconfig.json"] = ConfigFor(Newest);

        using var engine = project.Task.CreateLaunchers()[0].StartSingleUse();
        var commandLine = File.ReadAllText($"/proc/{engine.Id}/cmdline");
        engine.StandardInput.Close();
        engine.WaitForExit();
        Assert.Contains($"--fx-version\0{Newest}\0", commandLine);
        Assert.AreEqual(0, engine.ExitCode, engine.StandardError.ReadToEnd());
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public void ToolIgnoresRollForwardAndSwitchesOnlyOnce()
    {
        using var folder = new Folder();
        folder["Loose.cs"] = """
            using Comptime;
            Console.WriteLine(Runtime());
            [Comptime] static string Runtime() =>
                System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory();
            """;
        folder.Variables["DOTNET_ROLL_FORWARD"] = "LatestMajor";
        var root = InstallWithNewerRuntime(folder);
        Directory.CreateSymbolicLink(Path.Join(root, "sdk"), Path.Join(Installation.SharedFrameworks, "../sdk"));

        // The latest patch is only a link, so the tool never finds itself in a folder of that name.
        var patch = $"{Environment.Version.Major}.{Environment.Version.Minor}.999";
        Directory.CreateSymbolicLink(folder.PathOf($"{Runtimes}/{patch}"), Installation.RuntimeDirectory);

        var configuration = Repository.Configuration.ToLowerInvariant();
        var tool = Path.Join(Repository.Root, "artifacts/bin/Comptime.Cli", configuration, "Comptime.Cli.dll");
        var (exitCode, output) = folder.Execute(Path.Join(root, "dotnet"), tool, "expand", "Loose.cs");
        Assert.AreEqual(0, exitCode, output);
        Assert.Contains("/Microsoft.NETCore.App/", output);
        Assert.DoesNotContain($"/{Newest}/", output);
    }

    static string? AddressFileOf(TaskProject project)
    {
        var launcher = new EngineLauncher("dotnet", "engine", "roslyn", residentSeconds: 600, project.MSBuild)
        {
            UserDataDirectory = project.PathOf("../data"),
            HostOptions = project.Task.FindHostOptions(),
        };
        return launcher.GetAddressFile();
    }

    static string ConfigFor(string version) =>
        $$"""{ "runtimeOptions": { "framework": { "name": "Microsoft.NETCore.App", "version": "{{version}}" } } }""";

    /// <returns>The folder of a .NET that has this runtime, and a copy of it under a much higher version.</returns>
    static string InstallWithNewerRuntime(Folder folder)
    {
        var newest = Directory.CreateDirectory(folder.PathOf($"{Runtimes}/{Newest}")).FullName;
        foreach (var file in Directory.GetFiles(Installation.RuntimeDirectory))
        {
            File.Copy(file, Path.Join(newest, Path.GetFileName(file)));
        }

        var own = folder.PathOf($"{Runtimes}/{Path.GetFileName(Installation.RuntimeDirectory)}");
        Directory.CreateSymbolicLink(own, Installation.RuntimeDirectory);
        Directory.CreateSymbolicLink(
            folder.PathOf("../dotnet/host"),
            Path.Join(Installation.SharedFrameworks, "../host")
        );
        File.Copy(Installation.DotnetPath, folder.PathOf("../dotnet/dotnet"));
        return folder.PathOf("../dotnet");
    }
}
