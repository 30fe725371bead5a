namespace Comptime.Engine.Rewrite.Attach;

/// <summary>A file as attached macros wrote it, before any later round has changed it.</summary>
/// <param name="Path">Its path.</param>
/// <param name="Text">Its text.</param>
/// <param name="Spans">The parts that stem from writes. One that lies inside another comes first.</param>
sealed record WrittenFile(string Path, string Text, IReadOnlyList<WrittenSpan> Spans)
{
    /// <summary>The write that a place in the text stems from, or null for what Comptime put around those.</summary>
    public DeclarationWrite? WriteAt(int position) => Spans.FirstOrDefault(span => span.Span.Contains(position))?.Write;
}

/// <summary>Whole lines of a written file, and the write that they are for.</summary>
sealed record WrittenSpan(TextSpan Span, DeclarationWrite Write);
