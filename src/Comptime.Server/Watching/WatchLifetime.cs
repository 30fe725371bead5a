namespace Comptime.Server.Watching;

/// <summary>
/// Says how long a project is watched. It outlasts each single request, since <c>dotnet format</c> may ask beside an
/// open editor, and its end must not end the editor's watch.
/// </summary>
/// <param name="idleLimit">How long after the last save a watch lasts for an editor whose process is unknown.</param>
/// <param name="time">The clock.</param>
/// <param name="startTimeOf">When the process with an id started, or null if there is none.</param>
sealed class WatchLifetime(TimeSpan idleLimit, TimeProvider time, Func<int, DateTime?> startTimeOf)
{
    /// <summary>Long enough for an editor that stays open over a long weekend.</summary>
    public static readonly TimeSpan LongestWithoutSave = TimeSpan.FromDays(7);

    readonly Lock gate = new();
    readonly HashSet<(int Id, DateTime StartTime)> hosts = [];
    bool hasUnknownHost;
    long lastUsedAt = time.GetTimestamp();

    public TimeSpan UnusedTime => time.GetElapsedTime(Volatile.Read(ref lastUsedAt));

    public void NoteUse() => Volatile.Write(ref lastUsedAt, time.GetTimestamp());

    public void AddHost(int id)
    {
        NoteUse();
        lock (gate)
        {
            if (id != HostProcess.Unknown && startTimeOf(id) is { } startTime)
            {
                hosts.Add((id, startTime));
            }
            else
            {
                hasUnknownHost = true;
            }
        }
    }

    public bool IsOver()
    {
        lock (gate)
        {
            hosts.RemoveWhere(host => startTimeOf(host.Id) != host.StartTime);
            if (UnusedTime > idleLimit)
            {
                hasUnknownHost = false;
            }

            return !hasUnknownHost && (hosts.Count == 0 || UnusedTime > LongestWithoutSave);
        }
    }
}
