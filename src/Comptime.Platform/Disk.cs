using System.Runtime.InteropServices;
using System.Text;

namespace Comptime.Platform;

/// <summary>Reads and writes the files that last from one build to the next.</summary>
static class Disk
{
    /// <summary>Whether two paths that differ in letter case usually name one file here.</summary>
    public static bool IgnoresCase { get; } = !RuntimeInformation.IsOSPlatform(OSPlatform.Linux);

    /// <summary>
    /// Changes when the file does, without reading it. That is as much as MSBuild itself knows of a file.
    /// </summary>
    public static string StampOf(string path)
    {
        var file = new FileInfo(path);
        if (file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint))
        {
#if NET
            // On Windows, a file in a synchronised folder is a reparse point without being a link.
            file = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
#else
            // The link's own time says nothing of its target, and .NET Standard cannot follow it.
            return InputProbe.ContentState(path);
#endif
        }

        return file.Exists ? FormattableString.Invariant($"{file.Length}@{file.LastWriteTimeUtc.Ticks}") : "missing";
    }

    /// <summary>Whether a file was written between some UTC ticks and now. A future date does not count.</summary>
    public static bool WasWrittenSince(string path, long ticks)
    {
        var written = File.GetLastWriteTimeUtc(path);
        return written.Ticks >= ticks && written <= DateTime.UtcNow;
    }

    /// <summary>Replaces the file in one step, unless it holds these bytes already.</summary>
    /// <returns>Whether the file changed.</returns>
    public static bool Write(string path, byte[] bytes)
    {
        var file = new FileInfo(path);
        if (file.Exists && file.Length == bytes.Length && File.ReadAllBytes(path).SequenceEqual(bytes))
        {
            return false;
        }

        Replace(path, stream => stream.Write(bytes, 0, bytes.Length));
        return true;
    }

    /// <summary>
    /// Writes a new file beside the old, and then swaps them. If that fails, the old file is still whole.
    /// </summary>
    public static void Replace(string path, Action<Stream> write)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName;
        var temporary = Path.Combine(folder, Path.GetRandomFileName());
        try
        {
            using (
                var stream = new FileStream(
                    temporary,
                    FileMode.CreateNew,
                    FileAccess.Write,
                    FileShare.None,
                    bufferSize: 1
                )
            )
            {
                write(stream);
            }

            MoveOver(temporary, path);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    /// <summary>Writes a record, followed by its hash.</summary>
    public static void Store(string path, object record)
    {
        using var bytes = WireFormat.ToStream(record);
        var hash = Encoding.ASCII.GetBytes(ContentHash.Of(bytes));
        bytes.Write(hash, 0, hash.Length);
        Write(path, bytes.ToArray());
    }

    /// <returns>What <see cref="Store"/> wrote, or null if the file is missing or damaged.</returns>
    /// <remarks>Records change between releases, so each caller keys its file by the release too.</remarks>
    public static T? Load<T>(string path)
        where T : class
    {
        try
        {
            if (!File.Exists(path))
            {
                return null;
            }

            var bytes = File.ReadAllBytes(path);
            return IsIntact(bytes) ? WireFormat.Decode<T>(bytes) : null;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    static bool IsIntact(byte[] stored)
    {
        var length = stored.Length - ContentHash.Length;
        return length > 0
            && Encoding.ASCII.GetString(stored, length, ContentHash.Length)
                == ContentHash.Of(new MemoryStream(stored, 0, length));
    }

    // Windows refuses for the moment in which another build or a virus scanner has the file open.
    static void MoveOver(string temporary, string path, int retries = 5)
    {
        try
        {
#if NET
            File.Move(temporary, path, overwrite: true);
#else
            File.Delete(path);
            File.Move(temporary, path);
#endif
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && retries > 0)
        {
            Thread.Sleep(50);
            MoveOver(temporary, path, retries - 1);
        }
    }
}
