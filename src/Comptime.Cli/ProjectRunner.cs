using System.Diagnostics;
using Comptime.Engine.Load;

namespace Comptime.Cli;

/// <summary>Runs the macros of a project by building it, so that they see just what they see in any build.</summary>
sealed class ProjectRunner(Terminal terminal)
{
    /// <param name="project">A project file, or a single-file program.</param>
    /// <param name="buildOptions">More arguments for <c>dotnet build</c>.</param>
    public RunResult Run(string project, IReadOnlyList<string> buildOptions)
    {
        var reportFolder = Directory.CreateTempSubdirectory("comptime-");
        try
        {
            using var build = StartBuild(project, buildOptions, reportFolder);
            var output = build.StandardOutput.ReadToEndAsync();
            var errors = build.StandardError.ReadToEndAsync();
            build.WaitForExit();

            PrintDiagnostics(output.Result + errors.Result);
            return new RunResult(ReadReports(project, reportFolder), Succeeded: build.ExitCode == 0);
        }
        finally
        {
            reportFolder.Delete(recursive: true);
        }
    }

    static Process StartBuild(string project, IReadOnlyList<string> buildOptions, DirectoryInfo reportFolder)
    {
        var projectFolder = Path.GetDirectoryName(project)!;

        // MSBuild takes variables for properties, and unlike a switch, a variable needs no escaping.
        NamedValue[] environment =
        [
            .. ChildProcess.CurrentEnvironment(),
            new NamedValue("_ComptimeReportTo", reportFolder.FullName),
            new NamedValue("_ComptimeReportOn", projectFolder),
        ];
        string[] arguments = ["build", project, "-nologo", "-v:q", "-tl:off", .. buildOptions];
        var start = ChildProcess.Describe(environment, Installation.DotnetPath, projectFolder, arguments);
        return ChildProcess.Start(start);
    }

    /// <summary>Prints each error and warning once, though MSBuild repeats them in its summary.</summary>
    void PrintDiagnostics(string buildOutput)
    {
        var lines = buildOutput.ReplaceLineEndings("\n").Split('\n');
        var diagnostics = lines.Where(line => line.Contains(": ")).Distinct();
        foreach (var diagnostic in diagnostics)
        {
            terminal.Error.WriteLine(diagnostic);
        }
    }

    /// <summary>The build writes a report for each target framework, named for the project and the framework.</summary>
    static List<BuildReport> ReadReports(string project, DirectoryInfo reportFolder)
    {
        var files = Directory.GetFiles(reportFolder.FullName, Path.GetFileNameWithoutExtension(project) + "*");
        return [.. files.Order(StringComparer.Ordinal).Select(BuildReport.Read)];
    }
}
