namespace Comptime.Engine.Text;

/// <summary>
/// The calls inside an expander's arguments that reach below the line of its own call. An expander that takes the
/// syntax apart copies them one by one, and each needs its line back for stack traces and caller information.
/// </summary>
sealed class CallsInArguments(SyntaxNode call)
{
    readonly ILookup<int, ExpressionSyntax> byLength = call.DescendantNodes()
        .OfType<ExpressionSyntax>()
        .Where(IsCall)
        .ToLookup(inner => inner.Span.Length);

    /// <returns>The call that a node copies, or null if there is none or several lines have that text.</returns>
    public ExpressionSyntax? OriginalOf(SyntaxNode copy)
    {
        if (!IsCall(copy))
        {
            return null;
        }

        var candidates = byLength[copy.Span.Length].Where(inner => inner.ToString() == copy.ToString());
        if (candidates.DistinctBy(LinesOf).Take(2).ToList() is not [var original])
        {
            return null;
        }

        return LinesOf(original).Last > LinesOf(call).First ? original : null;
    }

    static bool IsCall(SyntaxNode node) => node is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax;

    static (int First, int Last) LinesOf(SyntaxNode node)
    {
        var lines = node.GetLocation().GetLineSpan();
        return (lines.StartLinePosition.Line, lines.EndLinePosition.Line);
    }
}
