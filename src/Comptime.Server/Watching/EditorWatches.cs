using System.Diagnostics;

namespace Comptime.Server.Watching;

/// <summary>The projects that are open in editors. It keeps their written code fresh, one project at a time.</summary>
/// <param name="idleLimit">How long the engine waits for a client.</param>
/// <param name="refresh">Runs a request for which no client waits.</param>
sealed class EditorWatches(TimeSpan idleLimit, Func<BuildRequest, CancellationToken, BuildReply> refresh)
{
    /// <summary>A watch holds a request and stamps. The pipeline has its own limit for what it has parsed.</summary>
    public const int MaxWatches = 128;

    /// <summary>Files that stay as they are for this long are saved.</summary>
    public static readonly TimeSpan SettleTime = TimeSpan.FromMilliseconds(60);

    static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(250);
    static readonly TimeSpan LongestUsualPause = TimeSpan.FromSeconds(1);

    /// <summary>By output folder.</summary>
    readonly Dictionary<string, EditorWatch> watches = new(ProjectFolders.PathComparer);

    public TimeProvider Time { get; init; } = TimeProvider.System;

    public Func<int, DateTime?> StartTimeOf { get; init; } = HostProcess.StartTimeOf;

    /// <summary>It takes no lock, so that the thread which accepts builds never waits for a project's disk.</summary>
    public int Count => watches.Count;

    /// <summary>Looking takes 1% of a core. To stay prompt in a large solution, it may take up to 5%.</summary>
    public static TimeSpan PauseAfter(TimeSpan lookingTime)
    {
        var usual = Math.Clamp(lookingTime.Ticks * 100, ShortestPause.Ticks, LongestUsualPause.Ticks);
        return TimeSpan.FromTicks(Math.Max(usual, lookingTime.Ticks * 20));
    }

    /// <summary>Runs a client's request, and keeps it if an editor asks.</summary>
    /// <param name="request">The client's request.</param>
    /// <param name="run">Runs it. A failure or a cancellation is a problem in its reply.</param>
    public BuildReply RunAndWatch(BuildRequest request, Func<BuildReply> run)
    {
        if (request.Editor is not { } editor)
        {
            return run();
        }

        EditorWatch? watch = null;
        IgnoreFailure(() => watch = Add(request, editor));

        var reply = run();
        if (watch is not null)
        {
            IgnoreFailure(() => Start(watch, reply));
        }

        return reply;
    }

    /// <summary>Never returns. It needs a stack that is large enough for Roslyn.</summary>
    public void WatchForever()
    {
        while (true)
        {
            lock (watches)
            {
                while (watches.Count == 0)
                {
                    Monitor.Wait(watches);
                }
            }

            Thread.Sleep(Poll());
        }
    }

    /// <summary>Ends the watches that are over, and refreshes the projects in which files were saved.</summary>
    /// <returns>How long to wait before the next call.</returns>
    public TimeSpan Poll()
    {
        var looking = new Stopwatch();
        var isAnySaving = false;
        foreach (var watch in ListStarted())
        {
            var activity = FileActivity.None;
            looking.Start();
            IgnoreFailure(() => activity = Look(watch));
            looking.Stop();

            isAnySaving |= activity == FileActivity.Saving;
            if (activity == FileActivity.Saved)
            {
                IgnoreFailure(() => watch.Refresh(refresh));
            }
        }

        return isAnySaving ? SettleTime : PauseAfter(looking.Elapsed);
    }

    FileActivity Look(EditorWatch watch)
    {
        if (watch.IsOver)
        {
            Remove(watch);
            return FileActivity.None;
        }

        return watch.Look();
    }

    EditorWatch Add(BuildRequest request, EditorRequest editor)
    {
        lock (watches)
        {
            var older = watches.GetValueOrDefault(request.OutputDirectory);
            var lifetime = older?.Lifetime ?? new WatchLifetime(idleLimit, Time, StartTimeOf);
            lifetime.AddHost(editor.HostProcess);
            var watch = new EditorWatch(request, lifetime);
            watch.BeforeFirstRun();

            older?.Stop();
            watches[request.OutputDirectory] = watch;
            if (watches.Count > MaxWatches)
            {
                Remove(watches.Values.MaxBy(other => other.Lifetime.UnusedTime)!);
            }

            Monitor.Pulse(watches);
            return watch;
        }
    }

    void Start(EditorWatch watch, BuildReply reply)
    {
        var hasNothingToRefresh = reply.AddedSources.Length == 0 && reply.Problems.Length == 0;
        if (hasNothingToRefresh || reply.NeedsOwnRoslyn)
        {
            Remove(watch);
            return;
        }

        watch.AfterFirstRun(reply);
    }

    void Remove(EditorWatch watch)
    {
        watch.Stop();
        lock (watches)
        {
            if (watches.GetValueOrDefault(watch.OutputDirectory) == watch)
            {
                watches.Remove(watch.OutputDirectory);
            }
        }
    }

    /// <returns>First the project that was saved last, since the user is likely to be working in it.</returns>
    List<EditorWatch> ListStarted()
    {
        lock (watches)
        {
            return [.. watches.Values.Where(watch => watch.HasStarted).OrderBy(watch => watch.Lifetime.UnusedTime)];
        }
    }

    static void IgnoreFailure(Action action)
    {
        try
        {
            action();
        }
        catch (Exception)
        {
            // Nobody is there to be told, and builds and other projects still need the engine.
        }
    }
}
