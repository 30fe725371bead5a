using System.IO.Pipes;
using System.Security.Cryptography;
using System.Text;

namespace Comptime.Server;

/// <summary>The named pipe on which a resident engine listens. Only the engine's own user can connect.</summary>
static class EnginePipe
{
    /// <summary>A socket's path has room for 104 bytes on macOS.</summary>
    const int MaxSocketPathLength = 100;

    /// <summary>An address with a name and a secret that nobody can guess.</summary>
    public static EngineAddress NewAddress() =>
        new(NewName(), Secret: RandomNumberGenerator.GetHexString(32), Environment.ProcessId);

    /// <returns>A stream that serves one client.</returns>
    public static NamedPipeServerStream Listen(EngineAddress address) =>
        new(
            address.Pipe,
            PipeDirection.InOut,
            NamedPipeServerStream.MaxAllowedServerInstances,
            PipeTransmissionMode.Byte,
            PipeOptions.Asynchronous | PipeOptions.CurrentUserOnly
        );

    static string NewName()
    {
        var name = "comptime-" + RandomNumberGenerator.GetHexString(16, lowercase: true);
        if (OperatingSystem.IsWindows())
        {
            return name;
        }

        // On Unix the name is a full path, since the next build may have another temporary folder.
        var temporaryFolder = Path.GetTempPath();
        var fits = Encoding.UTF8.GetByteCount(temporaryFolder) + name.Length < MaxSocketPathLength;
        return Path.Join(fits ? temporaryFolder : "/tmp", name);
    }
}
