using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;

namespace Comptime.Engine.Evaluate;

/// <summary>A sandbox's process and its pipes. It exits by itself when the engine does.</summary>
sealed class SandboxProcess : IDisposable
{
    readonly Process process;
    readonly AnonymousPipeServerStream pipeToSandbox;
    readonly AnonymousPipeServerStream pipeFromSandbox;
    readonly MessageChannel channel;
    readonly BlockingCollection<FromSandbox> inbox = new(boundedCapacity: 1);
    readonly CancellationTokenSource stopListening = new();

    public SandboxProcess(SandboxLaunch launch)
    {
        // Any other child process that started meanwhile would inherit the sandbox's ends of the pipes.
        lock (ChildProcess.Starting)
        {
            pipeToSandbox = new(PipeDirection.Out, HandleInheritability.Inheritable);
            pipeFromSandbox = new(PipeDirection.In, HandleInheritability.Inheritable);
            try
            {
                var inputHandle = pipeToSandbox.GetClientHandleAsString();
                var outputHandle = pipeFromSandbox.GetClientHandleAsString();
                process = launch.Start(inputHandle, outputHandle);
            }
            finally
            {
                pipeToSandbox.DisposeLocalCopyOfClientHandle();
                pipeFromSandbox.DisposeLocalCopyOfClientHandle();
            }
        }

        // A macro that reads the console finds its end, and does not wait for ever.
        process.StandardInput.Close();
        channel = new MessageChannel(pipeFromSandbox, pipeToSandbox);
        Console = new ConsoleLog(process);
        new Thread(Listen) { IsBackground = true }.Start();
    }

    public ConsoleLog Console { get; }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public int ExitCode => process.ExitCode;

    /// <summary>Whether every message has been received, and no more will come.</summary>
    public bool IsChannelClosed => inbox.IsCompleted;

    /// <summary>The bytes of memory that the process holds now.</summary>
    public long MeasureMemory()
    {
        try
        {
            process.Refresh();
            return process.WorkingSet64;
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            return 0; // It has just ended.
        }
    }

    // On another thread, because a sandbox that has stopped reading would block the sender past every limit.
    public void Send(ToSandbox message) => Task.Run(() => channel.Send(message));

    /// <returns>The next message, or null if none comes in time or the channel is closed.</returns>
    public FromSandbox? Receive(TimeSpan timeout, CancellationToken cancellation)
    {
        inbox.TryTake(out var message, (int)timeout.TotalMilliseconds, cancellation);
        return message;
    }

    /// <returns>Whether the process has ended.</returns>
    public bool WaitForExit(TimeSpan timeout) => process.WaitForExit(timeout);

    public void Kill(bool entireProcessTree) => process.Kill(entireProcessTree);

    public void Dispose()
    {
        stopListening.Cancel();
        process.Kill();
        pipeToSandbox.Dispose();
        process.Dispose();
    }

    void Listen()
    {
        try
        {
            while (channel.Receive<FromSandbox>() is { } message)
            {
                inbox.Add(message, stopListening.Token);
            }
        }
        catch (Exception error) when (error is InvalidDataException or OperationCanceledException)
        {
            // Whoever waits learns from the closed inbox.
        }
        finally
        {
            inbox.CompleteAdding();
            pipeFromSandbox.Dispose();
        }
    }
}
