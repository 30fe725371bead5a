namespace Comptime.Sandbox;

/// <summary>A call to the file system that is about to happen.</summary>
/// <param name="journal">The running job's journal.</param>
/// <param name="callee">The name of what is called, for messages.</param>
/// <param name="arguments">The instance, if any, and the arguments.</param>
sealed class FileCall(JobJournal journal, string callee, object?[] arguments)
{
    /// <summary>Throws if the rules deny the call, and records what it reads.</summary>
    public void Check(CallEffect effect)
    {
        if (effect == CallEffect.Temporary)
        {
            CheckWrite(Path.GetTempPath());
        }
        else if (effect == CallEffect.Fetch && FindAddress() is { } address)
        {
            CheckFetch(address);
        }
        else if (Paths().FirstOrDefault() is { } firstPath)
        {
            CheckPaths(effect, firstPath);
        }
    }

    void CheckPaths(CallEffect effect, string firstPath)
    {
        switch (effect)
        {
            case CallEffect.Write:
            case CallEffect.Open when OpensToWrite():
            case CallEffect.Read when arguments.OfType<FileStreamOptions>().Any() && OpensToWrite():
                CheckWrite(firstPath);
                break;

            case CallEffect.Read:
            case CallEffect.Fetch:
            case CallEffect.Open:
                journal.CheckAndRecordPath(InputKind.File, firstPath);
                break;

            case CallEffect.Move:
                foreach (var path in Paths())
                {
                    CheckWrite(path);
                }

                break;

            case CallEffect.Copy:
                journal.CheckAndRecordPath(InputKind.Presence, firstPath);
                if (Paths().ElementAtOrDefault(1) is { } destination)
                {
                    CheckWrite(destination);
                }

                break;

            case CallEffect.Peek:
                journal.CheckAndRecordPath(InputKind.Presence, firstPath);
                journal.LimitFreshness(Freshness.Unknown, callee);
                break;

            // Recording a pipe's presence would connect to it, in this build and in each later one.
            case CallEffect.Exists when WindowsPath.IsDevice(firstPath):
                journal.RecordUntrackable(firstPath, UntrackedKind.Device);
                break;

            // That a path exists is no secret on any system, and code that searches upwards for a marker file must be
            // able to finish.
            case CallEffect.Exists:
                journal.RecordInput(InputKind.Presence, firstPath);
                break;

            case CallEffect.Attributes:
                journal.CheckAndRecordPath(InputKind.Attributes, firstPath);
                break;

            case CallEffect.List:
                CheckListing(firstPath);
                break;

            case CallEffect.Pack:
                CheckPacking(firstPath);
                break;

            default:
                throw new ArgumentOutOfRangeException(nameof(effect), effect, "The effect takes no path.");
        }
    }

    void CheckFetch(Uri address)
    {
        if (address.IsFile)
        {
            journal.CheckAndRecordPath(InputKind.File, WindowsPath.Plain(Path.GetFullPath(address.LocalPath)));
            return;
        }

        journal.LimitFreshness(Freshness.Unknown, callee, UntrackedKind.Network);
        MacroFailures.ThrowIfAny(journal.Rules.CheckNetwork(callee));
    }

    void CheckListing(string folder)
    {
        // A search pattern may start with folders of its own, as in 'data/*.txt'.
        var pattern = arguments.Skip(1).OfType<string>().FirstOrDefault();
        var patternFolder = Path.GetDirectoryName(pattern);
        var listedFolder = Path.GetFullPath(string.IsNullOrEmpty(patternFolder) ? "." : patternFolder, folder);

        var kind = arguments.Any(AsksForSubfolders) ? InputKind.Tree : InputKind.Folder;
        journal.CheckAndRecordPath(kind, listedFolder);
    }

    void CheckPacking(string folder)
    {
        if (Paths().ElementAtOrDefault(1) is { } archive)
        {
            CheckWrite(archive);
        }

        journal.CheckAndRecordPath(InputKind.Tree, folder);
        journal.CheckAndRecordPath(InputKind.Attributes, folder);
        foreach (var entry in EntriesBelow(folder))
        {
            // A tar archive holds a link itself, so the link may lead to a place that macros cannot read.
            if (callee.Contains("TarFile", StringComparison.Ordinal) && journal.Rules.CheckRead(entry) is not null)
            {
                journal.LimitFreshness(Freshness.Unknown, callee);
                continue;
            }

            journal.CheckAndRecordPath(InputKind.Attributes, entry);
        }
    }

    string[] EntriesBelow(string folder)
    {
        try
        {
            return Directory.Exists(folder)
                ? Directory.GetFileSystemEntries(folder, "*", SearchOption.AllDirectories)
                : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The call itself has its own answer to a folder that cannot be listed.
            journal.LimitFreshness(Freshness.Unknown, callee);
            return [];
        }
    }

    static bool AsksForSubfolders(object? argument) =>
        argument is SearchOption.AllDirectories or EnumerationOptions { RecurseSubdirectories: true };

    void CheckWrite(string path)
    {
        if (WindowsPath.IsNullDevice(path))
        {
            return;
        }

        journal.RecordUntrackable(callee, UntrackedKind.Write);
        MacroFailures.ThrowIfAny(journal.Rules.CheckWrite(path));
    }

    bool OpensToWrite()
    {
        var streamOptions = arguments.OfType<FileStreamOptions>().FirstOrDefault();
        var mode = streamOptions?.Mode ?? arguments.OfType<FileMode>().FirstOrDefault(FileMode.Open);
        var options = streamOptions?.Options ?? arguments.OfType<FileOptions>().FirstOrDefault();

        // A call that names no access opens the file for writing too.
        var onlyReads = streamOptions?.Access == FileAccess.Read || arguments.Any(AsksForReadAccess);
        return !onlyReads || mode != FileMode.Open || options.HasFlag(FileOptions.DeleteOnClose);
    }

    // Archives and mapped files have enums of their own that say Read. FileShare.Read is about what others may do.
    static bool AsksForReadAccess(object? argument) =>
        argument is Enum and not FileShare && argument.ToString() == nameof(FileAccess.Read);

    /// <returns>The first string argument, if that is an absolute URI.</returns>
    Uri? FindAddress()
    {
        var text = arguments.OfType<string>().FirstOrDefault();
        if (text is null || (OperatingSystem.IsWindows() && WindowsPath.HasPrefix(text)))
        {
            return null;
        }

        return Uri.TryCreate(text, UriKind.Absolute, out var address) ? address : null;
    }

    /// <summary>
    /// The arguments that may be paths, in full. It is lazy, since a later string may be the whole content of a file.
    /// </summary>
    IEnumerable<string> Paths()
    {
        foreach (var argument in arguments)
        {
            var path = argument is FileSystemInfo entry ? entry.FullName : argument as string;

            // A path that is empty or not valid is left to the call itself, which has its own answer to it.
            if (!string.IsNullOrWhiteSpace(path) && !path.Contains('\0'))
            {
                yield return WindowsPath.Plain(Path.GetFullPath(path));
            }
        }
    }
}
