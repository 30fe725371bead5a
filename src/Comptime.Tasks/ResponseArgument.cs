using System.Text;

namespace Comptime.Tasks;

/// <summary>One argument in a response file of the compiler.</summary>
/// <param name="Text">The argument as it is written, with its quotes.</param>
/// <param name="File">The response file.</param>
/// <param name="Line">The line in that file, from 1.</param>
sealed record ResponseArgument(string Text, string File, int Line)
{
    /// <summary>The name of the switch in capitals, or empty text if the argument is a file.</summary>
    public string SwitchName
    {
        get
        {
            var name = Text.Split(':')[0];
            var isUnixPath = Path.DirectorySeparatorChar == '/' && name.LastIndexOf('/') > 0;
            if (Text[0] == '-' || (Text[0] == '/' && !isUnixPath))
            {
                return name.Substring(1).ToUpperInvariant();
            }

            return "";
        }
    }

    /// <summary>What follows the colon of a switch.</summary>
    public string Value => Text.Substring(Text.IndexOf(':') + 1);

    /// <summary>White space parts arguments, and one that starts with '#' begins a comment.</summary>
    public static List<ResponseArgument> ReadAll(string file)
    {
        var arguments = new List<ResponseArgument>();
        var lines = System.IO.File.ReadAllLines(file);
        for (var index = 0; index < lines.Length; index++)
        {
            foreach (var word in SplitOutsideQuotes(lines[index], char.IsWhiteSpace))
            {
                if (word[0] == '#')
                {
                    break;
                }

                arguments.Add(new ResponseArgument(WithoutEnclosingQuotes(word), file, index + 1));
            }
        }

        return arguments;
    }

    /// <summary>The parts of a list such as <c>a.dll,"b;c.dll"</c>, without their quotes.</summary>
    public static List<string> SplitList(string list) =>
        SplitOutsideQuotes(list, character => character is ',' or ';').ConvertAll(Unquote);

    public static string Unquote(string path) => path.Replace("\"", "");

    // The compiler takes "-define:A B" for a switch, but leaves the quotes of "a","b" to whoever reads the list.
    static string WithoutEnclosingQuotes(string word)
    {
        var isEnclosed = word.Length > 2 && word[0] == '"' && word.IndexOf('"', 1) == word.Length - 1;
        return isEnclosed ? Unquote(word) : word;
    }

    static List<string> SplitOutsideQuotes(string text, Func<char, bool> isSeparator)
    {
        var parts = new List<string>();
        var part = new StringBuilder();
        var isInQuotes = false;
        var backslashes = 0;
        foreach (var character in text)
        {
            if (character == '"' && backslashes % 2 == 0)
            {
                isInQuotes = !isInQuotes;
            }

            backslashes = character == '\\' ? backslashes + 1 : 0;
            if (isInQuotes || !isSeparator(character))
            {
                part.Append(character);
                continue;
            }

            parts.Add(part.ToString());
            part.Clear();
        }

        parts.Add(part.ToString());
        return parts.FindAll(found => found.Length > 0);
    }
}
