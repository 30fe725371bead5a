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

        var full = journal.Setup.Rules.Locate(path);
        journal.ReadPath(InputKind.File, full);
        try
        {
            return new FileInfo(full).Length > EncodedValue.MaxBytes
                ? throw new UnwritableValueException(
                    $"'{path}' is larger than {EncodedValue.MaxBytes >> 20} MiB",
                    DiagnosticCodes.PastLimit
                )
                : File.ReadAllBytes(full);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw MacroFailures.BadInput(
                Directory.Exists(full) ? $"'{path}' is a folder. Name a file, or use Embed.TextFiles with a glob."
                : File.Exists(full) ? $"'{path}' cannot be read: {error.Message}"
                : Respell(full) is { } found
                    ? $"'{path}' was not found, but '{Path.GetRelativePath(journal.Setup.Rules.ProjectDirectory, found)}' "
                        + "differs from it only in letter case. Use that spelling."
                : $"'{path}' was not found at '{full}'. Create it, or mend the path, which starts at the project's folder."
            );
        }
    }

    static string? Respell(string path) =>
        Path.Exists(path) ? path
        : Path.GetDirectoryName(path) is { } parent && Respell(parent) is { } folder && Directory.Exists(folder)
            ? Directory
                .EnumerateFileSystemEntries(folder, "*", new EnumerationOptions { AttributesToSkip = 0 })
                .FirstOrDefault(entry =>
                    Path.GetFileName(entry).Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase)
                )
        : null;
}
