using Microsoft.CodeAnalysis.Text;

namespace Comptime.Model;

/// <summary>Finds a line again by its text, after the user has typed above it.</summary>
static class LineAnchor
{
    const int MaxLines = 4;

    /// <summary>
    /// The text of a line. One that stands in the file more than once, as a lone attribute does, takes the next ones
    /// with it, so that a problem does not move to another declaration when its own is deleted.
    /// </summary>
    /// <param name="text">The file as the macros saw it.</param>
    /// <param name="line">Starts at 1.</param>
    /// <returns>An empty text if there is no such line.</returns>
    public static string At(SourceText text, int line)
    {
        var anchor = new List<string>();
        for (var index = line - 1; index >= 0 && index < text.Lines.Count && anchor.Count < MaxLines; index++)
        {
            anchor.Add(text.Lines[index].ToString());
            if (Matches(text, anchor).Take(2).Count() == 1)
            {
                break;
            }
        }

        return string.Join("\n", anchor);
    }

    /// <returns>Where a problem stands in the file as it is now, or null if its code has gone.</returns>
    public static int? PositionOf(EditorProblem problem, SourceText text)
    {
        var anchor = problem.Anchor.Split('\n');
        var matches = Matches(text, anchor).OrderBy(index => Math.Abs(index + 1 - problem.Line)).ToList();
        if (matches.Count == 0 || string.IsNullOrWhiteSpace(problem.Anchor))
        {
            return null;
        }

        var line = text.Lines[matches[0]];
        var offset = IndentOf(line.ToString()) + Math.Max(0, problem.Column - 1 - IndentOf(anchor[0]));
        return Math.Min(line.Start + offset, line.End);
    }

    /// <returns>The index of each line at which the anchor starts, however it is indented.</returns>
    static IEnumerable<int> Matches(SourceText text, IReadOnlyList<string> anchor) =>
        Enumerable.Range(0, text.Lines.Count).Where(start => StartsAt(text, start, anchor));

    static bool StartsAt(SourceText text, int start, IReadOnlyList<string> anchor)
    {
        if (start + anchor.Count > text.Lines.Count)
        {
            return false;
        }

        for (var index = 0; index < anchor.Count; index++)
        {
            if (text.Lines[start + index].ToString().Trim() != anchor[index].Trim())
            {
                return false;
            }
        }

        return true;
    }

    static int IndentOf(string line) => line.Length - line.TrimStart().Length;
}
