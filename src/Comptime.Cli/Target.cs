using Comptime.Engine;
using Comptime.Engine.Load;

namespace Comptime.Cli;

/// <summary>Finds what the user means, and runs its macros: a project through its own build, and a loose file through the engine.</summary>
static class Target
{
    public static (string? Path, string? Mistake) Find(string argument, string currentDirectory)
    {
        var path = Path.GetFullPath(argument, currentDirectory);
        if (!Directory.Exists(path))
        {
            return !File.Exists(path) ? (null, $"'{argument}' was not found. Name a project, its folder or a .cs file.")
                : Path.GetExtension(path).ToLowerInvariant() is ".cs" or ".csproj" ? (path, null)
                : (null, $"'{argument}' is neither a .csproj nor a .cs file. Name one of those.");
        }

        return Directory.GetFiles(path, "*.csproj") switch
        {
            [var project] => (project, null),
            [] => (null, $"There is no project in '{path}'. Name a project or a .cs file."),
            _ => (null, $"There are several projects in '{path}'. Name one."),
        };
    }

    /// <summary>A single-file program that names packages or an SDK needs a build to find them.</summary>
    public static bool IsLoose(string path) =>
        path.EndsWith(".cs", StringComparison.OrdinalIgnoreCase)
        && !File.ReadLines(path).Any(line => line.StartsWith("#:", StringComparison.Ordinal));

    public static (IReadOnlyList<Report> Reports, bool Succeeded) Expand(string path, Terminal terminal)
    {
        try
        {
            var file = new LooseFile(path, Sources.Decode(File.ReadAllBytes(path)).ToString(), new());
            var project = Pipeline.Expand(new(), file.Request, file.Texts, notice => terminal.Error.WriteLine(notice.Text), CancellationToken.None);
            project.Problems.ToList().ForEach(terminal.Error.WriteLine);
            var whole = new Report.File(path, file.Texts[path], OneFile.Of(project.Draft, path));
            return ([Report.Of(project, "") with { Files = [whole] }], project.Succeeded);
        }
        catch (Exception error)
        {
            terminal.Error.WriteLine(Pipeline.Fault(error) with { File = path });
            return ([], false);
        }
    }

    public static (IReadOnlyList<Report> Reports, bool Succeeded) Build(string path, string[] options, Terminal terminal)
    {
        var folder = Directory.CreateTempSubdirectory("comptime-");
        try
        {
            // MSBuild takes variables for properties, and unlike a switch, a variable needs no escaping.
            var directory = Path.GetDirectoryName(path)!;
            Pair[] environment =
            [
                .. BuildValues.CurrentEnvironment(),
                new("_ComptimeReportTo", folder.FullName),
                new("_ComptimeReportOn", directory),
            ];
            using var build = ChildProcess.Start(
                new BuildValues(environment, [], [], []).Child(
                    Installation.DotnetPath,
                    directory,
                    ["build", path, "-nologo", "-v:q", "-tl:off", .. options]
                )
            );
            var (output, errors) = (build.StandardOutput.ReadToEndAsync(), build.StandardError.ReadToEndAsync());
            build.WaitForExit();
            foreach (var line in (output.Result + errors.Result).ReplaceLineEndings("\n").Split('\n').Where(line => line.Contains(": ")).Distinct())
            {
                terminal.Error.WriteLine(line);
            }

            var reports = folder.GetFiles(Path.GetFileNameWithoutExtension(path) + "*").Select(file => file.FullName).Order(StringComparer.Ordinal);
            return ([.. reports.Select(Report.Read)], build.ExitCode == 0);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
