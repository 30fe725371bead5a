namespace Comptime.Engine.Evaluate;

/// <summary>Union-find over the numbers below a count. Each starts in a set of its own.</summary>
sealed class DisjointSets(int count)
{
    /// <summary>Each set is a tree, whose root is its own parent.</summary>
    readonly int[] parents = [.. Enumerable.Range(0, count)];

    /// <returns>A number that is the same for all the members of a set.</returns>
    public int Find(int member)
    {
        if (parents[member] != member)
        {
            // Pointing straight at the root keeps the next search short.
            parents[member] = Find(parents[member]);
        }

        return parents[member];
    }

    public void Join(int first, int second)
    {
        var firstRoot = Find(first);
        parents[firstRoot] = Find(second);
    }
}
