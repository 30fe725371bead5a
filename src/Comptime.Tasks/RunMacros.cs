using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace Comptime.Tasks;

/// <summary>Has the engine run a project's macros, and tells the targets what to hand to the compiler instead.</summary>
public sealed class RunMacros : CompilerInputs, ICancelableTask, IDisposable
{
    readonly CancellationTokenSource cancellation = new();

    /// <summary>Whether the compiler is going to run whatever the macros give, so that the clock must be read afresh.</summary>
    public bool CompilerWillRun { get; set; }

    /// <summary>All sources in order, with copies in the place of their originals. Empty if nothing was rewritten.</summary>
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

    /// <summary>The file that makes the compiler run when a value has changed, if there are macros.</summary>
    [Output]
    public ITaskItem[] Stamp { get; private set; } = [];

    /// <inheritdoc/>
    public override bool Execute()
    {
        var (settings, mistakes) = SettingsParser.Parse(Settings, ReadPaths, WritePaths, ProjectFile);
        var reply = mistakes.Length > 0 ? new() { Problems = mistakes } : Ask(ToRequest(settings));
        foreach (var problem in reply.Problems)
        {
            Report(problem);
        }

        if (reply is { Succeeded: true, Files.Length: > 0 })
        {
            Log.LogMessage(MessageImportance.Normal, "{0}", reply.Summary);
            Publish(reply);
        }

        return !Log.HasLoggedErrors && !cancellation.IsCancellationRequested;
    }

    /// <inheritdoc/>
    public void Cancel() => cancellation.Cancel();

    /// <inheritdoc/>
    public void Dispose() => cancellation.Dispose();

    BuildReply Ask(BuildRequest request)
    {
        try
        {
            var last = new LastBuild(request, EngineDirectory);
            if (last.Find(CompilerWillRun) is { } same)
            {
                return same;
            }

            var reply = MacroScan.FindsAny(request)
                ? new EngineClient(request, Show, cancellation.Token).Ask(Programs)
                : last.Clear();
            last.Store(reply);
            return reply;
        }
        catch (OperationCanceledException)
        {
            return new();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return new() { Problems = [new(DiagnosticCodes.EngineFailed, DiagnosticCodes.FileFailed(error))] };
        }
    }

    void Show(EngineMessage message) =>
        Log.LogMessage(message.IsUrgent ? MessageImportance.High : MessageImportance.Normal, "{0}", message.Text);

    void Report(Problem problem)
    {
        var file = problem.File.Length > 0 ? problem.File : ProjectFile;
        var manual = Path.GetFullPath(Path.Combine(EngineDirectory, "..", "docs", "diagnostics.md"));
        var link = problem.Code.StartsWith("CT", StringComparison.Ordinal)
            ? $"{new Uri(manual).AbsoluteUri}#{problem.Code.ToLowerInvariant()}"
            : null;
        if (problem.IsWarning)
        {
            Log.LogWarning(
                null,
                problem.Code,
                null,
                null,
                file,
                problem.Line,
                problem.Column,
                0,
                0,
                "{0}",
                problem.Message
            );
        }
        else
        {
            Log.LogError(
                null,
                problem.Code,
                null,
                link,
                file,
                problem.Line,
                problem.Column,
                0,
                0,
                "{0}",
                problem.Message
            );
        }
    }

    void Publish(BuildReply reply)
    {
        var copies = reply.Copies.ToDictionary(copy => copy.Name, copy => copy.Value);
        RewrittenSources =
            copies.Count + reply.AddedSources.Length == 0
                ? []
                :
                [
                    .. Sources.Select(source =>
                        copies.TryGetValue(FullPath(source), out var copy) ? Item(copy) : source
                    ),
                    .. reply.AddedSources.Select(Item),
                ];
        AddedResources =
        [
            .. reply.Resources.Select(resource => new TaskItem(
                Escape(resource.Value),
                new Dictionary<string, string> { ["LogicalName"] = resource.Name, ["WithCulture"] = "false" }
            )),
        ];
        AddedConfigs = [.. reply.AnalyzerConfigs.Select(Item)];
        DroppedAnalyzers = [.. Analyzers.Where(analyzer => reply.DroppedAnalyzers.Contains(FullPath(analyzer)))];
        Stamp = [Item(Path.Combine(FullPath(OutputDirectory), BuildReply.StampName))];
    }

    static ITaskItem Item(string path) => new TaskItem(Escape(path));

    // An item is made from text that is escaped already.
    static string Escape(string path) =>
        path.Replace("%", "%25")
            .Replace(";", "%3B")
            .Replace("*", "%2A")
            .Replace("?", "%3F")
            .Replace("@", "%40")
            .Replace("$", "%24");
}
