namespace Comptime.Cli;

/// <summary>Where the tool prints: results to the output, and all else to the error stream.</summary>
sealed record Terminal(TextWriter Output, TextWriter Error, bool HasColour)
{
    public void Print(string line, Style style = Style.Plain) =>
        Output.WriteLine(HasColour && style != Style.Plain ? $"\e[{(int)style}m{line}\e[0m" : line);
}

/// <summary>Each has the number of its escape sequence.</summary>
enum Style
{
    Plain = 0,
    Heading = 1,
    Removed = 31,
    Added = 32,
    Place = 36,
}
