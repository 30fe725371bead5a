using Comptime.Engine;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Load;

namespace Comptime.Cli;

/// <summary>Finds what the user means, and runs its macros: a project through its own build, and a loose file through the engine.</summary>
static class ToolTarget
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

    public static (IReadOnlyList<BuildReport> Reports, bool Succeeded) Expand(string path, Terminal terminal)
    {
        try
        {
            var file = new LooseFile(path, SourceParser.Decode(File.ReadAllBytes(path)).ToString());
            var result = new Pipeline(SandboxPool.Empty).Expand(
                file,
                message => terminal.Error.WriteLine(message.Text),
                CancellationToken.None
            );
            result.Problems.ToList().ForEach(terminal.Error.WriteLine);
            var whole = new BuildReport.File(path, file.Texts[path], SingleFileOutput.Of(result.Project, path));
            return ([BuildReport.Of(result, "") with { Files = [whole] }], result.Succeeded);
        }
        catch (Exception error)
        {
            terminal.Error.WriteLine(Pipeline.Fault(error) with { File = path });
            return ([], false);
        }
    }

    public static (IReadOnlyList<BuildReport> Reports, bool Succeeded) Build(
        string path,
        string[] options,
        Terminal terminal
    )
    {
        var folder = Directory.CreateTempSubdirectory("comptime-");
        try
        {
            // MSBuild takes variables for properties, and unlike a switch, a variable needs no escaping.
            var directory = Path.GetDirectoryName(path)!;
            NamedValue[] environment =
            [
                .. ChildProcess.CurrentEnvironment(),
                new("_ComptimeReportTo", folder.FullName),
                new("_ComptimeReportOn", directory),
            ];
            using var build = ChildProcess.Start(
                ChildProcess.Describe(
                    environment,
                    Installation.DotnetPath,
                    directory,
                    ["build", path, "-nologo", "-v:q", "-tl:off", .. options]
                )
            );
            var (output, errors) = (build.StandardOutput.ReadToEndAsync(), build.StandardError.ReadToEndAsync());
            build.WaitForExit();
            foreach (
                var line in (output.Result + errors.Result)
                    .ReplaceLineEndings("\n")
                    .Split('\n')
                    .Where(line => line.Contains(": "))
                    .Distinct()
            )
            {
                terminal.Error.WriteLine(line);
            }

            var reports = folder
                .GetFiles(Path.GetFileNameWithoutExtension(path) + "*")
                .Select(file => file.FullName)
                .Order(StringComparer.Ordinal);
            return ([.. reports.Select(BuildReport.Read)], build.ExitCode == 0);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
