using System.Globalization;

namespace Comptime.Engine.Slice;

/// <summary>
/// Tells calls of an expander apart that look the same. In <c>x => F(x)</c> and <c>(int x) => F(x)</c>, their arguments
/// mean different things, and an error about one belongs at that one.
/// </summary>
static class CallPlace
{
    /// <summary>How many calls of the same text are before it on its line. Few edits change that.</summary>
    public static string InLine(SyntaxNode call)
    {
        var text = call.SyntaxTree.GetText();
        var lineStart = text.Lines.GetLineFromPosition(call.SpanStart).Start;
        var before = text.ToString(TextSpan.FromBounds(lineStart, call.SpanStart));
        return before.AsSpan().Count(call.ToString()).ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>What no other call of this build has, not even one that a later round puts in the same place.</summary>
    public static string InBuild(SyntaxNode call)
    {
        var content = Convert.ToHexString(call.SyntaxTree.GetText().GetContentHash().AsSpan());
        return string.Create(CultureInfo.InvariantCulture, $"{call.SyntaxTree.FilePath} {content} {call.Span}");
    }
}
