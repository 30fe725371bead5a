using System.Runtime.InteropServices;

namespace Comptime.Sandbox.Values;

/// <summary>Writes nodes as the program of a <see cref="Value"/>: operands first, then the instruction that takes them.</summary>
sealed class Encoder(BinaryWriter writer)
{
    static readonly Maker Keep = new() { Op = Op.Keep, Type = typeof(object) };
    static readonly Maker Recall = new() { Op = Op.Recall, Type = typeof(object) };

    readonly OrderedDictionary<Maker, int> forms = [];
    readonly Dictionary<Node, int> kept = [];

    public static Value Encode(Node root, bool isReadOnly)
    {
        using var program = new MemoryStream();
        using var writer = new BinaryWriter(program);
        var encoder = new Encoder(writer);
        encoder.Write(root);
        return new([.. encoder.forms.Keys.Select(FormOf)], program.ToArray(), isReadOnly);
    }

    /// <summary>The memory of an array of primitives, of any rank.</summary>
    public static ReadOnlySpan<byte> BytesOf(Array array) =>
        MemoryMarshal.CreateReadOnlySpan(ref MemoryMarshal.GetArrayDataReference(array), Buffer.ByteLength(array));

    void Write(Node node)
    {
        if (node.IsShared && kept.TryGetValue(node, out var number))
        {
            Start(Recall);
            writer.Write(number);
            return;
        }

        var isFlat = Array.TrueForAll(node.Maker.Slots, Types.IsScalar);
        foreach (var operand in isFlat ? [] : node.Operands.OfType<Node>())
        {
            Write(operand);
        }

        Start(node.Maker);
        WriteScalars(node);
        Array.ForEach(node.Fills, Write);
        if (node.IsShared)
        {
            Start(Keep);
            kept.Add(node, kept.Count);
        }
    }

    void WriteScalars(Node node)
    {
        foreach (var length in node.Maker.Op == Op.Array ? node.Lengths : [])
        {
            writer.Write(length);
        }

        if (node.Maker is { Op: Op.Array, Slots: [{ IsPrimitive: true } element] } && Types.IsScalar(element))
        {
            writer.Write(BytesOf(node.Operands));
            return;
        }

        foreach (var operand in node.Operands)
        {
            if (operand is not Node)
            {
                Scalars.Write(writer, operand);
            }
        }
    }

    void Start(Maker maker)
    {
        forms.TryAdd(maker, forms.Count);
        writer.Write(forms[maker]);
    }

    static Form FormOf(Maker maker) =>
        new(
            maker.Op,
            Types.NameOf(maker.Type),
            maker.Template,
            Array.ConvertAll(maker.Slots, slot => new Slot(Types.NameOf(slot), Types.CodeOf(slot))),
            Array.ConvertAll(maker.Types, Types.NameOf),
            maker.Within is null ? null : Types.NameOf(maker.Within)
        );
}
