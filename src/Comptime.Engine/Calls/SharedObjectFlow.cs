using Mono.Cecil;
using Mono.Cecil.Cil;
using Instruction = Mono.Cecil.Cil.Instruction;

namespace Comptime.Engine.Calls;

/// <summary>
/// One pass over a method for the <see cref="StaticStateFinder"/>. It knows the <see cref="Origins"/> of each value on
/// the stack, and reports those of what the method changes and returns.
/// </summary>
sealed class SharedObjectFlow(StaticStateFinder finder, MethodDefinition method)
{
    readonly Dictionary<Instruction, List<Origins>> stacksAtTargets = [];
    List<Origins> stack = [];

    public void Follow()
    {
        foreach (var instruction in method.Body.Instructions)
        {
            if (stacksAtTargets.TryGetValue(instruction, out var fromBranch))
            {
                stack = Merge(fromBranch, stack);
            }

            var result = Apply(instruction, Pop(StackEffects.CountOperands(instruction, stack.Count)));
            for (var count = StackEffects.CountResults(instruction); count > 0; count--)
            {
                stack.Add(result);
            }

            if (instruction.Operand is Instruction target)
            {
                stacksAtTargets[target] = Merge(stack, stacksAtTargets.GetValueOrDefault(target, []));
            }

            if (instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw)
            {
                stack.Clear();
            }
        }
    }

    /// <returns>The origins of the instruction's result.</returns>
    Origins Apply(Instruction instruction, Origins[] operands) =>
        instruction.OpCode.Code switch
        {
            Code.Ldarg or Code.Ldarga => LoadArgument((ParameterDefinition)instruction.Operand),
            Code.Ldloc or Code.Ldloca => LoadVariable((VariableDefinition)instruction.Operand),
            Code.Starg or Code.Stloc => Store(instruction.Operand, operands[0]),
            Code.Ret when operands is [var returned] => Store(method, KeepIfMutable(returned, method.ReturnType)),
            Code.Ldsfld or Code.Ldsflda or Code.Stsfld => ApplyToStaticField(instruction),
            Code.Ldfld or Code.Ldflda or Code.Stfld => ApplyToField(instruction, operands),
            Code.Call or Code.Callvirt or Code.Newobj => ApplyCall(instruction, operands),
            Code.Ldftn or Code.Ldvirtftn => ApplyCall(instruction, operands),

            // These give their first operand, a part of it, or an address in it.
            Code.Dup or Code.Castclass or Code.Isinst or Code.Box or Code.Unbox or Code.Unbox_Any => operands[0],
            Code.Ldelem_Ref or Code.Ldelem_Any or Code.Ldelema or Code.Ldind_Ref or Code.Ldobj => operands[0],
            Code.Conv_I or Code.Conv_U or Code.Add => operands[0],

            // These write to an array, or through an address.
            Code.Stelem_I or Code.Stelem_I1 or Code.Stelem_I2 or Code.Stelem_I4 => Change(operands[0]),
            Code.Stelem_I8 or Code.Stelem_R4 or Code.Stelem_R8 => Change(operands[0]),
            Code.Stind_I or Code.Stind_I1 or Code.Stind_I2 or Code.Stind_I4 => Change(operands[0]),
            Code.Stind_I8 or Code.Stind_R4 or Code.Stind_R8 => Change(operands[0]),
            Code.Stelem_Ref or Code.Stelem_Any or Code.Stind_Ref or Code.Stobj or Code.Initobj => Change(operands[0]),
            _ => Origins.None,
        };

    Origins LoadArgument(ParameterDefinition parameter)
    {
        var origins = Origins.Argument(parameter.Sequence) | finder.HeldBy(parameter);
        return KeepIfMutable(origins, parameter.ParameterType);
    }

    Origins LoadVariable(VariableDefinition variable)
    {
        var held = finder.HeldBy(variable) with { DeclaredType = variable.VariableType as TypeDefinition };
        return KeepIfMutable(held, variable.VariableType);
    }

    Origins Store(object place, Origins value)
    {
        finder.NoteHeld(place, value);
        return Origins.None;
    }

    Origins Change(Origins target)
    {
        finder.NoteChange(method, target);
        return Origins.None;
    }

    Origins ApplyToStaticField(Instruction instruction)
    {
        var reference = (FieldReference)instruction.Operand;
        var field = finder.OwnField(reference);
        if (field is not null && (IsScratch(field) || Initializes(field.DeclaringType)))
        {
            return Origins.None;
        }

        if (instruction.OpCode.Code == Code.Stsfld)
        {
            if (!method.IsStatic || !SetsOnFirstUse(instruction))
            {
                finder.NoteChange(method, Origins.StaticField);
            }

            return Origins.None;
        }

        if (field is null || finder.IsEmptyArray(field))
        {
            return Origins.None;
        }

        var givesAddress = instruction.OpCode.Code == Code.Ldsflda;
        var origins = Origins.StaticField with { DeclaredType = field.FieldType as TypeDefinition };
        return givesAddress ? origins : KeepIfMutable(origins, field.FieldType);
    }

    Origins ApplyToField(Instruction instruction, Origins[] operands)
    {
        var reference = (FieldReference)instruction.Operand;
        var field = finder.OwnField(reference);
        if (instruction.OpCode.Code == Code.Ldflda)
        {
            return operands[0];
        }

        if (instruction.OpCode.Code == Code.Ldfld)
        {
            var held = field is null ? Origins.None : finder.HeldBy(field);
            return KeepIfMutable(operands[0] | held, reference.FieldType);
        }

        if (!ObjectPools.IsPool(reference.FieldType) && !SetsOnFirstUse(instruction))
        {
            finder.NoteChange(method, operands[0]);
        }

        if (field is not null && operands[1].HasStaticField)
        {
            finder.NoteHeld(field, Origins.StaticField);
        }

        return Origins.None;
    }

    Origins ApplyCall(Instruction instruction, Origins[] operands)
    {
        var code = instruction.OpCode.Code;
        var callee = (MethodReference)instruction.Operand;
        var targets = finder.TargetsOf(callee, isVirtualCall: code is Code.Callvirt or Code.Ldvirtftn);
        if (code is Code.Ldftn or Code.Ldvirtftn)
        {
            finder.NoteAddressTaken(targets);
            return Origins.None;
        }

        Origins[] arguments = code == Code.Newobj ? [Origins.None, .. operands] : operands;
        if (targets.Count == 0)
        {
            return ApplyOutsideCall(instruction, callee, arguments);
        }

        var result = Origins.None;
        var instanceType = callee.HasThis ? arguments[0].DeclaredType : null;
        foreach (var target in targets.Where(target => StaticStateFinder.CanRunOn(instanceType, target)))
        {
            if (!Initializes(target.DeclaringType))
            {
                finder.NoteChange(method, finder.ChangedBy(target).AsSeenByCaller(arguments));
            }

            result |= finder.HeldBy(target).AsSeenByCaller(arguments);
        }

        return result;
    }

    Origins ApplyOutsideCall(Instruction instruction, MethodReference callee, Origins[] arguments)
    {
        if (callee.HasThis && !SharedObjectTypes.OnlyReadsInstance(callee))
        {
            finder.NoteChange(method, arguments[0]);
        }

        foreach (var parameter in callee.Parameters)
        {
            if (SharedObjectTypes.MayChangeArgument(callee, parameter))
            {
                finder.NoteChange(method, arguments[parameter.Sequence]);
            }
        }

        // The result is taken to be a part of the instance, or of what an extension method is called on.
        var source = arguments.FirstOrDefault();
        if (instruction.Previous is { OpCode.Code: Code.Ldloca } address && callee.Name == "TryGetValue")
        {
            finder.NoteHeld(address.Operand, source);
        }

        return SharedObjectTypes.MakesCopy(callee) ? Origins.None : KeepIfMutable(source, callee.ReturnType);
    }

    bool Initializes(TypeDefinition type) =>
        method is { IsConstructor: true, IsStatic: true } && method.DeclaringType == type;

    Origins KeepIfMutable(Origins origins, TypeReference type) =>
        !origins.IsEmpty && finder.CanCarryState(type) ? origins : Origins.None;

    // The compiler's own fields cache lambdas and hold constants. A thread's own builder is cleared before each use.
    static bool IsScratch(FieldDefinition field)
    {
        var isPerThread = field.CustomAttributes.Any(found => found.AttributeType.Name == "ThreadStaticAttribute");
        return CompilerNames.IsMadeUpType(field.DeclaringType.Name)
            || (isPerThread && field.FieldType.Name == "StringBuilder");
    }

    /// <summary>Whether a store fills an empty field, as <c>??=</c> does, with nothing that a caller gave.</summary>
    bool SetsOnFirstUse(Instruction store)
    {
        var field = (FieldReference)store.Operand;
        if (method.HasParameters || field.FieldType.IsValueType || store.Previous.OpCode.Code == Code.Ldnull)
        {
            return false;
        }

        return method.Body.Instructions.TakeWhile(instruction => instruction != store).Any(IsTestOfField);

        bool IsTestOfField(Instruction load)
        {
            if (load.OpCode.Code is not (Code.Ldsfld or Code.Ldfld) || load.Operand != field)
            {
                return false;
            }

            var next = load.Next.OpCode.Code == Code.Dup ? load.Next.Next : load.Next;
            return next.OpCode.Code == Code.Brtrue;
        }
    }

    // A handler starts with its exception on the stack, which this pass never pushes. So a value may be missing.
    Origins[] Pop(int count)
    {
        Origins[] operands = count == 0 ? [] : new Origins[count];
        for (var index = count - 1; index >= 0 && stack.Count > 0; index--)
        {
            operands[index] = stack[^1];
            stack.RemoveAt(stack.Count - 1);
        }

        return operands;
    }

    static List<Origins> Merge(List<Origins> first, List<Origins> second) =>
        [.. first.Select((origins, index) => origins | second.ElementAtOrDefault(index))];
}
