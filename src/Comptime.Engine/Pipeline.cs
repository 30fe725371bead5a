using Comptime.Engine.Editor;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Output;
using Comptime.Engine.Rounds;

namespace Comptime.Engine;

/// <summary>The way into the engine. It takes a request apart, and gives each stage the parts that it needs.</summary>
/// <param name="sandboxes">Where sandboxes come from.</param>
sealed class Pipeline(SandboxPool sandboxes)
{
    /// <summary>What is kept of each project from one request to the next.</summary>
    public ProjectCache Projects { get; } = new();

    /// <summary>
    /// Gets a new process ready, on a core that the first stages leave idle. This saves about 0.9 s of a build without
    /// build servers (docs/performance.md).
    /// </summary>
    public static void WarmUp() => EntryScriptCompiler.WarmUp();

    /// <summary>Runs a project's macros, and writes what the compiler gets.</summary>
    /// <remarks>It throws only when it is cancelled: a fault of the engine's own is a problem in the reply.</remarks>
    public BuildReply Run(BuildRequest request, Action<EngineMessage> notify, CancellationToken cancellation)
    {
        try
        {
            var folder = request.OutputDirectory;
            if (request.Editor is not null)
            {
                return Projects.Use(folder, loader => RunForEditor(loader, request, notify, cancellation));
            }

            return Projects.Use(folder, loader => Build(loader, request, notify, cancellation));
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            var reply = new BuildReply { Problems = [Fault(error)] };
            if (request.Editor is not null)
            {
                reply = EditorRun.WithOlderCode(request.OutputDirectory, Fault(error));
            }

            return reply with
            {
                NeedsOwnRoslyn = CauseOf(error) is MissingMemberException or TypeLoadException or MemberAccessException,
            };
        }
    }

    /// <summary>Runs the macros of a file without a project. Nothing is cached or written.</summary>
    public ExpansionResult Expand(LooseFile file, Action<EngineMessage> notify, CancellationToken cancellation)
    {
        var inputs = file.Inputs;
        var settings = new ComptimeSettings { Snapshots = SnapshotMode.Frozen };
        var context = new EvaluationContext(inputs, LooseFile.Environment, settings, sandboxes, notify, cancellation);
        var project = new ProjectLoader().Load(inputs, file.Texts, cancellation);
        var literals = new LiteralFile(project, inputs.ProjectDirectory, canEmbedResources: false);
        return Expand(project, context, literals, OutcomeCache.None());
    }

    /// <summary>The problem to report for an exception that no stage expected.</summary>
    public static Problem Fault(Exception error)
    {
        var cause = CauseOf(error);
        if (cause is IOException or UnauthorizedAccessException)
        {
            return new(DiagnosticCodes.EngineFailed, DiagnosticCodes.FileFailed(cause));
        }

        return new(
            DiagnosticCodes.EngineFailed,
            $"Comptime's engine failed ({cause.GetType().Name}): {cause.Message.ReplaceLineEndings(" ")} "
                + "Build again; if it fails again, please report it."
        );
    }

    BuildReply Build(
        ProjectLoader loader,
        BuildRequest request,
        Action<EngineMessage> notify,
        CancellationToken cancellation
    )
    {
        var (inputs, environment, settings, outputDirectory, report) = request;
        var context = new EvaluationContext(
            inputs,
            environment,
            settings,
            sandboxes,
            notify,
            cancellation,
            outputDirectory
        );
        var project = loader.Load(inputs, texts: new Dictionary<string, string>(), cancellation);
        var literals = new LiteralFile(project, outputDirectory, canEmbedResources: true);
        var runsEveryMacro = settings.WaitsForDebugger || settings.Verifies;
        var cache = OutcomeCache.In(outputDirectory, isRead: !runsEveryMacro, loader.Outcomes);
        var result = Expand(project, context, literals, cache);
        if (report is not null)
        {
            BuildReport.Of(result, environment.Values.Property("TargetFramework") ?? "").Write(report.Path);
        }

        var output = new OutputFolder(outputDirectory, inputs.ProjectDirectory, settings.KeepsMacros);
        return output.Write(result, cancellation);
    }

    BuildReply RunForEditor(
        ProjectLoader loader,
        BuildRequest request,
        Action<EngineMessage> notify,
        CancellationToken cancellation
    )
    {
        var context = new EvaluationContext(
            request.Compilation,
            request.Environment,
            EditorSettings.From(request.Settings),
            sandboxes,
            notify,
            cancellation,
            request.OutputDirectory,
            isForEditor: true
        );
        return new EditorRun(loader, request.Compilation, context, request.OutputDirectory).Run();
    }

    static ExpansionResult Expand(
        WorkingCompilation project,
        EvaluationContext context,
        LiteralFile literals,
        OutcomeCache cache
    )
    {
        using (cache)
        {
            var result = Scheduler.Run(new ExpansionSession(project, context, literals, cache));
            if (result.Succeeded)
            {
                cache.Prune();
            }

            context.Finish();
            return result;
        }
    }

    // GetBaseException stops at parallel work that failed more than once.
    static Exception CauseOf(Exception error) => error.InnerException is { } inner ? CauseOf(inner) : error;
}
