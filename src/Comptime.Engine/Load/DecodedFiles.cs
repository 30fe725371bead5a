using System.Collections.Concurrent;

namespace Comptime.Engine.Load;

/// <summary>
/// The records in one project's files, as a resident engine last read or wrote them. The disk still decides: a record
/// counts only for as long as its file keeps its stamp.
/// </summary>
/// <remarks>With 500 uses of an attached macro, this saves about 50 ms of a build after an edit.</remarks>
sealed class DecodedFiles
{
    readonly ConcurrentDictionary<string, StampedRecord> recordsByPath = new();

    /// <summary>As <see cref="Disk.Load"/>.</summary>
    /// <param name="path">The file.</param>
    /// <param name="isWorthKeeping">Whether a record should stay in memory.</param>
    public T? Load<T>(string path, Predicate<T> isWorthKeeping)
        where T : class
    {
        if (recordsByPath.TryGetValue(path, out var known) && known.Stamp == Disk.StampOf(path))
        {
            return (T)known.Record;
        }

        var record = Disk.Load<T>(path);
        if (record is not null && isWorthKeeping(record))
        {
            recordsByPath[path] = new(Disk.StampOf(path), record);
        }

        return record;
    }

    /// <summary>As <see cref="Disk.Store"/>.</summary>
    public void Store<T>(string path, T record, Predicate<T> isWorthKeeping)
        where T : class
    {
        recordsByPath.TryRemove(path, out _);
        Disk.Store(path, record);
        if (isWorthKeeping(record))
        {
            recordsByPath[path] = new(Disk.StampOf(path), record);
        }
    }

    public void ForgetAllBut(HashSet<string> paths)
    {
        foreach (var path in recordsByPath.Keys.Where(path => !paths.Contains(path)))
        {
            recordsByPath.TryRemove(path, out _);
        }
    }

    sealed record StampedRecord(string Stamp, object Record);
}
