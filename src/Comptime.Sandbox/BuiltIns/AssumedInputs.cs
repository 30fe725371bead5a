namespace Comptime.Sandbox.BuiltIns;

/// <summary>Takes a macro's word for the files that native code or a program reads.</summary>
static class AssumedInputs
{
    public static void Record(string[] globs, JobJournal journal)
    {
        ArgumentNullException.ThrowIfNull(globs);
        foreach (var match in Globs.Match(globs, journal))
        {
            var path = Path.GetFullPath(match, journal.Rules.ProjectDirectory);
            journal.CheckAndRecordPath(InputKind.File, path);

            // If the unseen code has run already, it may have read something older than what was just recorded.
            if (journal.HasUnknownInputs && Disk.WasWrittenSince(RealPath.Of(path), journal.Setup.Time))
            {
                journal.RecordUntrackable(
                    $"a file that changed during the build ({match})",
                    UntrackedKind.ChangedInput
                );
            }
        }

        journal.Exemptions.Vouch();
    }
}
