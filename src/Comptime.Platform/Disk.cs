using System.Runtime.InteropServices;
using System.Text;

namespace Comptime.Platform;

/// <summary>Reads and writes the files that last from one build to the next.</summary>
static class Disk
{
    /// <summary>Whether two paths that differ in letter case usually name one file here.</summary>
    public static bool IgnoresCase { get; } = !RuntimeInformation.IsOSPlatform(OSPlatform.Linux);

    /// <summary>Changes when the file does, without reading it. That is as much as MSBuild itself knows of a file.</summary>
    public static string Stamp(string path)
    {
        var file = new FileInfo(path);
#if NET
        // On Windows, a file in a synchronised folder is a reparse point without being a link.
        file = (
            file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint)
                ? file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo
                : null
        ) ?? file;
#else
        if (file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint))
        {
            return InputProbe.Content(path); // The link's own time says nothing of its target, and .NET Standard cannot follow it.
        }
#endif
        return file.Exists ? FormattableString.Invariant($"{file.Length}@{file.LastWriteTimeUtc.Ticks}") : "missing";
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

        Directory.CreateDirectory(file.DirectoryName!);
        var draft = Path.Combine(file.DirectoryName!, Path.GetRandomFileName());
        try
        {
            File.WriteAllBytes(draft, bytes);
            Replace(path, draft);
        }
        finally
        {
            File.Delete(draft);
        }

        return true;
    }

    /// <summary>Writes a record, followed by its hash.</summary>
    public static void Store(string path, object record)
    {
        using var bytes = WireFormat.ToStream(record);
        var seal = Encoding.ASCII.GetBytes(ContentHash.Of(bytes));
        bytes.Write(seal, 0, seal.Length);
        Write(path, bytes.ToArray());
    }

    /// <returns>What <see cref="Store"/> wrote, or null if the file is missing or damaged.</returns>
    /// <remarks>Records change between releases, so each caller keys its file by the release too.</remarks>
    public static T? Load<T>(string path)
        where T : class
    {
        try
        {
            var bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
            var length = bytes.Length - ContentHash.Length;
            return
                length > 0
                && Encoding.ASCII.GetString(bytes, length, ContentHash.Length)
                    == ContentHash.Of(new MemoryStream(bytes, 0, length))
                ? WireFormat.Decode<T>(bytes)
                : null;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    // Windows refuses for the moment in which another build or a virus scanner has the file open.
    static void Replace(string path, string draft, int retries = 5)
    {
        try
        {
#if NET
            File.Move(draft, path, overwrite: true);
#else
            File.Delete(path);
            File.Move(draft, path);
#endif
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && retries > 0)
        {
            Thread.Sleep(50);
            Replace(path, draft, retries - 1);
        }
    }
}
