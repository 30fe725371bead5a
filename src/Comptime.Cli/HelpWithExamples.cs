using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Comptime.Cli;

/// <summary>What <c>--help</c> prints: the usual text, and then examples.</summary>
sealed class HelpWithExamples : SynchronousCommandLineAction
{
    const string Examples = """
        Examples:
          comptime expand                    The rewritten files of the project in this folder
          comptime expand Script.cs --diff   What changes in one loose file
          comptime explain src/App --json    Each call's value, inputs and time
        """;

    /// <summary>Asking for help is no mistake, even without a command.</summary>
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction().Invoke(parseResult);
        parseResult.InvocationConfiguration.Output.WriteLine(Examples);
        return ExitCodes.Success;
    }
}
