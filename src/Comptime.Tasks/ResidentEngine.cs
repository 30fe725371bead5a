using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;

namespace Comptime.Tasks;

/// <summary>Finds the user's engine for this package and SDK, or starts it.</summary>
sealed class ResidentEngine(Request request, string serverPath, string roslyn, int idleSeconds)
{
    static readonly TimeSpan StartLimit = TimeSpan.FromSeconds(10), GreetingLimit = TimeSpan.FromSeconds(3);

    /// <returns>A pipe to an engine that has proved to be the user's own, or null.</returns>
    public Stream? Connect(CancellationToken cancellation)
    {
        try
        {
            var home = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
            var identity = Hash.Of(serverPath, Disk.Stamp(Path.Combine(Path.GetDirectoryName(serverPath), "Comptime.Engine.dll")), roslyn, request.DotnetPath, $"{idleSeconds}");
            var addressFile = Path.Combine(home, "Comptime", "engines", identity);
            var known = Disk.Load<EngineAddress>(addressFile);
            return !Path.IsPathRooted(home) ? null : (known is null ? null : Greet(known)) ?? Start(addressFile, known, cancellation);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or Win32Exception or InvalidDataException)
        {
            return null;
        }
    }

    NamedPipeClientStream? Start(string addressFile, EngineAddress? stale, CancellationToken cancellation)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(addressFile)).FullName;
        var start = request.Values.Child(request.DotnetPath, folder, "exec", serverPath, roslyn, addressFile, $"{idleSeconds}");
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";

        // A child that inherits MSBuild's pipes hangs the build. On Windows, only the shell starts one without them.
        using var engine = ChildProcess.Start(Path.DirectorySeparatorChar == '\\'
            ? new(start.FileName, start.Arguments) { UseShellExecute = true, WindowStyle = ProcessWindowStyle.Hidden, WorkingDirectory = folder }
            : start);

        // It exits at once if a parallel build has started one first, which then has a moment to write its address.
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < (engine.HasExited ? GreetingLimit : StartLimit) && !cancellation.WaitHandle.WaitOne(10);)
        {
            if (Disk.Load<EngineAddress>(addressFile) is { } address && address != stale)
            {
                return Greet(address);
            }
        }

        return null;
    }

    static NamedPipeClientStream? Greet(EngineAddress address)
    {
        var pipe = new NamedPipeClientStream(".", address.Pipe, PipeDirection.InOut, PipeOptions.Asynchronous);
        try
        {
            using var silence = new Timer(_ => pipe.Dispose(), null, GreetingLimit, Timeout.InfiniteTimeSpan);
            pipe.Connect(timeout: 200);
            if (new Channel(pipe, pipe).Receive<Notice>()?.Text == address.Secret)
            {
                return pipe;
            }
        }
        catch (Exception error) when (error is TimeoutException or IOException or UnauthorizedAccessException or InvalidDataException)
        {
            // It has ended without taking its address down.
        }

        pipe.Dispose();
        return null;
    }
}
