using System.Reflection;

namespace Comptime.Platform;

/// <summary>The state of an <see cref="InputKind.Attributes"/> input: all that an archive keeps of a file.</summary>
static class FileState
{
    // The task is built for .NET Standard, which lacks these, and must still agree with the sandbox.
    static readonly PropertyInfo? UnixFileMode = typeof(FileSystemInfo).GetProperty("UnixFileMode");
    static readonly PropertyInfo? LinkTarget = typeof(FileSystemInfo).GetProperty("LinkTarget");
    static readonly MethodInfo? ResolveLinkTarget = typeof(FileSystemInfo).GetMethod("ResolveLinkTarget");

    public static string Of(string path)
    {
        try
        {
            var file = new FileInfo(path);
            if (LinkTarget?.GetValue(file) is not string linkText)
            {
                return ContentHash.Of(Describe(file), Content(file));
            }

            var target = (FileInfo)ResolveLinkTarget!.Invoke(file, [true])!;
            return ContentHash.Of(Describe(file), linkText, Describe(target), Content(target));
        }
        catch (TargetInvocationException error)
        {
            throw new IOException(error.Message, error);
        }
    }

    static string Describe(FileInfo file)
    {
        var permissions = Path.DirectorySeparatorChar == '/' ? UnixFileMode?.GetValue(file) : null;
        return FormattableString.Invariant($"{file.LastWriteTimeUtc.Ticks} {(int)file.Attributes} {permissions}");
    }

    // A named pipe has no length, and to open it would wait for a writer.
    static string Content(FileInfo file) =>
        file.Exists && file.Length > 0 ? InputProbe.ContentState(file.FullName) : "";
}
