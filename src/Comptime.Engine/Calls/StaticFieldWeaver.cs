using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using Instruction = Mono.Cecil.Cil.Instruction;

namespace Comptime.Engine.Calls;

/// <summary>
/// Makes a slice tell the sandbox what its static initializers store, and which static members of libraries it uses.
/// The sandbox cannot look for itself, since reading a field by reflection sets off its type's initializer.
/// </summary>
/// <param name="module">The slice, or a library.</param>
/// <param name="libraries">The names of the assemblies that it uses, other than the framework.</param>
sealed class StaticFieldWeaver(ModuleDefinition module, IReadOnlySet<string> libraries)
{
    /// <summary>Only the reads of the slice's fields are reported, so a library's need no number.</summary>
    const int NoNumber = -1;

    readonly GuardMethods guard = new(module);
    readonly Dictionary<FieldDefinition, int> fieldNumbers = [];

    public void Weave(MethodDefinition method)
    {
        if (method is { IsConstructor: true, IsStatic: true })
        {
            ReportStores(method, NumberOf);
        }

        ReportLoads(method);
    }

    /// <summary>Has a library's type report its objects, so that a result can name the field that one came from.</summary>
    public void WeaveInLibrary(MethodDefinition method)
    {
        var isVisible = method.DeclaringType.IsPublic || method.DeclaringType.IsNestedPublic;
        if (method is { IsConstructor: true, IsStatic: true } && isVisible)
        {
            ReportStores(method, _ => NoNumber);
        }
    }

    void ReportStores(MethodDefinition initializer, Func<FieldDefinition, int> numberOf)
    {
        var body = initializer.Body;
        body.SimplifyMacros();
        var inputsBefore = new VariableDefinition(module.TypeSystem.Int32);
        body.Variables.Add(inputsBefore);

        Instruction[] CountInputs() =>
            [Instruction.Create(OpCodes.Call, guard.CountInputs), Instruction.Create(OpCodes.Stloc, inputsBefore)];

        // In a static constructor, a variable can carry one input to several fields.
        var mayCarryInput = false;
        foreach (var instruction in body.Instructions.ToList())
        {
            if (instruction.OpCode.Code == Code.Stloc && !initializer.DeclaringType.IsBeforeFieldInit)
            {
                mayCarryInput = true;
            }

            if (instruction.OpCode.Code != Code.Stsfld || OwnFieldOf(instruction) is not { } field)
            {
                continue;
            }

            var code = StoreReport((FieldReference)instruction.Operand, field, numberOf(field), inputsBefore);
            if (!mayCarryInput)
            {
                code.AddRange(CountInputs());
            }

            Insert(body, body.Instructions.IndexOf(instruction) + 1, code);
        }

        Insert(body, position: 0, CountInputs());
    }

    /// <summary>The IL of <c>NoteStore(value, type, name, number, inputsBefore)</c>.</summary>
    List<Instruction> StoreReport(
        FieldReference reference,
        FieldDefinition field,
        int number,
        VariableDefinition inputsBefore
    )
    {
        List<Instruction> value = [Instruction.Create(OpCodes.Ldnull)];
        if (field.IsInitOnly && IsObject(field.FieldType))
        {
            value = [Instruction.Create(OpCodes.Ldsfld, reference), Instruction.Create(OpCodes.Box, field.FieldType)];
        }

        return
        [
            .. value,
            Instruction.Create(OpCodes.Ldtoken, reference.DeclaringType),
            Instruction.Create(OpCodes.Ldstr, field.Name),
            Instruction.Create(OpCodes.Ldc_I4, number),
            Instruction.Create(OpCodes.Ldloc, inputsBefore),
            Instruction.Create(OpCodes.Call, guard.NoteStore),
        ];
    }

    void ReportLoads(MethodDefinition method)
    {
        var body = method.Body;
        var reports = new List<(Instruction Load, Instruction[] Code)>();
        foreach (var instruction in body.Instructions)
        {
            if (LoadReport(instruction) is { } code)
            {
                reports.Add((instruction, code));
            }
        }

        if (reports.Count > 0)
        {
            // A short branch might not reach across the code that is added.
            body.SimplifyMacros();
        }

        foreach (var (load, code) in reports)
        {
            Insert(body, body.Instructions.IndexOf(load) + 1, code);
        }
    }

    Instruction[]? LoadReport(Instruction instruction)
    {
        if (instruction.OpCode.Code is Code.Ldsfld or Code.Ldsflda && OwnFieldOf(instruction) is { } field)
        {
            var number = Instruction.Create(OpCodes.Ldc_I4, NumberOf(field));
            return [number, Instruction.Create(OpCodes.Call, guard.NoteLoad)];
        }

        if (LibraryTypeThatGivesObject(instruction) is { } type)
        {
            return [Instruction.Create(OpCodes.Ldtoken, type), Instruction.Create(OpCodes.Call, guard.NoteLibraryType)];
        }

        return null;
    }

    TypeReference? LibraryTypeThatGivesObject(Instruction instruction)
    {
        var owner = (instruction.OpCode.Code, instruction.Operand) switch
        {
            (Code.Ldsfld, FieldReference field) when IsObject(field.FieldType) => field.DeclaringType,
            (Code.Call, MethodReference { HasThis: false } method) when IsObject(method.ReturnType) =>
                method.DeclaringType,
            _ => null,
        };
        var isInLibrary = owner?.Scope is AssemblyNameReference assembly && libraries.Contains(assembly.Name);
        return isInLibrary ? owner : null;
    }

    FieldDefinition? OwnFieldOf(Instruction instruction)
    {
        var field = (FieldReference)instruction.Operand;
        return field.DeclaringType.Scope == module ? field.Resolve() : null;
    }

    int NumberOf(FieldDefinition field)
    {
        fieldNumbers.TryAdd(field, fieldNumbers.Count);
        return fieldNumbers[field];
    }

    static bool IsObject(TypeReference type) =>
        !type.IsValueType
        && type.MetadataType
            is MetadataType.Class
                or MetadataType.Object
                or MetadataType.GenericInstance
                or MetadataType.Var;

    static void Insert(MethodBody body, int position, IEnumerable<Instruction> code)
    {
        foreach (var (offset, instruction) in code.Index())
        {
            body.Instructions.Insert(position + offset, instruction);
        }
    }
}
