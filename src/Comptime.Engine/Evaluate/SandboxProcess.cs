using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO.Pipes;

namespace Comptime.Engine.Evaluate;

/// <summary>A sandbox's process and its pipes. It exits by itself when the engine does.</summary>
sealed class SandboxProcess : IDisposable
{
    readonly AnonymousPipeServerStream orders,
        dispatches;
    readonly MessageChannel channel;
    readonly CancellationTokenSource ending = new();

    public SandboxProcess(SandboxLaunch launch)
    {
        lock (ChildProcess.Starting)
        {
            (orders, dispatches) = (
                new(PipeDirection.Out, HandleInheritability.Inheritable),
                new(PipeDirection.In, HandleInheritability.Inheritable)
            );
            try
            {
                Process = launch.Start(orders.GetClientHandleAsString(), dispatches.GetClientHandleAsString());
            }
            finally
            {
                orders.DisposeLocalCopyOfClientHandle();
                dispatches.DisposeLocalCopyOfClientHandle();
            }
        }

        Process.StandardInput.Close();
        (channel, Console) = (new(dispatches, orders), new(Process));
        new Thread(Listen) { IsBackground = true }.Start();
    }

    public Process Process { get; }

    public ConsoleLog Console { get; }

    /// <summary>What the sandbox sends. It is closed when nothing more will come.</summary>
    public BlockingCollection<FromSandbox> Inbox { get; } = new(boundedCapacity: 1);

    public long UsedMemory()
    {
        try
        {
            Process.Refresh();
            return Process.WorkingSet64;
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return 0; // It has just ended.
        }
    }

    // On another thread, because a sandbox that has stopped reading would block the sender past every limit.
    public void Send(ToSandbox message) => Task.Run(() => channel.Send(message));

    public void Dispose()
    {
        ending.Cancel();
        Process.Kill();
        orders.Dispose();
        Process.Dispose();
    }

    void Listen()
    {
        try
        {
            while (channel.Receive<FromSandbox>() is { } message)
            {
                Inbox.Add(message, ending.Token);
            }
        }
        catch (Exception error) when (error is InvalidDataException or OperationCanceledException)
        {
            // Whoever waits learns from the closed inbox.
        }
        finally
        {
            Inbox.CompleteAdding();
            dispatches.Dispose();
        }
    }
}
