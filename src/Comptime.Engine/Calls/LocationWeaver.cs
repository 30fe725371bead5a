using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Comptime.Engine.Calls;

/// <summary>
/// Has the sandbox answer when code asks for an assembly's file. A woven library is loaded from memory, so .NET would
/// say that it has none.
/// </summary>
sealed class LocationWeaver(ModuleDefinition module)
{
    readonly GuardMethods guard = new(module);

    public void Weave(MethodDefinition method)
    {
        foreach (var instruction in method.Body.Instructions)
        {
            // A call that is not virtual comes from an override, which the stand-in would call again.
            var isPlainVirtualCall =
                instruction.OpCode.Code == Code.Callvirt && instruction.Previous?.OpCode.Code != Code.Constrained;
            if (isPlainVirtualCall && instruction.Operand is MethodReference target && GivesPath(target))
            {
                instruction.OpCode = OpCodes.Call;
                instruction.Operand = guard.LocationStandInFor(target);
            }
        }
    }

    static bool GivesPath(MethodReference target)
    {
        if (target.DeclaringType is not { Namespace: "System.Reflection", Scope: AssemblyNameReference })
        {
            return false;
        }

        return target.DeclaringType.Name switch
        {
            "Assembly" => target.Name is "get_Location" or "get_CodeBase" or "get_EscapedCodeBase",
            "AssemblyName" => target.Name is "get_CodeBase" or "get_EscapedCodeBase",
            "Module" => target.Name is "get_FullyQualifiedName" or "get_Name",
            _ => false,
        };
    }
}
