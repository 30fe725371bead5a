namespace Comptime.Server.Watching;

/// <summary>An editor's request that the engine keeps, to run it again when files are saved.</summary>
/// <remarks>The client's thread has it until its first run has ended, and from then on the watching thread.</remarks>
sealed class EditorWatch(BuildRequest request, WatchLifetime lifetime)
{
    /// <summary>A file that is written without a pause must not keep the other saves from the editor.</summary>
    const int MaxLooksAtOneBurst = 10;

    readonly WatchedFiles files = new(request);
    readonly Lock gate = new();
    CancellationTokenSource? runningRefresh;
    bool isStopped;
    int looksAtBurst;
    volatile bool hasStarted;

    public string OutputDirectory => request.OutputDirectory;

    public WatchLifetime Lifetime => lifetime;

    /// <summary>Whether the design-time build has its reply.</summary>
    public bool HasStarted => hasStarted;

    public bool IsOver => lifetime.IsOver() || !Directory.Exists(request.Compilation.ProjectDirectory);

    public void BeforeFirstRun() => files.StartRun();

    public void AfterFirstRun(BuildReply reply)
    {
        try
        {
            files.EndRun(reply);
        }
        finally
        {
            hasStarted = true;
        }
    }

    /// <returns><see cref="FileActivity.Saved"/> if it is time to refresh.</returns>
    public FileActivity Look()
    {
        // Someone is deleting obj or the whole project, and a run would make the folders again.
        if (!Directory.Exists(files.Folders.IntermediateFolder))
        {
            return FileActivity.None;
        }

        var activity = files.Look();
        looksAtBurst = activity == FileActivity.Saving ? looksAtBurst + 1 : 0;
        return looksAtBurst > MaxLooksAtOneBurst ? FileActivity.Saved : activity;
    }

    /// <summary>Runs the request on the files as they are now. If that throws, the next save tries again.</summary>
    public void Refresh(Func<BuildRequest, CancellationToken, BuildReply> run)
    {
        using var cancellation = new CancellationTokenSource();
        lock (gate)
        {
            if (isStopped)
            {
                return;
            }

            runningRefresh = cancellation;
        }

        try
        {
            looksAtBurst = 0;
            lifetime.NoteUse();
            var current = request with { Compilation = files.StartRun(), Report = null };
            files.EndRun(run(current, cancellation.Token));
        }
        finally
        {
            lock (gate)
            {
                runningRefresh = null;
            }
        }
    }

    /// <summary>Cancels its run, and starts no other: it must not write over the output of a newer request.</summary>
    public void Stop()
    {
        lock (gate)
        {
            isStopped = true;
            runningRefresh?.Cancel();
        }
    }
}
