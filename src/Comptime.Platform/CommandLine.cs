using System.Text;

namespace Comptime.Platform;

/// <summary>
/// .NET Standard 2.0 has no argument list for a new process, only one string to be split by the rules of Windows.
/// </summary>
static class CommandLine
{
    public static string Join(params string[] arguments) => string.Join(" ", arguments.Select(Quote));

    static string Quote(string argument)
    {
        var quoted = new StringBuilder("\"");
        var backslashes = 0;
        foreach (var character in argument)
        {
            // Backslashes count as escapes only before a quote, so only there are they doubled.
            if (character == '"')
            {
                quoted.Append('\\', backslashes + 1);
            }

            quoted.Append(character);
            backslashes = character == '\\' ? backslashes + 1 : 0;
        }

        return quoted.Append('\\', backslashes).Append('"').ToString();
    }
}
