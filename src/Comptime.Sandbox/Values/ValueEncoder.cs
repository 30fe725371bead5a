using System.Runtime.InteropServices;

namespace Comptime.Sandbox.Values;

/// <summary>Writes nodes as the program of a <see cref="EncodedValue"/>: operands first, then the instruction that takes them.</summary>
sealed class ValueEncoder(BinaryWriter writer)
{
    static readonly ConstructionStep Keep = new() { Op = ValueOpCode.Keep, Type = typeof(object) };
    static readonly ConstructionStep Recall = new() { Op = ValueOpCode.Recall, Type = typeof(object) };

    readonly OrderedDictionary<ConstructionStep, int> forms = [];
    readonly Dictionary<ValueNode, int> kept = [];

    public static EncodedValue Encode(ValueNode root, bool isReadOnly)
    {
        using var program = new MemoryStream();
        using var writer = new BinaryWriter(program);
        var encoder = new ValueEncoder(writer);
        encoder.Write(root);
        return new([.. encoder.forms.Keys.Select(FormOf)], program.ToArray(), isReadOnly);
    }

    /// <summary>The memory of an array of primitives, of any rank.</summary>
    public static ReadOnlySpan<byte> BytesOf(Array array) =>
        MemoryMarshal.CreateReadOnlySpan(ref MemoryMarshal.GetArrayDataReference(array), Buffer.ByteLength(array));

    void Write(ValueNode node)
    {
        if (node.IsShared && kept.TryGetValue(node, out var number))
        {
            Start(Recall);
            writer.Write(number);
            return;
        }

        var isFlat = Array.TrueForAll(node.Step.Slots, RuntimeTypes.IsScalar);
        foreach (var operand in isFlat ? [] : node.Operands.OfType<ValueNode>())
        {
            Write(operand);
        }

        Start(node.Step);
        WriteScalars(node);
        Array.ForEach(node.Fills, Write);
        if (node.IsShared)
        {
            Start(Keep);
            kept.Add(node, kept.Count);
        }
    }

    void WriteScalars(ValueNode node)
    {
        foreach (var length in node.Step.Op == ValueOpCode.Array ? node.Lengths : [])
        {
            writer.Write(length);
        }

        if (
            node.Step is { Op: ValueOpCode.Array, Slots: [{ IsPrimitive: true } element] }
            && RuntimeTypes.IsScalar(element)
        )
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

    void Start(ConstructionStep step)
    {
        forms.TryAdd(step, forms.Count);
        writer.Write(forms[step]);
    }

    static InstructionForm FormOf(ConstructionStep step) =>
        new(
            step.Op,
            RuntimeTypes.NameOf(step.Type),
            step.Template,
            Array.ConvertAll(step.Slots, slot => new OperandSlot(RuntimeTypes.NameOf(slot), RuntimeTypes.CodeOf(slot))),
            Array.ConvertAll(step.Types, RuntimeTypes.NameOf),
            step.Within is null ? null : RuntimeTypes.NameOf(step.Within)
        );
}
