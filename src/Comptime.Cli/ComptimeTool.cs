using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Comptime.Cli;

/// <summary>The commands and their options. The exit code is 0 for success, 1 for errors in the code, and 2 for a mistaken command.</summary>
sealed class ComptimeTool(Terminal terminal, string currentDirectory)
{
    const int Failed = 1,
        Misused = 2;

    readonly Argument<string> target = new("target")
    {
        Description = "A project, its folder or a .cs file. The default is the project in the current folder.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    readonly Option<string> framework = new("--framework", "-f") { Description = "The one target framework to build." };
    readonly Option<string> configuration = new("--configuration", "-c")
    {
        Description = "The configuration to build.",
    };
    readonly Option<bool> diff = new("--diff") { Description = "Show only what changes, as a unified diff." };
    readonly Option<bool> json = new("--json") { Description = "Print JSON." };

    public int Run(string[] arguments)
    {
        var expand = new Command("expand", "Print the code that the compiler gets.")
        {
            target,
            diff,
            framework,
            configuration,
        };
        var explain = new Command(
            "explain",
            "Print each macro call with its value, inputs and time, and why it ran or came from the cache."
        )
        {
            target,
            json,
            framework,
            configuration,
        };
        expand.SetAction(parsed =>
            Show(parsed, reports => new CodeView(terminal, currentDirectory).Print(reports, parsed.GetValue(diff)))
        );
        explain.SetAction(parsed =>
            Show(parsed, reports => new CallView(terminal, currentDirectory).Print(reports, parsed.GetValue(json)))
        );

        var root = new Command("comptime", "Shows what Comptime macros do to a project.")
        {
            expand,
            explain,
            new VersionOption(),
        };
        root.Add(new HelpOption { Action = new HelpWithExamples() });
        var command = root.Parse(arguments);
        var status = command.Invoke(
            new()
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            }
        );
        return command.Action is ParseErrorAction ? Misused : status;
    }

    int Show(ParseResult parsed, Action<IReadOnlyList<BuildReport>> print)
    {
        var (path, mistake) = ToolTarget.Find(parsed.GetValue(target) ?? ".", currentDirectory);
        if (path is null)
        {
            terminal.Error.WriteLine($"comptime : error : {mistake}");
            return Misused;
        }

        string[] Pass(Option<string> option) => parsed.GetValue(option) is { } value ? [option.Name, value] : [];
        var (reports, succeeded) = ToolTarget.IsLoose(path)
            ? ToolTarget.Expand(path, terminal)
            : ToolTarget.Build(path, [.. Pass(framework), .. Pass(configuration)], terminal);
        if (succeeded && reports.Count == 0)
        {
            terminal.Error.WriteLine(
                "No macro ran. The project has none, does not reference Comptime.MSBuild, or has UseComptime set to false."
            );
        }

        print(succeeded ? reports : [.. reports.Select(report => report with { Files = [] })]);
        return succeeded ? 0 : Failed;
    }

    sealed class HelpWithExamples : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            new HelpAction().Invoke(parseResult);
            parseResult.InvocationConfiguration.Output.WriteLine(
                """
                Examples:
                  comptime expand                    The rewritten files of the project in this folder
                  comptime expand Script.cs --diff   What changes in one loose file
                  comptime explain src/App --json    Each call's value, inputs and time
                """
            );
            return 0;
        }
    }
}
