namespace Comptime.Model;

/// <summary>Follows a relation between pieces of code to its end, without recursion.</summary>
static class TransitiveClosure
{
    /// <summary>Adds to a set all that its nodes lead to, however indirectly. Each node is asked once.</summary>
    /// <returns>The same set.</returns>
    public static HashSet<SyntaxNode> Grow(HashSet<SyntaxNode> nodes, Func<SyntaxNode, IEnumerable<SyntaxNode>> leadsTo)
    {
        var pending = new Stack<SyntaxNode>(nodes);
        while (pending.Count > 0)
        {
            var current = pending.Pop();
            foreach (var next in leadsTo(current))
            {
                if (nodes.Add(next))
                {
                    pending.Push(next);
                }
            }
        }

        return nodes;
    }
}
