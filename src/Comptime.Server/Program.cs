using System.Globalization;
using System.Runtime.Loader;

namespace Comptime.Server;

/// <summary>The engine as a process: for one request on its standard streams, or resident, for many on a pipe.</summary>
static class Program
{
    /// <param name="args">
    /// The folder of the Roslyn to run on. For a resident engine, also its address file and how many idle seconds it waits.
    /// </param>
    static void Main(string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture =
            CultureInfo.InvariantCulture;
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            Path.Join(args[0], name.Name + ".dll") is var path && File.Exists(path)
                ? context.LoadFromAssemblyPath(path)
                : null;
        _ = Task.Run(() => Engine.Pipeline.WarmUp());
        if (args is [_, var addressFile, var seconds])
        {
            new ResidentServer(
                addressFile,
                TimeSpan.FromSeconds(int.Parse(seconds, CultureInfo.InvariantCulture))
            ).Serve();
            return;
        }

        var input = Console.OpenStandardInput();
        while (input.ReadByte() > MessageChannel.Opening) { }

        // Whatever a source generator prints must not end up among the messages.
        var channel = new MessageChannel(input, Console.OpenStandardOutput());
        Console.SetOut(TextWriter.Null);
        new RequestHandler(Engine.Evaluate.SandboxPool.Empty).Hold(channel);
    }
}
