namespace Comptime.Sandbox.BuiltIns;

/// <summary>One of the globs that a list or braces stand for.</summary>
/// <param name="Text">The glob, with its <c>!</c> if it excludes.</param>
/// <param name="IsLiteral">Whether it takes a <c>;</c> or braces as part of a name, which may well not exist.</param>
sealed record GlobAlternative(string Text, bool IsLiteral);

/// <summary>Spells out lists such as <c>a;b</c> and braces such as <c>{a,b}</c>.</summary>
static class GlobAlternatives
{
    const int MaxCount = 10_000;

    public static List<GlobAlternative> Of(string pattern)
    {
        var alternatives = Items(pattern).SelectMany(item => ExpandBraces(item, 0)).Take(MaxCount + 1).ToList();
        if (alternatives.Count > MaxCount)
        {
            throw MacroFailures.BadInput($"The glob '{pattern}' has too many alternatives. Use wildcards for some.");
        }

        return alternatives;
    }

    static IEnumerable<GlobAlternative> Items(string pattern)
    {
        if (!pattern.Contains(';'))
        {
            return [new GlobAlternative(pattern, IsLiteral: false)];
        }

        var items = pattern.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return items
            .Select(item => new GlobAlternative(item, IsLiteral: false))
            .Append(new GlobAlternative(pattern, IsLiteral: true));
    }

    static IEnumerable<GlobAlternative> ExpandBraces(GlobAlternative glob, int start)
    {
        var text = glob.Text;
        for (var open = text.IndexOf('{', start); open >= 0; open = text.IndexOf('{', open + 1))
        {
            // Braces without a comma, as in '{{name}}', are plain characters.
            var delimiters = FindDelimiters(text, open);
            if (delimiters.Count > 2)
            {
                return ExpandGroup(glob, delimiters);
            }
        }

        return [glob];
    }

    static IEnumerable<GlobAlternative> ExpandGroup(GlobAlternative glob, List<int> delimiters)
    {
        var before = glob.Text[..delimiters[0]];
        var after = glob.Text[(delimiters[^1] + 1)..];
        var choices = delimiters.Zip(delimiters.Skip(1), (left, right) => glob.Text[(left + 1)..right]);
        return choices
            .SelectMany(choice => ExpandBraces(glob with { Text = before + choice + after }, before.Length))
            .Concat(ExpandBraces(glob with { IsLiteral = true }, delimiters[^1] + 1));
    }

    /// <returns>The indexes of a brace, its own commas and its closing brace. Empty if it is never closed.</returns>
    static List<int> FindDelimiters(string text, int open)
    {
        var delimiters = new List<int> { open };
        var depth = 0;
        for (var index = open + 1; index < text.Length; index++)
        {
            switch (text[index])
            {
                case '{':
                    depth++;
                    break;

                case '}' when depth > 0:
                    depth--;
                    break;

                case '}':
                    return [.. delimiters, index];

                case ',' when depth == 0:
                    delimiters.Add(index);
                    break;
            }
        }

        return [];
    }
}
