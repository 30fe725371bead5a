using Mono.Cecil;
using Mono.Cecil.Cil;
using Instruction = Mono.Cecil.Cil.Instruction;

namespace Comptime.Engine.Calls;

/// <summary>
/// Makes each method of a slice tell the sandbox that it runs. So a result depends on the bodies that reflection did
/// run, and not on all that it could have.
/// </summary>
static class MemberRunWeaver
{
    /// <summary>Keeps the fields of one class well below the runtime's limit.</summary>
    const int FieldsPerClass = 10_000;

    public static void Weave(ModuleDefinition module, IEnumerable<MethodDefinition> methods)
    {
        var noteRun = new GuardMethods(module).NoteRun;
        foreach (var chunk in methods.Where(IsDeclaredByUser).Chunk(FieldsPerClass))
        {
            var notes = AddClass(module);
            foreach (var (index, method) in chunk.Index())
            {
                const FieldAttributes Shared = FieldAttributes.Assembly | FieldAttributes.Static;
                var lastJob = new FieldDefinition($"LastJob{index}", Shared, module.TypeSystem.Int32);
                notes.Fields.Add(lastJob);

                var code = method.Body.Instructions;
                code.Insert(0, Instruction.Create(OpCodes.Ldsflda, lastJob));
                code.Insert(1, Instruction.Create(OpCodes.Ldstr, method.DeclaringType.FullName.Replace('/', '+')));
                code.Insert(2, Instruction.Create(OpCodes.Ldstr, method.Name));
                code.Insert(3, Instruction.Create(OpCodes.Call, noteRun));
            }
        }
    }

    // The sandbox hides types of this name from reflection.
    static TypeDefinition AddClass(ModuleDefinition module)
    {
        const TypeAttributes Static = TypeAttributes.Abstract | TypeAttributes.Sealed;
        var type = new TypeDefinition("", $"__EntryNotes{module.Types.Count}", Static, module.TypeSystem.Object);
        module.Types.Add(type);
        return type;
    }

    // A lambda, local function or state machine counts as a part of the member around it.
    static bool IsDeclaredByUser(MethodDefinition method)
    {
        for (var type = method.DeclaringType; type is not null; type = type.DeclaringType)
        {
            var isFromEngine = type.Name == "__Slice" || type.Name.StartsWith("__Entry", StringComparison.Ordinal);
            if (isFromEngine || CompilerNames.IsMadeUpType(type.Name))
            {
                return false;
            }
        }

        // An unsafe accessor has no code of its own.
        return !method.Name.StartsWith('<') && method.Body.Instructions.Count > 0;
    }
}
