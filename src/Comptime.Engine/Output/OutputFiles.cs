using System.Text;
using Comptime.Engine.Evaluate;

namespace Comptime.Engine.Output;

/// <summary>
/// Gathers the files of the output folder, then writes those that have changed and deletes stale ones.
/// </summary>
sealed class OutputFiles(string outputDirectory)
{
    readonly Dictionary<string, byte[]> contentsByPath = [];
    readonly Dictionary<string, List<string>> lineTargetsByPath = [];

    /// <inheritdoc cref="AddBytes"/>
    /// <remarks>The file gets a byte-order mark, so that the project's code page does not apply to it.</remarks>
    public string AddText(string path, string text)
    {
        var fullPath = AddBytes(path, [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)]);
        lineTargetsByPath[fullPath] = LineTargets.In(text, fullPath);
        return fullPath;
    }

    /// <summary>Adds code for the compiler, which an editor will take for an empty file.</summary>
    /// <returns>Its full path.</returns>
    public string AddSource(string path, SyntaxTree code) =>
        AddText(path, EditorShield.For(code).Around(code.ToString()));

    /// <summary>Adds a file. A relative path starts at the output folder.</summary>
    /// <returns>Its full path.</returns>
    public string AddBytes(string path, byte[] bytes)
    {
        var fullPath = Path.GetFullPath(path, outputDirectory);
        contentsByPath[fullPath] = bytes;
        return fullPath;
    }

    /// <param name="stamp">The text of the <see cref="CompileStamp"/>.</param>
    /// <returns>The paths of all files, changed or not, and of the stamp.</returns>
    public string[] WriteToDisk(string stamp)
    {
        var stampPath = Path.Join(outputDirectory, BuildReply.StampName);
        var isStampChanged = Disk.Write(stampPath, Encoding.UTF8.GetBytes(stamp));
        var changedPaths = WriteChangedFiles();

        // Under the same stamp, only the clock or randomness can have changed a file. That must not trigger a
        // compilation, so the file gets the stamp's old time. The next real compilation reads the new value.
        if (!isStampChanged)
        {
            foreach (var path in changedPaths)
            {
                File.SetLastWriteTimeUtc(path, File.GetLastWriteTimeUtc(stampPath));
            }
        }

        string[] currentPaths = [.. contentsByPath.Keys, stampPath];
        DeleteStaleFiles(currentPaths);
        return currentPaths;
    }

    /// <inheritdoc cref="BuildReply.UnembeddableSources"/>
    /// <remarks>It comes after <see cref="WriteToDisk"/>, since a file may name another of this folder.</remarks>
    public string[] FindUnembeddable() =>
        [.. lineTargetsByPath.Where(source => !source.Value.TrueForAll(File.Exists)).Select(source => source.Key)];

    /// <returns>The paths of the files that did not hold their contents yet.</returns>
    List<string> WriteChangedFiles()
    {
        var writes = contentsByPath
            .AsParallel()
            .Select(file => (Path: file.Key, IsChanged: Disk.Write(file.Key, file.Value)))
            .ToList();
        return [.. writes.Where(write => write.IsChanged).Select(write => write.Path)];
    }

    // Only subfolders are cleared, and not the editor's, nor that of the cache, which prunes itself.
    void DeleteStaleFiles(string[] currentPaths)
    {
        var existingPaths = Directory
            .GetDirectories(outputDirectory)
            .Where(folder => Path.GetFileName(folder) is not (OutcomeCache.FolderName or BuildReply.EditorFolderName))
            .SelectMany(folder => Directory.GetFiles(folder, "*", SearchOption.AllDirectories));
        foreach (var path in existingPaths.Except(currentPaths))
        {
            File.Delete(path);
        }
    }
}
