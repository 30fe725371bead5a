namespace Comptime.Sandbox;

/// <summary>A call to the file system that is about to happen.</summary>
sealed class FileCall(JobJournal journal, string callee, object?[] arguments)
{
    public void Check(CallEffect effect)
    {
        if (effect == CallEffect.Temporary)
        {
            Write(Path.GetTempPath());
        }
        else if (
            effect == CallEffect.Fetch
            && arguments.OfType<string>().FirstOrDefault() is { } address
            && Uri.TryCreate(address, UriKind.Absolute, out var uri)
        )
        {
            Fetch(uri);
        }
        else if (Paths().FirstOrDefault() is { } path)
        {
            Check(effect, path);
        }
    }

    void Check(CallEffect effect, string path)
    {
        switch (effect)
        {
            case CallEffect.Write:
            case CallEffect.Open when OpensToWrite():
                Write(path);
                break;
            case CallEffect.Move:
                Paths().ToList().ForEach(Write);
                break;
            case CallEffect.Copy:
                journal.ReadPath(InputKind.Presence, path);
                Paths().Skip(1).Take(1).ToList().ForEach(Write);
                break;
            case CallEffect.Peek:
                journal.ReadPath(InputKind.Presence, path);
                journal.Limit(Freshness.Unknown, callee);
                break;

            // That a path exists is no secret on any system, and code that searches upwards for a marker file must be able to finish.
            case CallEffect.Exists:
                journal.Read(InputKind.Presence, path);
                break;
            case CallEffect.Attributes:
                journal.ReadPath(InputKind.Attributes, path);
                break;
            case CallEffect.List:
                List(path);
                break;
            default:
                journal.ReadPath(InputKind.File, path);
                break;
        }
    }

    void Fetch(Uri uri)
    {
        if (uri.IsFile)
        {
            journal.ReadPath(InputKind.File, uri.LocalPath);
            return;
        }

        journal.Limit(Freshness.Unknown, callee);
        MacroFailures.ThrowIf(journal.Setup.Rules.CheckNetwork(callee));
    }

    // A search pattern may start with folders of its own.
    void List(string folder)
    {
        var below = Path.GetDirectoryName(arguments.Skip(1).OfType<string>().FirstOrDefault()) ?? "";
        var isDeep = arguments.Any(argument =>
            argument is SearchOption.AllDirectories or EnumerationOptions { RecurseSubdirectories: true }
        );
        journal.ReadPath(
            isDeep ? InputKind.Tree : InputKind.Folder,
            Path.GetFullPath(below.Length > 0 ? below : ".", folder)
        );
    }

    void Write(string path)
    {
        journal.Limit(Freshness.Unknown, callee);
        MacroFailures.ThrowIf(journal.Setup.Rules.CheckWrite(path));
    }

    // Without an access, a file is opened for writing too. Archives and mapped files have enums of their own that say Read.
    bool OpensToWrite()
    {
        var options = arguments.OfType<FileStreamOptions>().FirstOrDefault();
        var mode = options?.Mode ?? arguments.OfType<FileMode>().FirstOrDefault(FileMode.Open);
        var access = options?.Access ?? arguments.OfType<FileAccess>().FirstOrDefault(FileAccess.ReadWrite);
        var readsOnly =
            access == FileAccess.Read
            || arguments.Any(argument =>
                argument is Enum choice && choice.ToString() == nameof(FileAccess.Read) && choice is not FileShare
            );
        return mode != FileMode.Open
            || !readsOnly
            || (options?.Options ?? arguments.OfType<FileOptions>().FirstOrDefault()).HasFlag(
                FileOptions.DeleteOnClose
            );
    }

    // An empty or null path is left to the call itself, which has its own answer to it.
    IEnumerable<string> Paths() =>
        arguments
            .Select(argument => argument is FileSystemInfo entry ? entry.FullName : argument as string)
            .Where(path => !string.IsNullOrWhiteSpace(path) && !path.Contains('\0'))
            .Select(path => Path.GetFullPath(path!));
}
