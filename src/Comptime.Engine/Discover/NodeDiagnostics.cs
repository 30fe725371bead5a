namespace Comptime.Engine.Discover;

/// <summary>Asks the compiler about many pieces of code at once.</summary>
/// <remarks>
/// For each question, Roslyn visits all members of the types in the file, and binds anew those that the span touches.
/// One question for each piece would take quadratic time. One for the whole file would bind far more than a few need.
/// </remarks>
static class NodeDiagnostics
{
    const int MaxQuestionsPerFile = 4;

    /// <returns>For each node, the wanted diagnostics inside it.</returns>
    public static ILookup<SyntaxNode, Diagnostic> In(
        IEnumerable<SyntaxNode> nodes,
        Compilation compilation,
        Func<Diagnostic, bool> isWanted
    )
    {
        var found = new List<(SyntaxNode Node, Diagnostic Diagnostic)>();
        foreach (var inFile in nodes.Distinct().GroupBy(node => node.SyntaxTree))
        {
            var model = compilation.GetSemanticModel(inFile.Key);
            var countPerQuestion = (int)Math.Ceiling((double)inFile.Count() / MaxQuestionsPerFile);
            foreach (var neighbors in inFile.OrderBy(node => node.SpanStart).Chunk(countPerQuestion))
            {
                found.AddRange(Ask(neighbors, model, isWanted));
            }
        }

        return found.ToLookup(pair => pair.Node, pair => pair.Diagnostic);
    }

    static IEnumerable<(SyntaxNode, Diagnostic)> Ask(
        SyntaxNode[] neighbors,
        SemanticModel model,
        Func<Diagnostic, bool> isWanted
    )
    {
        var asked = neighbors.ToHashSet();
        var span = TextSpan.FromBounds(neighbors[0].SpanStart, neighbors.Max(node => node.Span.End));
        var root = model.SyntaxTree.GetRoot();

        // Roslyn also gives those that have only a secondary location here.
        var inFile = model.GetDiagnostics(span).Where(diagnostic => diagnostic.Location.SourceTree == model.SyntaxTree);
        foreach (var diagnostic in inFile.Where(isWanted))
        {
            var place = root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true);
            foreach (var node in place.AncestorsAndSelf().Where(asked.Contains))
            {
                yield return (node, diagnostic);
            }
        }
    }
}
