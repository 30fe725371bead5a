using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Comptime.Cli;

/// <summary>The commands and their options. Both commands run the macros, and differ in what they print.</summary>
sealed class ComptimeTool(Terminal terminal, string currentDirectory)
{
    const string ExpandDescription = "Print the code that the compiler gets.";
    const string ExplainDescription =
        "Print each macro call with its value, inputs and time, and why it ran or came from the cache.";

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

    /// <returns>One of the <see cref="ExitCodes"/>.</returns>
    public int Run(string[] arguments)
    {
        var parsed = DescribeCommands().Parse(arguments);
        var invocation = new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
        };
        var exitCode = parsed.Invoke(invocation);

        // The parser's own exit code for a mistake is 1, which here means errors in the code.
        return parsed.Action is ParseErrorAction ? ExitCodes.MistakenCommand : exitCode;
    }

    Command DescribeCommands()
    {
        var expand = new Command("expand", ExpandDescription) { target, diff, framework, configuration };
        expand.SetAction(Expand);

        var explain = new Command("explain", ExplainDescription) { target, json, framework, configuration };
        explain.SetAction(Explain);

        return new Command("comptime", "Shows what Comptime macros do to a project.")
        {
            expand,
            explain,
            new VersionOption(),
            new HelpOption { Action = new HelpWithExamples() },
        };
    }

    int Expand(ParseResult parsed)
    {
        if (FindTarget(parsed) is not { } path)
        {
            return ExitCodes.MistakenCommand;
        }

        // After an error the code is only partly expanded, and the compiler never gets it.
        var result = RunMacros(path, parsed);
        if (!result.Succeeded)
        {
            return ExitCodes.ErrorsInCode;
        }

        var view = new CodeView(terminal, currentDirectory);
        if (parsed.GetValue(diff))
        {
            view.PrintDiffs(result.Reports);
        }
        else
        {
            view.PrintFiles(result.Reports);
        }

        return ExitCodes.Success;
    }

    int Explain(ParseResult parsed)
    {
        if (FindTarget(parsed) is not { } path)
        {
            return ExitCodes.MistakenCommand;
        }

        // The calls are printed after an error too, since they help to find its cause.
        var result = RunMacros(path, parsed);
        var view = new CallView(terminal, currentDirectory);
        if (parsed.GetValue(json))
        {
            view.PrintJson(result.Reports);
        }
        else
        {
            view.PrintText(result.Reports);
        }

        return result.Succeeded ? ExitCodes.Success : ExitCodes.ErrorsInCode;
    }

    /// <returns>The full path of the target, or null after printing why there is none.</returns>
    string? FindTarget(ParseResult parsed)
    {
        if (TargetFinder.TryFind(parsed.GetValue(target) ?? ".", currentDirectory, out var path, out var mistake))
        {
            return path;
        }

        terminal.Error.WriteLine($"comptime : error : {mistake}");
        return null;
    }

    RunResult RunMacros(string path, ParseResult parsed)
    {
        if (LooseFileRunner.CanRun(path))
        {
            return new LooseFileRunner(terminal).Run(path);
        }

        var result = new ProjectRunner(terminal).Run(path, BuildOptions(parsed));
        if (result.Succeeded && result.Reports.Count == 0)
        {
            terminal.Error.WriteLine(
                "No macro ran. The project has none, does not reference Comptime.MSBuild, "
                    + "or has UseComptime set to false."
            );
        }

        return result;
    }

    /// <summary>The options that go on to <c>dotnet build</c>, which spells them in the same way.</summary>
    List<string> BuildOptions(ParseResult parsed)
    {
        var arguments = new List<string>();
        foreach (var option in new[] { framework, configuration })
        {
            if (parsed.GetValue(option) is { } value)
            {
                arguments.Add(option.Name);
                arguments.Add(value);
            }
        }

        return arguments;
    }
}
