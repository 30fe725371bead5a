using Microsoft.Build.Framework;

namespace Comptime.Tasks;

/// <summary>Has the engine run a project's macros, and tells the targets what to hand to the compiler.</summary>
public sealed class RunMacros : CompilationTask, ICancelableTask, IDisposable
{
    readonly CancellationTokenSource cancellation = new();

    /// <summary>
    /// Whether the compiler will run even if no macro's value has changed. Macros that read the clock then run again.
    /// </summary>
    public bool CompilerWillRun { get; set; }

    /// <summary>Whether this is a design-time build, in which only macros that declare something run.</summary>
    public bool IsForEditor { get; set; }

    /// <summary>
    /// For an editor: the compiler's arguments for each referenced project that has not been built. Each names its
    /// project in <c>MSBuildSourceProjectFile</c>.
    /// </summary>
    public ITaskItem[] UnbuiltProjectArguments { get; set; } = [];

    /// <summary>For an editor: the files that hold what macros declare.</summary>
    [Output]
    public ITaskItem[] EditorSources { get; private set; } = [];

    /// <summary>The files that the compiler embeds in the PDB. The copy of such a file is embedded too.</summary>
    public ITaskItem[] EmbeddedFiles { get; set; } = [];

    /// <summary>Whether the sources that Comptime adds go into the PDB.</summary>
    public bool EmbedsAddedSources { get; set; }

    /// <summary>Whether all copies go into the PDB.</summary>
    public bool EmbedsCopies { get; set; }

    /// <summary>The copies and added sources that a debugger must find in the PDB.</summary>
    [Output]
    public ITaskItem[] SourcesToEmbed { get; private set; } = [];

    /// <summary>
    /// All sources in order, with copies in the place of their originals. Empty if nothing was rewritten.
    /// </summary>
    [Output]
    public ITaskItem[] RewrittenSources { get; private set; } = [];

    /// <summary>Resources that hold large values.</summary>
    [Output]
    public ITaskItem[] AddedResources { get; private set; } = [];

    /// <summary>Analyzer configuration for the copies.</summary>
    [Output]
    public ITaskItem[] AddedConfigs { get; private set; } = [];

    /// <summary>Generators whose output is among the rewritten sources.</summary>
    [Output]
    public ITaskItem[] DroppedAnalyzers { get; private set; } = [];

    /// <summary>Copies of those generators' files, which keep their analyzers running.</summary>
    [Output]
    public ITaskItem[] AddedAnalyzers { get; private set; } = [];

    /// <summary>The file that makes the compiler run when a value has changed, if there are macros.</summary>
    [Output]
    public ITaskItem[] Stamp { get; private set; } = [];

    /// <inheritdoc/>
    public override bool Execute()
    {
        if (IsForEditor)
        {
            var files = new DesignTimeRun(this, cancellation.Token).ListFiles();
            EditorSources = Array.ConvertAll(files, TaskItems.ForFile);
            return true;
        }

        var parsed = SettingsParser.Parse(Settings, ReadPaths, WritePaths, ProjectFile);
        if (parsed.Mistakes.Length > 0)
        {
            LogProblems(parsed.Mistakes);
            return false;
        }

        var request = new RequestBuilder(this).Build(parsed.Settings);
        var reply = GetReply(request);
        LogProblems(reply.Problems);
        if (reply.Succeeded && reply.Files.Length > 0)
        {
            Log.LogMessage(MessageImportance.Normal, "{0}", reply.Summary);
            LogProblems(RefuseCopiesOfResponseSources(reply));
            SetOutputs(reply);
        }

        return !Log.HasLoggedErrors && !cancellation.IsCancellationRequested;
    }

    /// <inheritdoc/>
    public void Cancel() => cancellation.Cancel();

    /// <inheritdoc/>
    public void Dispose() => cancellation.Dispose();

    /// <summary>Takes the cheapest way to a reply: the last build, then a scan of the text, then the engine.</summary>
    BuildReply GetReply(BuildRequest request)
    {
        try
        {
            var lastBuild = new LastBuild(request, EngineDirectory, FindHostOptions());
            if (lastBuild.FindReply(CompilerWillRun) is { } lastReply)
            {
                return lastReply;
            }

            BuildReply reply;
            var compilation = request.Compilation;
            if (MacroScan.StillHoldsMacro(compilation, lastBuild.Copies) || MacroScan.MayUseMacros(compilation))
            {
                reply = new EngineClient(request, LogMessage, cancellation.Token).Ask(CreateLaunchers());
            }
            else
            {
                lastBuild.DeleteOutput();
                reply = new BuildReply();
            }

            lastBuild.Store(reply);
            return reply;
        }
        catch (OperationCanceledException)
        {
            return new BuildReply();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var problem = new Problem(DiagnosticCodes.EngineFailed, DiagnosticCodes.FileFailed(error));
            return new BuildReply { Problems = [problem] };
        }
    }

    /// <summary>The compiler reads a response file by itself, so it would get the original beside the copy.</summary>
    Problem[] RefuseCopiesOfResponseSources(BuildReply reply)
    {
        var problems = new List<Problem>();
        foreach (var source in Sources.Where(IsFromResponseFile))
        {
            var path = FullPath(source);
            if (Array.Exists(reply.Copies, copy => copy.Name == path))
            {
                var responseFile = source.GetMetadata(ReadResponseFiles.NamedIn);
                var message =
                    $"Comptime cannot rewrite this file, because the response file '{responseFile}' names it. "
                    + "Remove it there, and make it a Compile item of the project.";
                problems.Add(new Problem(DiagnosticCodes.CannotRewrite, message, path));
            }
        }

        return [.. problems];
    }

    static bool IsFromResponseFile(ITaskItem source) => source.GetMetadata(ReadResponseFiles.NamedIn).Length > 0;

    void SetOutputs(BuildReply reply)
    {
        RewrittenSources = ListRewrittenSources(reply);
        SourcesToEmbed = ListSourcesToEmbed(reply);
        AddedResources = Array.ConvertAll(reply.Resources, TaskItems.ForResource);
        AddedConfigs = Array.ConvertAll(reply.AnalyzerConfigs, TaskItems.ForFile);
        DroppedAnalyzers = Array.FindAll(Analyzers, analyzer => reply.DroppedAnalyzers.Contains(FullPath(analyzer)));
        AddedAnalyzers = Array.ConvertAll(reply.AddedAnalyzers, TaskItems.ForFile);
        Stamp = [TaskItems.ForFile(Path.Combine(FullPath(OutputDirectory), BuildReply.StampName))];
    }

    ITaskItem[] ListRewrittenSources(BuildReply reply)
    {
        if (reply.Copies.Length == 0 && reply.AddedSources.Length == 0)
        {
            return [];
        }

        var copiesByOriginal = new Dictionary<string, string>();
        foreach (var (original, copy) in reply.Copies)
        {
            copiesByOriginal.Add(original, copy);
        }

        var sources = new List<ITaskItem>();
        foreach (var source in Sources.Where(source => !IsFromResponseFile(source)))
        {
            if (copiesByOriginal.TryGetValue(FullPath(source), out var copy))
            {
                sources.Add(TaskItems.ForFile(copy));
            }
            else
            {
                sources.Add(source);
            }
        }

        foreach (var added in reply.AddedSources)
        {
            sources.Add(TaskItems.ForFile(added));
        }

        return [.. sources];
    }

    ITaskItem[] ListSourcesToEmbed(BuildReply reply)
    {
        var embeddedOriginals = new HashSet<string>(EmbeddedFiles.Select(FullPath));
        var sources = new List<string>();
        foreach (var (original, copy) in reply.Copies)
        {
            if (EmbedsCopies || embeddedOriginals.Contains(original))
            {
                sources.Add(copy);
            }
        }

        if (EmbedsAddedSources)
        {
            sources.AddRange(reply.AddedSources);
        }

        return [.. sources.Except(reply.UnembeddableSources).Select(TaskItems.ForFile)];
    }

    void LogMessage(EngineMessage message)
    {
        var importance = message.IsUrgent ? MessageImportance.High : MessageImportance.Normal;
        Log.LogMessage(importance, "{0}", message.Text);
    }

    void LogProblems(Problem[] problems)
    {
        var logger = new ProblemLogger(Log, ProjectFile, EngineDirectory);
        foreach (var problem in problems)
        {
            logger.Report(problem);
        }
    }
}
