using System.Text;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>Builds the text of a written file line by line, and notes which write each line is for.</summary>
sealed class WrittenText
{
    readonly StringBuilder text = new();
    readonly List<WrittenSpan> spans = [];
    int depth;
    bool needsNoGap = true;

    /// <summary>The parts that macros wrote. One that lies inside another comes first.</summary>
    public IReadOnlyList<WrittenSpan> Spans => spans;

    public void Line(string line)
    {
        if (line.Length > 0)
        {
            text.Append(' ', depth * CodeIndenter.Step.Length);
        }

        text.Append(line).Append('\n');
        needsNoGap = line.Length == 0;
    }

    public void Lines(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            Line(line);
        }
    }

    /// <summary>Leaves a line empty, unless a block has just begun or the last line is empty.</summary>
    public void Gap()
    {
        if (!needsNoGap)
        {
            Line("");
        }
    }

    public void Open(string header)
    {
        Line(header);
        Line("{");
        depth++;
        needsNoGap = true;
    }

    public void Close()
    {
        depth--;
        Line("}");
    }

    /// <summary>Has some lines added inside the namespaces of a scope, after their usings.</summary>
    public void InNamespaces(FileScope scope, Action addLines)
    {
        foreach (var space in scope.Namespaces)
        {
            Gap();
            Open($"namespace {space.Name}");
            Lines(space.Usings);
        }

        addLines();
        Close(scope.Namespaces.Count);
    }

    /// <summary>Has some lines added inside one more part of each type around a symbol.</summary>
    public void InTypesAround(ISymbol symbol, Action addLines)
    {
        var types = SymbolFacts.ContainingTypes(symbol).Reverse().ToList();
        Gap();
        foreach (var type in types)
        {
            Open(PartialTypeHeader.Of(type));
        }

        addLines();
        Close(types.Count);
    }

    /// <summary>Has some lines added, and notes that an error in them is the fault of a write.</summary>
    public void OnBehalfOf(DeclarationWrite write, Action addLines)
    {
        var start = text.Length;
        addLines();
        spans.Add(new(TextSpan.FromBounds(start, text.Length), write));
    }

    public override string ToString() => text.ToString();

    void Close(int blocks)
    {
        for (var closed = 0; closed < blocks; closed++)
        {
            Close();
        }
    }
}
