using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <summary>
/// Asks the engine what a project's macros declare, for an editor. The project must load whatever goes wrong, so every
/// problem is a warning, and the files of the last run stand in for a reply.
/// </summary>
sealed class DesignTimeRun(RunMacros task, CancellationToken cancellation)
{
    readonly string directory = Path.Combine(task.FullPath(task.OutputDirectory), BuildReply.EditorFolderName);

    /// <returns>The source files to add to the editor's view of the project.</returns>
    public string[] ListFiles()
    {
        try
        {
            var reply = GetReply();
            Array.ForEach(reply.Problems, Warn);
            if (reply.AddedSources.Length > 0)
            {
                return reply.AddedSources;
            }
        }
        catch (OperationCanceledException)
        {
            // The editor has lost interest in this build.
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Warn(new Problem(DiagnosticCodes.EngineFailed, DiagnosticCodes.FileFailed(error)));
        }

        return ListFilesOfLastRun();
    }

    BuildReply GetReply()
    {
        var parsed = SettingsParser.Parse(task.Settings, task.ReadPaths, task.WritePaths, task.ProjectFile);
        if (parsed.Mistakes.Length > 0)
        {
            return new BuildReply { Problems = parsed.Mistakes };
        }

        task.References = new UnbuiltReferences(task, Warn, cancellation).Replace();

        // A generator from a project of the same solution may not have been built either.
        task.Analyzers = Array.FindAll(task.Analyzers, analyzer => File.Exists(task.FullPath(analyzer)));

        var settings = parsed.Settings with { WaitsForDebugger = false };
        var request = new RequestBuilder(task).Build(settings) with
        {
            OutputDirectory = directory,
            Report = null,
            Editor = new EditorRequest(HostProcess.Find()),
        };
        return new EngineClient(request, LogMessage, cancellation).Ask(task.CreateLaunchers());
    }

    string[] ListFilesOfLastRun()
    {
        try
        {
            return [.. Directory.GetFiles(directory, "*.g.cs").OrderBy(path => path, StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    void LogMessage(EngineMessage message) => task.Log.LogMessage(MessageImportance.Normal, "{0}", message.Text);

    void Warn(Problem problem)
    {
        var warning = problem with { IsWarning = true };

        // The targets exempt only Comptime's own codes from -warnaserror.
        if (!warning.Code.StartsWith("CT", StringComparison.Ordinal))
        {
            var message = $"A macro could not run for the editor, because of {warning.Code}: {warning.Message}";
            warning = warning with { Code = DiagnosticCodes.EngineFailed, Message = message };
        }

        // A project that names the code in WarningsAsErrors overrules that.
        if (task.BuildEngine is IBuildEngine8 build && build.ShouldTreatWarningAsError(warning.Code))
        {
            task.Log.LogMessage(MessageImportance.High, "{0}", warning);
            return;
        }

        new ProblemLogger(task.Log, task.ProjectFile, task.EngineDirectory).Report(warning);
    }
}
