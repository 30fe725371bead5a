namespace Comptime.Server;

/// <summary>
/// The file in which builds look for the resident engine. The engine that it names is the resident one, and any other
/// ends. There is no lock, so an engine that hangs or cannot be reached never keeps a new one out.
/// </summary>
/// <param name="path">Where the file is.</param>
/// <param name="address">This engine's address.</param>
sealed class AddressFile(string path, EngineAddress address)
{
    const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    public bool NamesThisEngine => Disk.Load<EngineAddress>(path) == address;

    /// <param name="failedPipe">
    /// The pipe of the engine that did not answer the build, or empty if there was none.
    /// </param>
    /// <returns>False if a parallel build has started an engine meanwhile, or the folder cannot be used.</returns>
    public bool TryClaim(string failedPipe)
    {
        try
        {
            // The address holds the secret. On Windows, the user's data folder is private already.
            var folder = Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            if (!OperatingSystem.IsWindows())
            {
                folder.UnixFileMode = OwnerOnly;
            }

            if (Disk.Load<EngineAddress>(path) is { } other && other.Pipe != failedPipe)
            {
                return false;
            }

            Disk.Store(path, address);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>The file's time tells a build whether it may be left over from an engine that was killed.</summary>
    public void MarkAsUsed()
    {
        try
        {
            File.SetLastWriteTimeUtc(path, DateTime.UtcNow);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // With an old time, a build only looks more closely.
        }
    }

    /// <summary>Deletes the file, unless another engine has taken it over.</summary>
    public void Release()
    {
        try
        {
            if (NamesThisEngine)
            {
                File.Delete(path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next build finds nobody at the address, and starts an engine that replaces it.
        }
    }
}
