using Mono.Cecil;
using Mono.Cecil.Cil;
using Instruction = Mono.Cecil.Cil.Instruction;

namespace Comptime.Engine.Calls;

/// <summary>
/// Puts a call to the sandbox's guard before each call that is not pure. It works on IL, so that it sees the calls that the compiler
/// makes up, and serves the slice, scripts and libraries of exported macros alike.
/// </summary>
sealed class GuardWeaver
{
    readonly ModuleDefinition module;
    readonly Func<string, Callee, CallEffect> sort;
    readonly TypeReference guard;
    readonly MethodReference check;

    GuardWeaver(ModuleDefinition module, Func<string, Callee, CallEffect> sort)
    {
        (this.module, this.sort) = (module, sort);
        var sandbox = new AssemblyNameReference("Comptime.Sandbox", new(0, 0, 0, 0));
        module.AssemblyReferences.Add(sandbox);
        guard = new("Comptime.Sandbox", "Guard", module, sandbox);
        check = new("Check", module.TypeSystem.Void, guard)
        {
            Parameters =
            {
                new(module.TypeSystem.Int32),
                new(module.TypeSystem.String),
                new(new ArrayType(module.TypeSystem.Object)),
            },
        };
    }

    /// <param name="assembly">The assembly, with its PDB or without.</param>
    /// <param name="sort">Sorts a call, given the name of the assembly that it goes to.</param>
    /// <param name="references">The files in which to find enums, whose size the writer needs for constants and attributes.</param>
    public static AssemblyImage Weave(
        AssemblyImage assembly,
        Func<string, Callee, CallEffect> sort,
        IEnumerable<string> references
    )
    {
        var hasSymbols = assembly.Symbols.Length > 0;
        using var resolver = new Resolver(references);
        using var module = ModuleDefinition.ReadModule(
            new MemoryStream(assembly.Code),
            new()
            {
                AssemblyResolver = resolver,
                SymbolStream = hasSymbols ? new MemoryStream(assembly.Symbols) : null,
                SymbolReaderProvider = hasSymbols ? new PortablePdbReaderProvider() : null,
            }
        );
        var weaver = new GuardWeaver(module, sort);
        foreach (
            var method in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody).ToList()
        )
        {
            weaver.Weave(method);
        }

        using MemoryStream code = new(),
            symbols = new();
        module.Attributes |= ModuleAttributes.ILOnly;
        module.Write(
            code,
            new()
            {
                SymbolStream = hasSymbols ? symbols : null,
                SymbolWriterProvider = hasSymbols ? new PortablePdbWriterProvider() : null,
            }
        );
        return new(code.ToArray(), symbols.ToArray());
    }

    void Weave(MethodDefinition method)
    {
        var watched = method
            .Body.Instructions.Select(instruction => (Instruction: instruction, Watch: Sort(instruction)))
            .Where(call => call.Watch > CallEffect.Inspects)
            .ToList();
        if (watched.Count > 0)
        {
            Mono.Cecil.Rocks.MethodBodyRocks.SimplifyMacros(method.Body);
            watched.ForEach(call => Guard(method, call.Instruction, call.Watch));
        }
    }

    CallEffect Sort(Instruction instruction) =>
        instruction switch
        {
            { OpCode.Code: Code.Calli } or { Operand: MethodDefinition { IsPInvokeImpl: true } } => CallEffect.Unknown,
            { OpCode.Code: Code.Ldtoken } => CallEffect.Pure,
            { Operand: MethodReference or FieldReference }
                when instruction.Operand
                    is MemberReference
                    {
                        DeclaringType: { IsArray: false, Scope: AssemblyNameReference assembly }
                    } member => sort(assembly.Name, Callee.Of(member)),
            _ => CallEffect.Pure,
        };

    void Guard(MethodDefinition method, Instruction call, CallEffect effect)
    {
        var target = call.Operand as MethodReference;
        var name = call.Operand is MemberReference { DeclaringType: not null } member
            ? Callee.Of(member).ToString()
            : "a function pointer";
        if (
            effect == CallEffect.Reflects
            && call.OpCode.FlowControl == FlowControl.Call
            && target!.Name is "GetTypes" or "GetNestedTypes" or "get_DefinedTypes" or "get_DeclaredNestedTypes"
        )
        {
            var filter = new MethodReference("OwnTypes", target.ReturnType, guard)
            {
                Parameters = { new(target.ReturnType) },
            };
            method.Body.GetILProcessor().InsertAfter(call, Instruction.Create(OpCodes.Call, filter));
        }

        if (effect == CallEffect.Clock)
        {
            call.Operand = new MethodReference(name.Replace(".", ""), target!.ReturnType, guard);
        }
        else if (
            effect <= CallEffect.Invokes
            || target is null
            || target.ContainsGenericParameter
            || target.DeclaringType.IsValueType
        )
        {
            InsertBefore(
                method,
                call,
                Check(
                    effect <= CallEffect.Invokes || effect >= CallEffect.Random ? effect : CallEffect.Unknown,
                    name,
                    []
                )
            );
        }
        else if (call.OpCode.Code is Code.Ldftn or Code.Ldvirtftn)
        {
            Redirect(method, call, target);
        }
        else
        {
            // The object under construction cannot be looked at yet.
            var hasInstance =
                target.HasThis && target.Name != ".ctor" && call.Previous?.OpCode.Code != Code.Constrained;
            List<VariableDefinition> held =
            [
                .. Operands(target, hasInstance).Select(type => new VariableDefinition(type)),
            ];
            held.ForEach(method.Body.Variables.Add);
            InsertBefore(
                method,
                call,
                [
                    .. Enumerable.Reverse(held).Select(variable => Instruction.Create(OpCodes.Stloc, variable)),
                    .. Check(effect, name, held),
                    .. held.Select(variable => Instruction.Create(OpCodes.Ldloc, variable)),
                ]
            );
        }
    }

    // A delegate gets a static method that makes the call. Over an instance, it binds that as the first argument.
    void Redirect(MethodDefinition user, Instruction load, MethodReference target)
    {
        var host = module.Types[0];
        var forwarder = new MethodDefinition(
            $"<Guarded>{host.Methods.Count}",
            MethodAttributes.Assembly | MethodAttributes.Static,
            target.ReturnType
        );
        host.Methods.Add(forwarder);
        var code = forwarder.Body.GetILProcessor();
        foreach (var type in Operands(target, target.HasThis))
        {
            forwarder.Parameters.Add(new(type));
            code.Emit(OpCodes.Ldarg, forwarder.Parameters[^1]);
        }

        code.Emit(target.HasThis ? OpCodes.Callvirt : OpCodes.Call, target);
        code.Emit(OpCodes.Ret);
        Weave(forwarder);

        var isVirtual = load.OpCode.Code == Code.Ldvirtftn;
        (load.OpCode, load.Operand) = (OpCodes.Ldftn, forwarder);
        InsertBefore(user, load, [Instruction.Create(isVirtual ? OpCodes.Pop : OpCodes.Nop)]);
    }

    IEnumerable<Instruction> Check(CallEffect effect, string name, List<VariableDefinition> arguments) =>
        [
            Instruction.Create(OpCodes.Ldc_I4, (int)effect),
            Instruction.Create(OpCodes.Ldstr, name),
            Instruction.Create(OpCodes.Ldc_I4, arguments.Count),
            Instruction.Create(OpCodes.Newarr, module.TypeSystem.Object),
            .. arguments
                .Index()
                .Where(argument => argument.Item.VariableType is not TypeSpecification)
                .SelectMany(argument =>
                    new[]
                    {
                        Instruction.Create(OpCodes.Dup),
                        Instruction.Create(OpCodes.Ldc_I4, argument.Index),
                        Instruction.Create(OpCodes.Ldloc, argument.Item),
                        Instruction.Create(OpCodes.Box, argument.Item.VariableType),
                        Instruction.Create(OpCodes.Stelem_Ref),
                    }
                ),
            Instruction.Create(OpCodes.Call, check),
        ];

    static IEnumerable<TypeReference> Operands(MethodReference target, bool hasInstance) =>
        [
            .. hasInstance ? [target.DeclaringType] : Array.Empty<TypeReference>(),
            .. target.Parameters.Select(parameter => parameter.ParameterType),
        ];

    // Branches and handlers point at the first instruction of the call, so that one turns into a no-op, and a copy of it follows the new code.
    static void InsertBefore(MethodDefinition method, Instruction call, IEnumerable<Instruction> code)
    {
        var first = call;
        while (first.Previous?.OpCode.OpCodeType == OpCodeType.Prefix)
        {
            first = first.Previous;
        }

        var moved = Instruction.Create(OpCodes.Nop);
        (moved.OpCode, moved.Operand, first.OpCode, first.Operand) = (first.OpCode, first.Operand, OpCodes.Nop, null);
        var index = method.Body.Instructions.IndexOf(first);
        foreach (var instruction in code.Append(moved))
        {
            method.Body.Instructions.Insert(++index, instruction);
        }
    }

    sealed class Resolver(IEnumerable<string> files) : IAssemblyResolver
    {
        readonly Dictionary<string, AssemblyDefinition> read = [];

        public AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

        public AssemblyDefinition Resolve(AssemblyNameReference name) =>
            read.TryGetValue(name.Name, out var known)
                ? known
                : read[name.Name] = AssemblyDefinition.ReadAssembly(
                    files.FirstOrDefault(file => Path.GetFileNameWithoutExtension(file) == name.Name)
                        ?? throw new AssemblyResolutionException(name),
                    new() { AssemblyResolver = this }
                );

        public void Dispose() => read.Values.ToList().ForEach(assembly => assembly.Dispose());
    }
}

/// <summary>An assembly in memory, and its PDB or nothing.</summary>
sealed record AssemblyImage(byte[] Code, byte[] Symbols);
