using System.Text;
using System.Text.RegularExpressions;

namespace Comptime.Sandbox.BuiltIns;

/// <summary>What stands between two slashes of a glob, and matches the name of one file or folder.</summary>
sealed class GlobSegment(string text)
{
    const string OneCharacter = @"(?>[\uD800-\uDBFF][\uDC00-\uDFFF]|.)";
    const RegexOptions Options = RegexOptions.Singleline | RegexOptions.CultureInvariant;

    Regex? sameCase;
    Regex? anyCase;

    public string Text => text;

    public bool IsAnyDepth => text == "**";

    public static bool HasWildcard(string text) =>
        text.Contains('*') || text.Contains('?') || EndOfSet(text, text.IndexOf('[')) >= 0;

    public bool Matches(string name, bool ignoreCase)
    {
        if (ignoreCase)
        {
            anyCase ??= new Regex(ToRegex(), Options | RegexOptions.IgnoreCase);
            return anyCase.IsMatch(name);
        }

        sameCase ??= new Regex(ToRegex(), Options);
        return sameCase.IsMatch(name);
    }

    string ToRegex()
    {
        var regex = new StringBuilder(@"\A");
        for (var index = 0; index < text.Length; index++)
        {
            var end = EndOfSet(text, index);
            if (end >= 0)
            {
                // A set also matches its own spelling, for names such as '[id].html'.
                var set = text[index..(end + 1)];
                var setOrSpelling = $"(?:{SetToRegex(set[1..^1])}|{Regex.Escape(set)})";
                regex.Append(setOrSpelling);
                index = end;
                continue;
            }

            regex.Append(
                text[index] switch
                {
                    '*' => ".*",
                    '?' => OneCharacter,
                    _ => Escape(text[index]),
                }
            );
        }

        return regex.Append(@"\z").ToString();
    }

    /// <returns>The index of the <c>]</c> that closes a set, or -1 if no set starts there.</returns>
    static int EndOfSet(string text, int start)
    {
        if (start < 0 || text[start] != '[' || start + 1 == text.Length)
        {
            return -1;
        }

        // A set is never empty, so a ']' in its first place is a member.
        var firstMember = IsNegation(text[start + 1]) ? start + 2 : start + 1;
        return firstMember < text.Length ? text.IndexOf(']', firstMember + 1) : -1;
    }

    static string SetToRegex(string set)
    {
        var isNegated = IsNegation(set[0]);
        var ranges = new StringBuilder();
        for (var index = isNegated ? 1 : 0; index < set.Length; index++)
        {
            ranges.Append(Escape(set[index]));

            // A range that runs backwards, as in '[my-app]', is three plain characters.
            if (index + 2 < set.Length && set[index + 1] == '-' && set[index] <= set[index + 2])
            {
                ranges.Append('-').Append(Escape(set[index + 2]));
                index += 2;
            }
        }

        return isNegated ? $"(?![{ranges}]){OneCharacter}" : $"[{ranges}]";
    }

    static bool IsNegation(char character) => character is '!' or '^';

    static string Escape(char character) => $@"\u{(int)character:X4}";
}
