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
        Spares.AreKept = isResident;
        Scripts.Rehearse();
    }

    /// <summary>Never throws but for cancellation: a fault of the engine's own is a problem in the reply.</summary>
    public static Reply Run(Request request, Action<Notice> notify, CancellationToken cancellation)
    {
        try
        {
            var project = Project.For(request);
            lock (project)
            {
                var expansion = Expand(project, request, new Dictionary<string, string>(), notify, cancellation);
                Report.Write(request, expansion);
                return new OutputFolder(request).Write(expansion);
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
    /// <param name="project">What is kept from the last build.</param>
    /// <param name="request">The request.</param>
    /// <param name="texts">Text that stands in for the files of these paths.</param>
    /// <param name="notify">Gets what is to be logged.</param>
    /// <param name="cancellation">Ends the work, and the sandbox with it.</param>
    public static Expanded Expand(
        Project project,
        Request request,
        IReadOnlyDictionary<string, string> texts,
        Action<Notice> notify,
        CancellationToken cancellation
    )
    {
        var host = new Host(request, notify, cancellation);
        var expanded = new Workshop(project.Load(request, texts, cancellation), host).Run();
        host.Finish();
        return expanded;
    }

    public static Problem Fault(Exception error) =>
        new(
            Codes.EngineFailed,
            CauseOf(error) switch
            {
                (IOException or UnauthorizedAccessException) and var cause => Codes.FileFailed(cause),
                var cause => $"Comptime's engine failed ({cause.GetType().Name}): {cause.Message.ReplaceLineEndings(" ")} "
                    + "Build again; if it fails again, please report it.",
            }
        );

    // GetBaseException stops at parallel work that failed more than once.
    static Exception CauseOf(Exception error) => error.InnerException is { } inner ? CauseOf(inner) : error;
}
