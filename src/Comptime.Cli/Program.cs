using System.Text;
using Comptime.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var hasColour = !Console.IsOutputRedirected && Environment.GetEnvironmentVariable("NO_COLOR") is null or "";
return new ComptimeTool(new(Console.Out, Console.Error, hasColour), Environment.CurrentDirectory).Run(args);
