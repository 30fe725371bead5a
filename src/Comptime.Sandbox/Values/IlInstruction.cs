using System.Reflection.Emit;

namespace Comptime.Sandbox.Values;

/// <summary>One instruction of a method's body.</summary>
/// <param name="Offset">Where it starts.</param>
/// <param name="OpCode">What it does.</param>
/// <param name="Operand">A token, the number of an argument or a local, or the offset that a branch goes to.</param>
readonly record struct IlInstruction(int Offset, OpCode OpCode, int Operand)
{
    const byte TwoBytePrefix = 0xFE;

    static readonly Dictionary<short, OpCode> OpCodesByValue = ListOpCodes();

    /// <summary>The name that all forms of the instruction share: <c>ldarg</c> for <c>ldarg.1</c>.</summary>
    public string Family => OpCode.Name!.Split('.')[0];

    public bool IsBranch => OpCode.OperandType is OperandType.InlineBrTarget or OperandType.ShortInlineBrTarget;

    /// <summary>How many values it takes off the stack, unless it is a call or a return.</summary>
    public int Pops => CountOf(OpCode.StackBehaviourPop);

    /// <summary>How many values it puts on the stack, unless it is a call.</summary>
    public int Pushes => CountOf(OpCode.StackBehaviourPush);

    public static IEnumerable<IlInstruction> ReadAll(byte[] body)
    {
        using var reader = new BinaryReader(new MemoryStream(body));
        while (reader.BaseStream.Position < body.Length)
        {
            var offset = (int)reader.BaseStream.Position;
            int value = reader.ReadByte();
            if (value == TwoBytePrefix)
            {
                value = (value << 8) | reader.ReadByte();
            }

            var opCode = OpCodesByValue[(short)value];
            yield return new IlInstruction(offset, opCode, ReadOperand(opCode, reader));
        }
    }

    static int ReadOperand(OpCode opCode, BinaryReader reader)
    {
        switch (opCode.OperandType)
        {
            case OperandType.InlineNone:
                // The shortest forms, such as ldarg.1, have their operand in their name.
                var lastLetter = opCode.Name![^1];
                return char.IsAsciiDigit(lastLetter) ? lastLetter - '0' : 0;
            case OperandType.ShortInlineI or OperandType.ShortInlineVar:
                return reader.ReadByte();
            case OperandType.InlineVar:
                return reader.ReadUInt16();
            case OperandType.ShortInlineBrTarget:
                return reader.ReadSByte() + (int)reader.BaseStream.Position;
            case OperandType.InlineBrTarget:
                return reader.ReadInt32() + (int)reader.BaseStream.Position;
            case OperandType.InlineI8 or OperandType.InlineR:
                reader.BaseStream.Position += sizeof(long);
                return 0;
            case OperandType.InlineSwitch:
                var targetCount = reader.ReadInt32();
                reader.BaseStream.Position += targetCount * sizeof(int);
                return 0;
            default:
                return reader.ReadInt32();
        }
    }

    // A behaviour is named for its values, as Popref_popi_pop1 is for three.
    static int CountOf(StackBehaviour behaviour)
    {
        if (behaviour is StackBehaviour.Pop0 or StackBehaviour.Push0)
        {
            return 0;
        }

        return behaviour.ToString().Split('_').Length;
    }

    static Dictionary<short, OpCode> ListOpCodes()
    {
        var opCodes = new Dictionary<short, OpCode>();
        foreach (var field in typeof(OpCodes).GetFields())
        {
            var opCode = (OpCode)field.GetValue(null)!;
            opCodes[opCode.Value] = opCode;
        }

        return opCodes;
    }
}
