namespace Comptime.Protocol.Values;

/// <summary>One step of a <see cref="Value"/>'s program.</summary>
/// <param name="Form">What it does.</param>
/// <param name="Numbers">The lengths of an array, or the number to recall.</param>
/// <param name="Scalars">The operands that it holds. They are read as they are enumerated, and skipped if they are not.</param>
/// <param name="Pops">How many operands it takes off the stack.</param>
readonly record struct Instruction(Form Form, int[] Numbers, IEnumerable<object?> Scalars, int Pops);

/// <summary>Reads the program of a <see cref="Value"/>.</summary>
static class Instructions
{
    /// <exception cref="InvalidDataException">The program is damaged.</exception>
    public static IEnumerable<Instruction> Of(Value value)
    {
        using var reader = new BinaryReader(new MemoryStream(value.Program));
        while (reader.BaseStream.Position < value.Program.Length)
        {
            var form = value.Forms.ElementAtOrDefault(reader.ReadInt32()) ?? throw new InvalidDataException("An instruction has no form.");
            var numbers = new int[
                form.Op == Op.Array ? Math.Clamp(form.Type.Rank, 1, 32)
                : form.Op == Op.Recall ? 1
                : 0
            ];
            var count = 1L;
            for (var index = 0; index < numbers.Length; index++)
            {
                numbers[index] = reader.ReadInt32();
                count *= form.Op == Op.Array ? numbers[index] : 1;
                count = numbers[index] >= 0 && count <= value.Program.Length ? count : throw new InvalidDataException("An array is too long.");
            }

            var start = reader.BaseStream.Position;
            Skip(reader, form, (int)count);
            yield return new(form, numbers, Read(value, start, form, (int)count), (int)count * form.Slots.Count(slot => !slot.IsScalar));
        }
    }

    /// <summary>Whether a program can be read to its end, and leaves exactly one value.</summary>
    public static bool AreWellFormed(Value value)
    {
        try
        {
            var (depth, kept) = (0, 0);
            return value.Program.Length <= Value.MaxBytes
                && Array.TrueForAll(value.Forms, IsWellFormed)
                && Of(value)
                    .All(instruction =>
                    {
                        var (op, left) = (instruction.Form.Op, depth - instruction.Pops);
                        depth = op is Op.Fill or Op.Keep ? left : left + 1;
                        kept += op == Op.Keep ? 1 : 0;
                        return left >= 0 && depth > 0 && (op != Op.Recall || instruction.Numbers[0] < kept);
                    })
                && depth == 1;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return false;
        }
    }

    static bool IsWellFormed(Form form) =>
        Enum.IsDefined(form.Op)
        && form.Type is not null
        && Array.TrueForAll(form.Slots, slot => slot.Type is not null)
        && form.Op switch
        {
            Op.Scalar => form.Slots is [{ IsScalar: true }],
            Op.Array => form is { Slots.Length: 1, Type: { Rank: > 0, Arguments.Length: 1 } },
            Op.Anonymous => form.Type.IsAnonymous && form.Type.Members.Length == form.Slots.Length,
            Op.Make or Op.Fill => true,
            _ => form.Slots.Length == 0,
        };

    static void Skip(BinaryReader reader, Form form, int count)
    {
        foreach (var slot in form.Slots)
        {
            var size = slot.Code == TypeCode.Decimal ? sizeof(decimal) : Values.Scalars.Size(slot.Code);
            reader.BaseStream.Position += (long)size * count;
            for (var index = 0; slot.IsScalar && size == 0 && index < count; index++)
            {
                var length =
                    slot.Code != TypeCode.String ? throw new InvalidDataException("A slot is no scalar.")
                    : reader.ReadByte() == 0 ? 0
                    : Wire.ReadLength(reader);
                reader.BaseStream.Position += length;
            }
        }

        if (reader.BaseStream.Position > reader.BaseStream.Length)
        {
            throw new EndOfStreamException();
        }
    }

    static IEnumerable<object?> Read(Value value, long start, Form form, int count)
    {
        using var reader = new BinaryReader(new MemoryStream(value.Program) { Position = start });
        foreach (var slot in form.Slots.Where(slot => slot.IsScalar).SelectMany(slot => Enumerable.Repeat(slot, count)))
        {
            yield return Values.Scalars.Read(reader, slot.Code);
        }
    }
}
