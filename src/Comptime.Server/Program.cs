using System.Globalization;
using System.Runtime.Loader;
using Comptime.Engine;
using Comptime.Engine.Evaluate;

namespace Comptime.Server;

/// <summary>The engine as a process. It serves one request on its standard streams, or many on a pipe.</summary>
static class Program
{
    /// <param name="args">
    /// The folder of the Roslyn to run on. For a resident engine, also its address file, how many idle seconds it
    /// waits, and the pipe of the engine that it replaces.
    /// </param>
    /// <remarks>This method must name no type of Roslyn's, which would be loaded before its first line runs.</remarks>
    static void Main(string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
        ForgetMissingTemporaryFolder();
        ResolveRoslynFrom(args[0]);
        _ = Task.Run(() => Pipeline.WarmUp());

        if (args is [_, var addressFile, var idleSeconds, var failedPipe])
        {
            var idleLimit = TimeSpan.FromSeconds(int.Parse(idleSeconds, CultureInfo.InvariantCulture));
            new ResidentServer(addressFile, idleLimit).Serve(failedPipe);
        }
        else
        {
            ServeOneRequest();
        }
    }

    /// <summary>A shell may outlive the folder that its TMPDIR names. Without the variable, .NET uses /tmp.</summary>
    static void ForgetMissingTemporaryFolder()
    {
        var folder = Path.GetTempPath();
        if (!Path.IsPathRooted(folder) || !Directory.Exists(folder))
        {
            Environment.SetEnvironmentVariable("TMPDIR", null);
        }
    }

    /// <summary>Roslyn is not beside the engine, so the runtime asks where it is.</summary>
    static void ResolveRoslynFrom(string directory)
    {
        AssemblyLoadContext.Default.Resolving += (context, assembly) =>
        {
            var path = Path.Join(directory, assembly.Name + ".dll");
            if (!File.Exists(path))
            {
                return null;
            }

            return context.LoadFromAssemblyPath(path);
        };
    }

    static void ServeOneRequest()
    {
        var input = Console.OpenStandardInput();
        SkipPastOpening(input);
        var channel = new MessageChannel(input, Console.OpenStandardOutput());

        // Whatever a source generator prints must not end up among the messages.
        Console.SetOut(TextWriter.Null);
        new RequestHandler(SandboxPool.Empty).Serve(channel);
    }

    static void SkipPastOpening(Stream input)
    {
        const int EndOfInput = -1;
        int next;
        do
        {
            next = input.ReadByte();
        } while (next is not (MessageChannel.Opening or EndOfInput));
    }
}
