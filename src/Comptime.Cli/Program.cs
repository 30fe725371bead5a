using System.Text;
using Comptime.Cli;

if (!RuntimeSwitch.TakeSwitchedMark() && RuntimeSwitch.FindOtherRuntime() is { } runtime)
{
    return RuntimeSwitch.RunOn(runtime, args);
}

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

var userRefusesColour = !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
var hasColour = !Console.IsOutputRedirected && !userRefusesColour;
var terminal = new Terminal(Console.Out, Console.Error, hasColour);
return new ComptimeTool(terminal, Environment.CurrentDirectory).Run(args);
