namespace Comptime.Cli;

/// <summary>Where the tool prints: results to the output, and all else to the error stream.</summary>
sealed record Terminal(TextWriter Output, TextWriter Error, bool HasColour)
{
    public void Print(string line, TextStyle style = TextStyle.Plain)
    {
        if (HasColour && style != TextStyle.Plain)
        {
            Output.WriteLine(EscapeSequence(style) + line + EscapeSequence(TextStyle.Plain));
        }
        else
        {
            Output.WriteLine(line);
        }
    }

    static string EscapeSequence(TextStyle style) => $"\e[{(int)style}m";
}

/// <summary>Each has the number of its escape sequence.</summary>
enum TextStyle
{
    Plain = 0,
    Heading = 1,
    Removed = 31,
    Added = 32,
    Note = 36,
}
