namespace Comptime.Protocol.Values;

/// <summary>One step of an <see cref="EncodedValue"/>'s program.</summary>
/// <param name="Form">What it does.</param>
/// <param name="Numbers">The lengths of an array, or the number to recall.</param>
/// <param name="Scalars">The operands that it holds. They are read only if they are enumerated.</param>
/// <param name="Pops">How many operands it takes off the stack.</param>
readonly record struct ValueInstruction(InstructionForm Form, int[] Numbers, IEnumerable<object?> Scalars, int Pops);

/// <summary>Reads the program of an <see cref="EncodedValue"/>.</summary>
static class InstructionReader
{
    const int MaxRank = 32;

    /// <exception cref="InvalidDataException">The program is damaged.</exception>
    public static IEnumerable<ValueInstruction> Of(EncodedValue value)
    {
        using var reader = new BinaryReader(new MemoryStream(value.Program));
        while (reader.BaseStream.Position < value.Program.Length)
        {
            var form = value.Forms.ElementAtOrDefault(reader.ReadInt32())
                ?? throw new InvalidDataException("An instruction has no form.");
            var numbers = ReadNumbers(reader, form);
            var repeats = form.Op == ValueOpCode.Array ? ElementCount(numbers, limit: value.Program.Length) : 1;
            var scalars = ReadScalars(value, reader.BaseStream.Position, form, repeats);
            SkipScalars(reader, form, repeats);
            yield return new(form, numbers, scalars, repeats * form.Slots.Count(slot => !slot.IsScalar));
        }
    }

    /// <summary>Whether a program can be read to its end, and leaves exactly one value.</summary>
    public static bool IsWellFormed(EncodedValue value)
    {
        try
        {
            return value.Program.Length <= EncodedValue.MaxBytes
                && Array.TrueForAll(value.Forms, IsWellFormed)
                && LeavesOneValue(value);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return false;
        }
    }

    static bool LeavesOneValue(EncodedValue value)
    {
        var stackDepth = 0;
        var keptCount = 0;
        foreach (var instruction in Of(value))
        {
            var op = instruction.Form.Op;
            stackDepth -= instruction.Pops;

            // These two work on the value that is on top, and push nothing.
            var usesTop = op is ValueOpCode.Fill or ValueOpCode.Keep;
            if (stackDepth < (usesTop ? 1 : 0) || (op == ValueOpCode.Recall && instruction.Numbers[0] >= keptCount))
            {
                return false;
            }

            if (op == ValueOpCode.Keep)
            {
                keptCount++;
            }

            if (!usesTop)
            {
                stackDepth++;
            }
        }

        return stackDepth == 1;
    }

    static bool IsWellFormed(InstructionForm form)
    {
        if (!Enum.IsDefined(form.Op) || form.Type is null || Array.Exists(form.Slots, slot => slot.Type is null))
        {
            return false;
        }

        return form.Op switch
        {
            ValueOpCode.Scalar => form.Slots is [{ IsScalar: true }],
            ValueOpCode.Array => form is { Slots.Length: 1, Type: { Rank: > 0, Arguments.Length: 1 } },
            ValueOpCode.Anonymous => form.Type.IsAnonymous && form.Type.Members.Length == form.Slots.Length,
            ValueOpCode.Make or ValueOpCode.Fill => true,
            _ => form.Slots.Length == 0,
        };
    }

    static int[] ReadNumbers(BinaryReader reader, InstructionForm form)
    {
        var count = form.Op switch
        {
            ValueOpCode.Array => Math.Clamp(form.Type.Rank, 1, MaxRank),
            ValueOpCode.Recall => 1,
            _ => 0,
        };
        var numbers = new int[count];
        for (var index = 0; index < count; index++)
        {
            numbers[index] = reader.ReadInt32();
            if (numbers[index] < 0)
            {
                throw new InvalidDataException("A number is negative.");
            }
        }

        return numbers;
    }

    static int ElementCount(int[] lengths, int limit)
    {
        // 'new int[1000, 0]' has no elements, so its other lengths may exceed the limit.
        if (lengths.Contains(0))
        {
            return 0;
        }

        var count = 1L;
        foreach (var length in lengths)
        {
            count *= length;
            if (count > limit)
            {
                throw new InvalidDataException("An array is too long.");
            }
        }

        return (int)count;
    }

    static void SkipScalars(BinaryReader reader, InstructionForm form, int repeats)
    {
        foreach (var slot in form.Slots)
        {
            if (slot.IsScalar)
            {
                ScalarEncoding.Skip(reader, slot.Code, repeats);
            }
        }

        if (reader.BaseStream.Position > reader.BaseStream.Length)
        {
            throw new EndOfStreamException();
        }
    }

    static IEnumerable<object?> ReadScalars(EncodedValue value, long start, InstructionForm form, int repeats)
    {
        using var reader = new BinaryReader(new MemoryStream(value.Program) { Position = start });
        foreach (var slot in form.Slots.Where(slot => slot.IsScalar))
        {
            for (var index = 0; index < repeats; index++)
            {
                yield return ScalarEncoding.Read(reader, slot.Code);
            }
        }
    }
}
