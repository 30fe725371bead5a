namespace Comptime.Sandbox.Values;

/// <summary>A recipe whose parts have all been described. An operand is a scalar, where its slot is one, or else a node.</summary>
/// <param name="step">What is done.</param>
/// <param name="operands">What it is done with.</param>
/// <param name="fills">What is done to the value once it is made.</param>
/// <param name="original">The value that was described. For an array, that gives the lengths.</param>
sealed class ValueNode(ConstructionStep step, Array operands, ValueNode[] fills, object? original)
{
    public ConstructionStep Step => step;

    public Array Operands => operands;

    public ValueNode[] Fills => fills;

    public IEnumerable<int> Lengths =>
        original is Array array ? Enumerable.Range(0, array.Rank).Select(array.GetLength) : [];

    /// <summary>Whether more than one part of the result refers to this node.</summary>
    public bool IsShared { get; set; }

    /// <summary>Does here what the written code will do.</summary>
    public object? Rebuild(Dictionary<ValueNode, object?> shared, object? target = null)
    {
        if (IsShared && shared.TryGetValue(this, out var known))
        {
            return known;
        }

        var made = step.Op switch
        {
            ValueOpCode.Custom => original,
            ValueOpCode.Array when RuntimeTypes.IsScalar(step.Slots[0]) => operands.Clone(),
            ValueOpCode.Array => RebuildArray(shared),
            _ => step.Run(
                target,
                Array.ConvertAll((object?[])operands, operand =>
                    operand is ValueNode node ? node.Rebuild(shared) : operand
                )
            ),
        };
        foreach (var fill in fills)
        {
            fill.Rebuild(shared, made);
        }

        return IsShared ? shared[this] = made : made;
    }

    Array RebuildArray(Dictionary<ValueNode, object?> shared)
    {
        int[] lengths = [.. Lengths];
        var array = Array.CreateInstance(step.Slots[0], lengths);
        var position = new int[lengths.Length];
        foreach (ValueNode element in operands)
        {
            array.SetValue(element.Rebuild(shared), position);
            for (
                var dimension = lengths.Length - 1;
                dimension >= 0 && ++position[dimension] == lengths[dimension];
                dimension--
            )
            {
                position[dimension] = 0;
            }
        }

        return array;
    }
}
