using Mono.Cecil;
using Mono.Cecil.Cil;
using Instruction = Mono.Cecil.Cil.Instruction;

namespace Comptime.Engine.Calls;

/// <summary>An instruction that calls a method, takes its address for a delegate, or uses a field.</summary>
sealed record GuardedCall(MethodDefinition Caller, Instruction Instruction, CallEffect Effect, string CalleeName)
{
    // Branches and handlers point at the first instruction of the call, and must lead to the new code. So that
    // instruction turns into a no-op, and a copy of it follows the new code.
    public void InsertBefore(List<Instruction> code)
    {
        var first = Instruction;
        while (first.Previous?.OpCode.OpCodeType == OpCodeType.Prefix)
        {
            first = first.Previous;
        }

        var copy = Instruction.Create(OpCodes.Nop);
        copy.OpCode = first.OpCode;
        copy.Operand = first.Operand;
        first.OpCode = OpCodes.Nop;
        first.Operand = null;

        var body = Caller.Body.Instructions;
        var position = body.IndexOf(first);
        foreach (var instruction in code.Append(copy))
        {
            position++;
            body.Insert(position, instruction);
        }
    }
}
