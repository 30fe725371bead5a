using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using Instruction = Mono.Cecil.Cil.Instruction;

namespace Comptime.Engine.Calls;

/// <summary>Edits the IL of a module's methods, so that the guard hears of each call that needs it.</summary>
/// <param name="module">The module that holds the methods.</param>
/// <param name="classify">Says what a call does, given the name of the assembly that it goes to.</param>
/// <param name="mode">What the guards do.</param>
sealed class MethodWeaver(ModuleDefinition module, Func<string, Callee, CallEffect> classify, GuardMode mode)
{
    readonly GuardMethods guard = new(module, mode);

    public void Weave(MethodDefinition method)
    {
        var calls = FindCallsToGuard(method);
        if (calls.Count == 0 || HashSeeds.AreSetBy(method))
        {
            return;
        }

        // A short branch might not reach across the code that is added.
        method.Body.SimplifyMacros();
        foreach (var call in calls)
        {
            AddGuard(call);
        }

        // The JIT goes by the size of a method's IL when it decides to inline it.
        method.Body.OptimizeMacros();
    }

    List<GuardedCall> FindCallsToGuard(MethodDefinition method)
    {
        var calls = new List<GuardedCall>();
        foreach (var instruction in method.Body.Instructions)
        {
            var effect = EffectOf(instruction);
            if (effect.NeedsGuard())
            {
                calls.Add(new GuardedCall(method, instruction, effect, CalleeNameOf(instruction)));
            }
        }

        return calls;
    }

    CallEffect EffectOf(Instruction instruction)
    {
        var callsNativeCode = instruction.Operand is MethodDefinition { IsPInvokeImpl: true };
        var callsAnyMember = ReflectionCalls.IsUnsafeAccessor(instruction.Operand);
        if (CallsUnknownPointer(instruction) || callsNativeCode || callsAnyMember)
        {
            return CallEffect.Unknown;
        }

        // A token only names a member.
        if (instruction.OpCode.Code == Code.Ldtoken || instruction.Operand is not (MethodReference or FieldReference))
        {
            return CallEffect.Pure;
        }

        var member = (MemberReference)instruction.Operand;
        if (member.DeclaringType is { IsArray: false, Scope: AssemblyNameReference otherAssembly })
        {
            return classify(otherAssembly.Name, Callee.Of(member));
        }

        return CallEffect.Pure;
    }

    // A pointer to managed code gets its guard where the address is taken.
    bool CallsUnknownPointer(Instruction instruction) =>
        instruction.Operand is CallSite signature
        && (mode == GuardMode.Enforce || signature.CallingConvention != MethodCallingConvention.Default);

    static string CalleeNameOf(Instruction instruction) =>
        instruction.Operand is MemberReference { DeclaringType: not null } member
            ? Callee.Of(member).ToString()
            : "a function pointer";

    void AddGuard(GuardedCall call)
    {
        var target = call.Instruction.Operand as MethodReference;
        if (call.Effect is CallEffect.Reflects or CallEffect.Invokes or CallEffect.Relays)
        {
            GuardReflection(call, target);
        }
        else if (mode == GuardMode.Record && !call.Effect.NeedsArguments())
        {
            CheckWithoutArguments(call, call.Effect);
        }
        else if (call.Effect == CallEffect.Clock)
        {
            call.Instruction.Operand = guard.ClockStandInFor(target!);
        }
        else if (call.Effect.IsOpaque())
        {
            CheckWithoutArguments(call, call.Effect);
        }
        else if (target is null || !CanCopyArguments(target))
        {
            var effect = call.Effect.NeedsArguments() ? CallEffect.Unknown : call.Effect;
            CheckWithoutArguments(call, effect);
        }
        else if (call.Instruction.OpCode.Code is Code.Ldftn or Code.Ldvirtftn)
        {
            RedirectDelegate(call, target);
        }
        else
        {
            CheckWithArguments(call, target);
        }
    }

    /// <summary>Shows the guard the arguments of reflection, among which is the member that it is about.</summary>
    void GuardReflection(GuardedCall call, MethodReference? target)
    {
        FilterListedTypes(call, target);
        var makesDelegate = call.Instruction.OpCode.Code is Code.Ldftn or Code.Ldvirtftn;
        if (target is GenericInstanceMethod { Name: "CreateInstance", HasParameters: false } creation)
        {
            var check = guard.CheckCreation(creation.GenericArguments[0]);
            call.InsertBefore([Instruction.Create(OpCodes.Call, check)]);
        }
        else if (makesDelegate && CanCopyArguments(target!))
        {
            RedirectDelegate(call, target!);
        }
        else if (!makesDelegate && target is { DeclaringType.IsValueType: false } && !HasGenericParameters(target))
        {
            CheckWithArguments(call, target);
        }
        else
        {
            CheckWithoutArguments(call, call.Effect);
        }
    }

    static bool HasGenericParameters(MethodReference target) =>
        target.Parameters.Any(parameter => parameter.ParameterType.ContainsGenericParameter);

    // The copies are locals of the types that the signature names. Those do not fit a type parameter of the callee, nor
    // the address that a struct's method gets.
    static bool CanCopyArguments(MethodReference target) =>
        !target.ContainsGenericParameter && !target.DeclaringType.IsValueType;

    /// <summary>If reflection lists types here, hides those that the engine added to the slice.</summary>
    void FilterListedTypes(GuardedCall call, MethodReference? target)
    {
        if (call.Effect != CallEffect.Reflects || call.Instruction.OpCode.FlowControl != FlowControl.Call)
        {
            return;
        }

        // Nothing may follow a tail call, which F# makes wherever it can.
        if (call.Instruction.Previous?.OpCode.Code == Code.Tail)
        {
            call.Instruction.Previous.OpCode = OpCodes.Nop;
        }

        if (target!.Name is "GetTypes" or "GetNestedTypes" or "get_DefinedTypes" or "get_DeclaredNestedTypes")
        {
            var filter = Instruction.Create(OpCodes.Call, guard.OwnTypes(target.ReturnType));
            call.Caller.Body.GetILProcessor().InsertAfter(call.Instruction, filter);
        }
    }

    void CheckWithoutArguments(GuardedCall call, CallEffect effect) =>
        call.InsertBefore(CheckCode(effect, call.CalleeName, arguments: []));

    /// <summary>Moves the arguments from the stack into locals, shows them to the guard, and puts them back.</summary>
    void CheckWithArguments(GuardedCall call, MethodReference target)
    {
        // An object under construction cannot be looked at yet, and a constrained call has an address for its instance.
        var isConstrained = call.Instruction.Previous?.OpCode.Code == Code.Constrained;
        var includesInstance = target.HasThis && target.Name != ".ctor" && !isConstrained;
        var locals = ArgumentTypes(target, includesInstance).ConvertAll(type => new VariableDefinition(type));
        foreach (var local in locals)
        {
            call.Caller.Body.Variables.Add(local);
        }

        var store = Enumerable.Reverse(locals).Select(local => Instruction.Create(OpCodes.Stloc, local));
        var check = CheckCode(call.Effect, call.CalleeName, locals);
        var reload = locals.Select(local => Instruction.Create(OpCodes.Ldloc, local));
        call.InsertBefore([.. store, .. check, .. reload]);
    }

    /// <summary>
    /// Has a delegate point at a static method that makes the guarded call. A delegate over an instance binds that as
    /// the first argument.
    /// </summary>
    void RedirectDelegate(GuardedCall load, MethodReference target)
    {
        var forwarder = AddForwarder(target);
        Weave(forwarder);

        // The instance is on the stack twice for ldvirtftn, which takes one. Ldftn takes none.
        var dropInstance = load.Instruction.OpCode.Code == Code.Ldvirtftn ? OpCodes.Pop : OpCodes.Nop;
        load.Instruction.OpCode = OpCodes.Ldftn;
        load.Instruction.Operand = forwarder;
        load.InsertBefore([Instruction.Create(dropInstance)]);
    }

    MethodDefinition AddForwarder(MethodReference target)
    {
        var moduleType = module.Types[0];
        var forwarder = new MethodDefinition(
            $"<Guarded>{moduleType.Methods.Count}",
            MethodAttributes.Assembly | MethodAttributes.Static,
            target.ReturnType
        );
        moduleType.Methods.Add(forwarder);

        var code = forwarder.Body.GetILProcessor();
        foreach (var type in ArgumentTypes(target, includesInstance: target.HasThis))
        {
            var parameter = new ParameterDefinition(type);
            forwarder.Parameters.Add(parameter);
            code.Emit(OpCodes.Ldarg, parameter);
        }

        code.Emit(target.HasThis ? OpCodes.Callvirt : OpCodes.Call, target);
        code.Emit(OpCodes.Ret);
        return forwarder;
    }

    /// <summary>The IL of <c>Guard.Check(effect, calleeName, [arguments])</c>.</summary>
    List<Instruction> CheckCode(CallEffect effect, string calleeName, List<VariableDefinition> arguments)
    {
        List<Instruction> code =
        [
            Instruction.Create(OpCodes.Ldc_I4, (int)effect),
            Instruction.Create(OpCodes.Ldstr, calleeName),
        ];
        if (arguments.Count == 0)
        {
            code.Add(Instruction.Create(OpCodes.Call, guard.CheckWithoutArguments));
            return code;
        }

        code.Add(Instruction.Create(OpCodes.Ldc_I4, arguments.Count));
        code.Add(Instruction.Create(OpCodes.Newarr, module.TypeSystem.Object));
        foreach (var (index, argument) in arguments.Index())
        {
            // Spans, pointers and references cannot be boxed. Their elements stay null.
            var isTypedTree = argument.VariableType.Namespace == "System.Linq.Expressions";
            var isTypedReference = argument.VariableType.MetadataType == MetadataType.TypedByReference;
            if (isTypedReference || (argument.VariableType is TypeSpecification && !isTypedTree))
            {
                continue;
            }

            code.Add(Instruction.Create(OpCodes.Dup));
            code.Add(Instruction.Create(OpCodes.Ldc_I4, index));
            code.Add(Instruction.Create(OpCodes.Ldloc, argument));
            code.Add(Instruction.Create(OpCodes.Box, argument.VariableType));
            code.Add(Instruction.Create(OpCodes.Stelem_Ref));
        }

        code.Add(Instruction.Create(OpCodes.Call, guard.Check));
        return code;
    }

    static List<TypeReference> ArgumentTypes(MethodReference target, bool includesInstance)
    {
        var types = new List<TypeReference>();
        if (includesInstance)
        {
            types.Add(target.DeclaringType);
        }

        types.AddRange(target.Parameters.Select(parameter => parameter.ParameterType));
        return types;
    }
}
