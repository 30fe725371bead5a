namespace Comptime.Sandbox.Values;

/// <summary>A recipe whose parts have all been described. An operand is a scalar, where its slot is one, or else a node.</summary>
/// <param name="maker">What is done.</param>
/// <param name="operands">What it is done with.</param>
/// <param name="fills">What is done to the value once it is made.</param>
/// <param name="original">The value that was described. For an array, that gives the lengths.</param>
sealed class Node(Maker maker, Array operands, Node[] fills, object? original)
{
    public Maker Maker => maker;

    public Array Operands => operands;

    public Node[] Fills => fills;

    public IEnumerable<int> Lengths => original is Array array ? Enumerable.Range(0, array.Rank).Select(array.GetLength) : [];

    /// <summary>Whether more than one part of the result refers to this node.</summary>
    public bool IsShared { get; set; }

    /// <summary>Does here what the written code will do.</summary>
    public object? Rebuild(Dictionary<Node, object?> shared, object? target = null)
    {
        if (IsShared && shared.TryGetValue(this, out var known))
        {
            return known;
        }

        var made = maker.Op switch
        {
            Op.Custom => original,
            Op.Array when Types.IsScalar(maker.Slots[0]) => operands.Clone(),
            Op.Array => RebuildArray(shared),
            _ => maker.Run(target, Array.ConvertAll((object?[])operands, operand => operand is Node node ? node.Rebuild(shared) : operand)),
        };
        foreach (var fill in fills)
        {
            fill.Rebuild(shared, made);
        }

        return IsShared ? shared[this] = made : made;
    }

    Array RebuildArray(Dictionary<Node, object?> shared)
    {
        int[] lengths = [.. Lengths];
        var array = Array.CreateInstance(maker.Slots[0], lengths);
        var position = new int[lengths.Length];
        foreach (Node element in operands)
        {
            array.SetValue(element.Rebuild(shared), position);
            for (var dimension = lengths.Length - 1; dimension >= 0 && ++position[dimension] == lengths[dimension]; dimension--)
            {
                position[dimension] = 0;
            }
        }

        return array;
    }
}
