using Comptime.Engine.Evaluate;
using Comptime.Engine.Load;
using Comptime.Engine.Output;
using Comptime.Engine.Rounds;

namespace Comptime.Engine;

/// <summary>The way in: request → load → discover → slice → evaluate → write literals → rewrite → reply.</summary>
static class Pipeline
{
    /// <summary>Gets a new process ready, on a core that the first stages leave idle.</summary>
    public static void Rehearse(bool isResident)
    {
        SandboxPool.AreKept = isResident;
        ScriptCompiler.Rehearse();
    }

    /// <summary>Never throws but for cancellation: a fault of the engine's own is a problem in the reply.</summary>
    public static BuildReply Run(BuildRequest request, Action<EngineMessage> notify, CancellationToken cancellation)
    {
        try
        {
            var loader = ProjectLoader.For(request);
            lock (loader)
            {
                var result = Expand(loader, request, new Dictionary<string, string>(), notify, cancellation);
                BuildReport.Write(request, result);
                return new OutputFolder(request).Write(result);
            }
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            return new()
            {
                Problems = [Fault(error)],
                NeedsOwnRoslyn = CauseOf(error) is MissingMemberException or TypeLoadException or MemberAccessException,
            };
        }
    }

    /// <summary>Runs every stage but the last.</summary>
    /// <param name="loader">What is kept from the last build.</param>
    /// <param name="request">The request.</param>
    /// <param name="texts">Text that stands in for the files of these paths.</param>
    /// <param name="notify">Gets what is to be logged.</param>
    /// <param name="cancellation">Ends the work, and the sandbox with it.</param>
    public static ExpansionResult Expand(
        ProjectLoader loader,
        BuildRequest request,
        IReadOnlyDictionary<string, string> texts,
        Action<EngineMessage> notify,
        CancellationToken cancellation
    )
    {
        var context = new EvaluationContext(request, notify, cancellation);
        var result = new ExpansionSession(loader.Load(request, texts, cancellation), context).Run();
        context.Finish();
        return result;
    }

    public static Problem Fault(Exception error) =>
        new(
            DiagnosticCodes.EngineFailed,
            CauseOf(error) switch
            {
                (IOException or UnauthorizedAccessException) and var cause => DiagnosticCodes.FileFailed(cause),
                var cause =>
                    $"Comptime's engine failed ({cause.GetType().Name}): {cause.Message.ReplaceLineEndings(" ")} "
                        + "Build again; if it fails again, please report it.",
            }
        );

    // GetBaseException stops at parallel work that failed more than once.
    static Exception CauseOf(Exception error) => error.InnerException is { } inner ? CauseOf(inner) : error;
}
