using System.IO.Pipes;
using Comptime.Tasks;

namespace Comptime.Tests.Tasks;

/// <summary>The test listens on a pipe of its own, and puts the address where the task looks for an engine.</summary>
[TestClass]
public sealed class FakeResidentEngines
{
    const string Secret = "the secret in the address";

    [TestMethod]
    public async Task RightSecretGetsTheRequest()
    {
        using var project = new TaskProject();
        var (received, reply) = await AskEngineThatGreetsWith(Secret, project);
        CollectionAssert.AreEqual(WireFormat.Encode(project.Request), received[sizeof(int)..]);
        Assert.AreEqual("From the pipe", reply.Summary);
    }

    [TestMethod]
    [DataRow("another secret")]
    [DataRow("the secret")]
    [DataRow("")]
    public async Task WrongSecretGetsNothing(string greeting)
    {
        using var project = new TaskProject();
        var (received, reply) = await AskEngineThatGreetsWith(greeting, project);
        Assert.IsEmpty(received);

        // The task went on to start an engine of its own, for which this project has no dotnet.
        Assert.Contains("could not start", Assert.ContainsSingle(reply.Problems).Message);
    }

    static async Task<Exchange> AskEngineThatGreetsWith(string greeting, TaskProject project)
    {
        var launcher = new EngineLauncher(
            project.Task.DotnetPath,
            project.Task.EngineDirectory,
            project.PathOf("../roslyn"),
            residentSeconds: 30,
            project.MSBuild
        )
        {
            UserDataDirectory = project.PathOf("../data"),
        };
        var address = new EngineAddress(Path.GetRandomFileName(), Secret, Environment.ProcessId);
        Disk.Store(launcher.GetAddressFile()!, address);

        // Without a buffer, a write on Windows waits for the other side, which may be writing too.
        const int BufferBytes = 1 << 16;
        using var pipe = new NamedPipeServerStream(
            address.Pipe,
            PipeDirection.InOut,
            maxNumberOfServerInstances: 1,
            PipeTransmissionMode.Byte,
            PipeOptions.CurrentUserOnly,
            inBufferSize: BufferBytes,
            outBufferSize: BufferBytes
        );

        // A thread of its own greets in time, however busy other tests keep the pool.
        var serving = Task.Factory.StartNew(
            () => Serve(pipe, greeting),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        var reply = new EngineClient(project.Request, notify: _ => { }, CancellationToken.None).Ask([launcher]);
        return new Exchange(await serving.WaitAsync(TimeSpan.FromMinutes(1)), reply);
    }

    /// <summary>Greets, and replies as soon as the client says anything.</summary>
    /// <returns>Every byte that the client sent before it closed the pipe.</returns>
    static byte[] Serve(NamedPipeServerStream pipe, string greeting)
    {
        pipe.WaitForConnection();
        var channel = new MessageChannel(pipe, pipe);
        channel.Send(new EngineMessage(greeting));
        var firstByte = pipe.ReadByte();
        if (firstByte < 0)
        {
            return [];
        }

        channel.Send(new EngineMessage(Reply: new BuildReply { Summary = "From the pipe" }));
        using var received = new MemoryStream();
        received.WriteByte((byte)firstByte);
        pipe.CopyTo(received);
        return received.ToArray();
    }

    sealed record Exchange(byte[] Received, BuildReply Reply);
}
