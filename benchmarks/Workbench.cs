using System.Diagnostics;
using System.Text.RegularExpressions;
using Comptime;

namespace Benchmarks;

/// <summary>
/// A temporary project, with Comptime or with only its attribute. It has a resident engine of its own.
/// </summary>
sealed class Workbench : IDisposable
{
    readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("comptime-benchmark-");

    public Workbench(bool usesComptime, string items = "", string sdk = "Microsoft.NET.Sdk")
    {
        UsesComptime = usesComptime;

        string Import(string kind) =>
            usesComptime
                ? $"""<Import Project="{ThisBuild.Property("_ComptimeRoot")}build/Comptime.MSBuild.{kind}" />"""
                : "";
        Write("Directory.Build.props", $"<Project>{Import("props")}</Project>");
        Write("Directory.Build.targets", $"<Project>{Import("targets")}</Project>");
        Write("Attribute.cs", usesComptime ? "" : "namespace Comptime; sealed class ComptimeAttribute : Attribute;");
        Write(
            "App.csproj",
            $"""
            <Project Sdk="{sdk}">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
              </PropertyGroup>
              <ItemGroup>{items}</ItemGroup>
            </Project>
            """
        );
        Dotnet("restore");
    }

    public bool UsesComptime { get; }

    string EngineFolder => Path.Join(folder.FullName, "obj", "engine");

    public void Write(string file, string text) => File.WriteAllText(Path.Join(folder.FullName, file), text);

    public void Clean()
    {
        foreach (var output in folder.GetDirectories("bin").Concat(folder.GetDirectories("obj/Debug")))
        {
            output.Delete(recursive: true);
        }
    }

    /// <returns>The seconds that the build took, and those that Comptime's task took of them.</returns>
    public (double Seconds, double TaskSeconds) Build(params string[] options)
    {
        var watch = Stopwatch.StartNew();
        var task = Regex.Match(
            Dotnet(["build", "--no-restore", "-v:q", "-tl:off", "-clp:PerformanceSummary", .. options]),
            @"(\d+) ms\s+RunComptime"
        );
        return (watch.Elapsed.TotalSeconds, task.Success ? int.Parse(task.Groups[1].Value, null) / 1000.0 : 0);
    }

    public string Run() => Dotnet("bin/Debug/net10.0/App.dll");

    /// <summary>The resident engine, which only Linux lets us find by its command line.</summary>
    public Process Engine() =>
        Process
            .GetProcessesByName("dotnet")
            .Single(process => File.ReadAllText($"/proc/{process.Id}/cmdline").Contains(EngineFolder));

    // An engine exits when its address is gone.
    public void Dispose() => folder.Delete(recursive: true);

    string Dotnet(params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
        };
        start.Environment["XDG_DATA_HOME"] = EngineFolder;

        // MSBuild takes a variable for a property, and this one would turn off the compiler server and the engine.
        start.Environment.Remove("UseSharedCompilation");
        using var dotnet = Process.Start(start)!;
        var output = dotnet.StandardOutput.ReadToEnd();
        dotnet.WaitForExit();
        if (dotnet.ExitCode != 0)
        {
            throw new InvalidOperationException(output);
        }

        return output.Trim();
    }
}
