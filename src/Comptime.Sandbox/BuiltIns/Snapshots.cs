using System.Text;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>The sandbox's part in a snapshot: it fetches and reads. The engine decides when, and writes.</summary>
sealed class Snapshots(JobJournal journal, EngineLink link)
{
    /// <param name="name">The snapshot's name.</param>
    /// <param name="fetch">The macro's own delegate.</param>
    /// <param name="run">Calls it.</param>
    public async Task<string> GetText(string name, Delegate fetch, Func<Task<string>> run)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(fetch);
        try
        {
            if (link.Request(SandboxRequestKind.OpenSnapshot, name).AsksForFetch)
            {
                var text = await journal.Exemptions.Fetch(fetch, run).ConfigureAwait(false);
                link.Request(SandboxRequestKind.StoreSnapshot, name, Encode(name, text));
            }

            // Also after a fetch, so that this build gets just what the later ones will.
            return Read(name);
        }
        catch
        {
            // A macro that catches this must try again in the next build.
            journal.RecordUntrackable($"a snapshot that failed ({name})", UntrackedKind.FailedSnapshot);
            throw;
        }
    }

    string Read(string name)
    {
        var path = SnapshotFile.RelativePath(name);
        return SnapshotFile.Decode(InputFile.Read(path, journal))
            ?? throw MacroFailures.BadInput(
                $"'{path}' is not UTF-8. Save it as UTF-8, or delete it to fetch it again."
            );
    }

    static byte[] Encode(string name, string? text)
    {
        if (text is null)
        {
            throw MacroFailures.BadInput($"The fetch of the snapshot '{name}' returned null. Return a text, or throw.");
        }

        byte[] bytes;
        try
        {
            bytes = SnapshotFile.Encode(text);
        }
        catch (EncoderFallbackException)
        {
            throw MacroFailures.BadInput(
                $"The text of the snapshot '{name}' holds half of a surrogate pair, which UTF-8 cannot store. "
                    + "Return binary data as Base64."
            );
        }

        if (bytes.Length > EncodedValue.MaxBytes)
        {
            throw UnwritableValueException.TooLarge($"the snapshot '{name}'");
        }

        return bytes;
    }
}
