using Comptime.Engine;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Load;

namespace Comptime.Cli;

/// <summary>Runs the macros of a C# file that has no project, with the engine in this process.</summary>
sealed class LooseFileRunner(Terminal terminal)
{
    /// <summary>A single-file program that names packages or an SDK needs a build to find them.</summary>
    public static bool CanRun(string path)
    {
        if (!path.EndsWith(".cs", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        return !File.ReadLines(path).Any(line => line.StartsWith("#:", StringComparison.Ordinal));
    }

    public RunResult Run(string path)
    {
        try
        {
            var text = SourceParser.Decode(File.ReadAllBytes(path)).ToString();
            var file = new LooseFile(path, text);
            var result = new Pipeline(SandboxPool.Empty).Expand(file, PrintMessage, CancellationToken.None);
            foreach (var problem in result.Problems)
            {
                terminal.Error.WriteLine(problem);
            }

            // One file went in, so one comes out, with all that the macros added.
            var expanded = new BuildReport.File(path, file.Texts[path], SingleFileOutput.Of(result.Project, path));
            var report = BuildReport.Of(result, framework: "") with { Files = [expanded] };
            return new RunResult([report], result.Succeeded);
        }
        catch (Exception error)
        {
            terminal.Error.WriteLine(Pipeline.Fault(error) with { File = path });
            return new RunResult([], Succeeded: false);
        }
    }

    void PrintMessage(EngineMessage message) => terminal.Error.WriteLine(message.Text);
}
