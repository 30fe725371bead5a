namespace Comptime.Sandbox.Values;

/// <summary>A recipe whose parts have all been described, down to the scalars.</summary>
sealed class ValueNode(ConstructionStep step, Array operands, ValueNode[] fills, object? original)
{
    /// <summary>What is done.</summary>
    public ConstructionStep Step => step;

    /// <summary>What it is done with: a scalar for each slot of a scalar type, and a node for each other.</summary>
    public Array Operands => operands;

    /// <summary>What is done to the value once it is made.</summary>
    public ValueNode[] Fills => fills;

    /// <summary>The value that was described, or null for a fill.</summary>
    public object? Original => original;

    /// <summary>Whether more than one part of the result refers to this node.</summary>
    public bool IsShared { get; set; }

    /// <summary>The length of each dimension, for a node that makes an array.</summary>
    public int[] GetArrayLengths()
    {
        var array = (Array)original!;
        return [.. Enumerable.Range(0, array.Rank).Select(array.GetLength)];
    }
}
