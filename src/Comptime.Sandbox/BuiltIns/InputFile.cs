using Comptime.Sandbox.Values;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>Reads a file for a built-in, or says what is wrong with its path.</summary>
static class InputFile
{
    public static byte[] Read(string path, JobJournal journal)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
        {
            throw MacroFailures.BadInput(
                "The path is empty or not valid. Name a file, starting at the project's folder."
            );
        }

        var fullPath = journal.Rules.Locate(path);
        journal.CheckAndRecordPath(InputKind.File, fullPath);
        try
        {
            if (new FileInfo(fullPath).Length > EncodedValue.MaxBytes)
            {
                throw UnwritableValueException.TooLarge($"'{path}'");
            }

            return File.ReadAllBytes(fullPath);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw MacroFailures.BadInput(ExplainFailure(error, path, fullPath, journal.Rules.ProjectDirectory));
        }
    }

    static string ExplainFailure(Exception error, string path, string fullPath, string projectDirectory)
    {
        if (Directory.Exists(fullPath))
        {
            return $"'{path}' is a folder. Name a file, or use Embed.TextFiles with a glob.";
        }

        if (File.Exists(fullPath))
        {
            return $"'{path}' cannot be read: {error.Message}";
        }

        if (FindIgnoringCase(fullPath) is { } found)
        {
            var spelling = Path.GetRelativePath(projectDirectory, found);
            return $"'{path}' was not found, but '{spelling}' differs from it only in letter case. Use that spelling.";
        }

        return $"'{path}' was not found at '{fullPath}'. "
            + "Create it, or fix the path, which starts at the project's folder.";
    }

    /// <returns>A path that exists and differs from this one in letter case at most, or null.</returns>
    static string? FindIgnoringCase(string path)
    {
        if (Path.Exists(path))
        {
            return path;
        }

        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return null;
        }

        var folder = FindIgnoringCase(parent);
        if (!Directory.Exists(folder))
        {
            return null;
        }

        try
        {
            return InputProbe.Spellings(Path.Join(folder, Path.GetFileName(path))).FirstOrDefault();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A folder that cannot be listed offers no other spelling.
            return null;
        }
    }
}
