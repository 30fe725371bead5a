using System.Text;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>Builds the text of a written file line by line, and notes which write each line is for.</summary>
sealed class WrittenText
{
    readonly StringBuilder text = new();
    readonly List<WrittenSpan> spans = [];
    int depth;
    bool isAtBlockStart = true;

    /// <summary>The parts that macros wrote. One that lies inside another comes first.</summary>
    public IReadOnlyList<WrittenSpan> Spans => spans;

    public void Line(string line)
    {
        if (line.Length > 0)
        {
            text.Append(' ', depth * CodeIndenter.Step.Length);
        }

        text.Append(line).Append('\n');
        isAtBlockStart = false;
    }

    public void Lines(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            Line(line);
        }
    }

    /// <summary>Leaves a line empty, unless a block has just begun.</summary>
    public void Gap()
    {
        if (!isAtBlockStart)
        {
            Line("");
        }
    }

    public void Open(string header)
    {
        Line(header);
        Line("{");
        depth++;
        isAtBlockStart = true;
    }

    public void Close(int blocks = 1)
    {
        for (var closed = 0; closed < blocks; closed++)
        {
            depth--;
            Line("}");
        }
    }

    /// <summary>Has some lines added, and notes that an error in them is the fault of a write.</summary>
    public void For(DeclarationWrite write, Action addLines)
    {
        var start = text.Length;
        addLines();
        spans.Add(new(TextSpan.FromBounds(start, text.Length), write));
    }

    public override string ToString() => text.ToString();
}

/// <summary>Whole lines of a written file, and the write that they are for.</summary>
sealed record WrittenSpan(TextSpan Span, DeclarationWrite Write);
