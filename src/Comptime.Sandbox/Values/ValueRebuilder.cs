namespace Comptime.Sandbox.Values;

/// <summary>Makes a value from its nodes in this process, just as the written code will in the program.</summary>
sealed class ValueRebuilder
{
    readonly Dictionary<ValueNode, object?> sharedValues = [];

    public static object? Rebuild(ValueNode root) => new ValueRebuilder().Make(root);

    object? Make(ValueNode node)
    {
        if (node.IsShared && sharedValues.TryGetValue(node, out var madeBefore))
        {
            return madeBefore;
        }

        var value = node.Step.Op switch
        {
            // The C# from a [ComptimeLiteral] method cannot run here, so it is taken to be right.
            ValueOpCode.Custom => node.Original,
            ValueOpCode.Array => MakeArray(node),
            _ => RunStep(node, target: null),
        };
        foreach (var fill in node.Fills)
        {
            RunStep(fill, target: value);
        }

        if (node.IsShared)
        {
            sharedValues[node] = value;
        }

        return value;
    }

    object? RunStep(ValueNode node, object? target)
    {
        var operands = Array.ConvertAll((object?[])node.Operands, MakeOperand);
        return node.Step.Run(target, operands);
    }

    object? MakeOperand(object? operand) => operand is ValueNode node ? Make(node) : operand;

    Array MakeArray(ValueNode node)
    {
        if (node.Step.IsArrayOfScalars)
        {
            return (Array)node.Operands.Clone();
        }

        var lengths = node.GetArrayLengths();
        var array = Array.CreateInstance(node.Step.Slots[0], lengths);
        var indices = new int[lengths.Length];
        foreach (ValueNode element in node.Operands)
        {
            array.SetValue(Make(element), indices);
            MoveToNextElement(indices, lengths);
        }

        return array;
    }

    // Elements come row by row: the last index moves first, and carries over into the one before it.
    static void MoveToNextElement(int[] indices, int[] lengths)
    {
        for (var dimension = lengths.Length - 1; dimension >= 0; dimension--)
        {
            indices[dimension]++;
            if (indices[dimension] < lengths[dimension])
            {
                return;
            }

            indices[dimension] = 0;
        }
    }
}
