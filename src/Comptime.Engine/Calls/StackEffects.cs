using Mono.Cecil;
using Mono.Cecil.Cil;
using Instruction = Mono.Cecil.Cil.Instruction;

namespace Comptime.Engine.Calls;

/// <summary>How many values an instruction takes from the stack, and how many it leaves there.</summary>
static class StackEffects
{
    public static int CountOperands(Instruction instruction, int stackDepth)
    {
        var opCode = instruction.OpCode;
        if (opCode.FlowControl == FlowControl.Call && instruction.Operand is IMethodSignature callee)
        {
            var instances = callee.HasThis && opCode.Code != Code.Newobj ? 1 : 0;
            var pointers = opCode.Code == Code.Calli ? 1 : 0;
            return callee.Parameters.Count + instances + pointers;
        }

        return opCode.StackBehaviourPop switch
        {
            StackBehaviour.Pop0 => 0,
            StackBehaviour.Pop1 or StackBehaviour.Popi or StackBehaviour.Popref => 1,
            StackBehaviour.PopAll or StackBehaviour.Varpop => stackDepth,
            StackBehaviour.Popi_popi_popi => 3,
            StackBehaviour.Popref_popi_popi or StackBehaviour.Popref_popi_popi8 => 3,
            StackBehaviour.Popref_popi_popr4 or StackBehaviour.Popref_popi_popr8 => 3,
            StackBehaviour.Popref_popi_popref => 3,
            _ => 2,
        };
    }

    public static int CountResults(Instruction instruction) =>
        instruction.OpCode.StackBehaviourPush switch
        {
            StackBehaviour.Push0 => 0,
            StackBehaviour.Push1_push1 => 2,
            StackBehaviour.Varpush when ReturnsNothing((IMethodSignature)instruction.Operand) => 0,
            _ => 1,
        };

    // The result of an 'init' accessor has a modifier around it.
    static bool ReturnsNothing(IMethodSignature callee) =>
        ((callee.ReturnType as IModifierType)?.ElementType ?? callee.ReturnType).MetadataType == MetadataType.Void;
}
