namespace Comptime.Protocol.Values;

/// <summary>One step of a <see cref="EncodedValue"/>'s program.</summary>
/// <param name="Form">What it does.</param>
/// <param name="Numbers">The lengths of an array, or the number to recall.</param>
/// <param name="Scalars">The operands that it holds. They are read as they are enumerated, and skipped if they are not.</param>
/// <param name="Pops">How many operands it takes off the stack.</param>
readonly record struct ValueInstruction(InstructionForm Form, int[] Numbers, IEnumerable<object?> Scalars, int Pops);

/// <summary>Reads the program of a <see cref="EncodedValue"/>.</summary>
static class InstructionReader
{
    /// <exception cref="InvalidDataException">The program is damaged.</exception>
    public static IEnumerable<ValueInstruction> Of(EncodedValue value)
    {
        using var reader = new BinaryReader(new MemoryStream(value.Program));
        while (reader.BaseStream.Position < value.Program.Length)
        {
            var form = value.Forms.ElementAtOrDefault(reader.ReadInt32())
                ?? throw new InvalidDataException("An instruction has no form.");
            var numbers = new int[
                form.Op == ValueOpCode.Array ? Math.Clamp(form.Type.Rank, 1, 32)
                : form.Op == ValueOpCode.Recall ? 1
                : 0
            ];
            var count = 1L;
            for (var index = 0; index < numbers.Length; index++)
            {
                numbers[index] = reader.ReadInt32();
                count *= form.Op == ValueOpCode.Array ? numbers[index] : 1;
                count =
                    numbers[index] >= 0 && count <= value.Program.Length
                        ? count
                        : throw new InvalidDataException("An array is too long.");
            }

            var start = reader.BaseStream.Position;
            Skip(reader, form, (int)count);
            yield return new(
                form,
                numbers,
                Read(value, start, form, (int)count),
                (int)count * form.Slots.Count(slot => !slot.IsScalar)
            );
        }
    }

    /// <summary>Whether a program can be read to its end, and leaves exactly one value.</summary>
    public static bool AreWellFormed(EncodedValue value)
    {
        try
        {
            var (depth, kept) = (0, 0);
            return value.Program.Length <= EncodedValue.MaxBytes
                && Array.TrueForAll(value.Forms, IsWellFormed)
                && Of(value)
                    .All(instruction =>
                    {
                        var (op, left) = (instruction.Form.Op, depth - instruction.Pops);
                        depth = op is ValueOpCode.Fill or ValueOpCode.Keep ? left : left + 1;
                        kept += op == ValueOpCode.Keep ? 1 : 0;
                        return left >= 0 && depth > 0 && (op != ValueOpCode.Recall || instruction.Numbers[0] < kept);
                    })
                && depth == 1;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return false;
        }
    }

    static bool IsWellFormed(InstructionForm form) =>
        Enum.IsDefined(form.Op)
        && form.Type is not null
        && Array.TrueForAll(form.Slots, slot => slot.Type is not null)
        && form.Op switch
        {
            ValueOpCode.Scalar => form.Slots is [{ IsScalar: true }],
            ValueOpCode.Array => form is { Slots.Length: 1, Type: { Rank: > 0, Arguments.Length: 1 } },
            ValueOpCode.Anonymous => form.Type.IsAnonymous && form.Type.Members.Length == form.Slots.Length,
            ValueOpCode.Make or ValueOpCode.Fill => true,
            _ => form.Slots.Length == 0,
        };

    static void Skip(BinaryReader reader, InstructionForm form, int count)
    {
        foreach (var slot in form.Slots)
        {
            var size = slot.Code == TypeCode.Decimal ? sizeof(decimal) : Values.ScalarEncoding.Size(slot.Code);
            reader.BaseStream.Position += (long)size * count;
            for (var index = 0; slot.IsScalar && size == 0 && index < count; index++)
            {
                var length =
                    slot.Code != TypeCode.String ? throw new InvalidDataException("A slot is no scalar.")
                    : reader.ReadByte() == 0 ? 0
                    : WireFormat.ReadLength(reader);
                reader.BaseStream.Position += length;
            }
        }

        if (reader.BaseStream.Position > reader.BaseStream.Length)
        {
            throw new EndOfStreamException();
        }
    }

    static IEnumerable<object?> Read(EncodedValue value, long start, InstructionForm form, int count)
    {
        using var reader = new BinaryReader(new MemoryStream(value.Program) { Position = start });
        foreach (var slot in form.Slots.Where(slot => slot.IsScalar).SelectMany(slot => Enumerable.Repeat(slot, count)))
        {
            yield return Values.ScalarEncoding.Read(reader, slot.Code);
        }
    }
}
