using System.Runtime.InteropServices;

namespace Comptime.Sandbox.Values;

/// <summary>
/// Writes nodes as the program of an <see cref="EncodedValue"/>: operands first, then the instruction that takes them.
/// </summary>
sealed class ValueEncoder(BinaryWriter writer)
{
    static readonly ConstructionStep Keep = new() { Op = ValueOpCode.Keep, Type = typeof(object) };
    static readonly ConstructionStep Recall = new() { Op = ValueOpCode.Recall, Type = typeof(object) };

    /// <summary>The steps that are used, each with its index in <see cref="EncodedValue.Forms"/>.</summary>
    readonly OrderedDictionary<ConstructionStep, int> formIndices = [];

    /// <summary>The shared nodes that are written already, each with the number that recalls it.</summary>
    readonly Dictionary<ValueNode, int> recallNumbers = [];

    public static EncodedValue Encode(ValueNode root, bool isReadOnly)
    {
        using var program = new MemoryStream();
        using var writer = new BinaryWriter(program);
        var encoder = new ValueEncoder(writer);
        encoder.WriteNode(root);

        InstructionForm[] forms = [.. encoder.formIndices.Keys.Select(InstructionForms.Of)];
        return new EncodedValue(forms, program.ToArray(), isReadOnly);
    }

    /// <summary>The memory of an array of primitives, of any rank.</summary>
    public static ReadOnlySpan<byte> BytesOf(Array array) =>
        MemoryMarshal.CreateReadOnlySpan(ref MemoryMarshal.GetArrayDataReference(array), Buffer.ByteLength(array));

    void WriteNode(ValueNode node)
    {
        if (node.IsShared && recallNumbers.TryGetValue(node, out var recallNumber))
        {
            StartInstruction(Recall);
            writer.Write(recallNumber);
            return;
        }

        WriteStackOperands(node);
        WriteInstruction(node);
        foreach (var fill in node.Fills)
        {
            WriteNode(fill);
        }

        if (node.IsShared)
        {
            StartInstruction(Keep);
            recallNumbers.Add(node, recallNumbers.Count);
        }
    }

    /// <summary>Writes the operands that are no scalars, which the instruction will take off the stack.</summary>
    void WriteStackOperands(ValueNode node)
    {
        // Looking through a large array of numbers would box each of them.
        if (node.Step.HasOnlyScalarSlots)
        {
            return;
        }

        foreach (var operand in node.Operands.OfType<ValueNode>())
        {
            WriteNode(operand);
        }
    }

    void WriteInstruction(ValueNode node)
    {
        StartInstruction(node.Step);
        if (node.Step.Op == ValueOpCode.Array)
        {
            foreach (var length in node.GetArrayLengths())
            {
                writer.Write(length);
            }
        }

        WriteScalarOperands(node);
    }

    void WriteScalarOperands(ValueNode node)
    {
        if (node.Step.IsArrayOfPrimitives)
        {
            writer.Write(BytesOf(node.Operands));
            return;
        }

        foreach (var operand in node.Operands)
        {
            if (operand is not ValueNode)
            {
                ScalarEncoding.Write(writer, operand);
            }
        }
    }

    void StartInstruction(ConstructionStep step)
    {
        formIndices.TryAdd(step, formIndices.Count);
        writer.Write(formIndices[step]);
    }
}
