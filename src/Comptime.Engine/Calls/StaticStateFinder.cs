using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using Instruction = Mono.Cecil.Cil.Instruction;

namespace Comptime.Engine.Calls;

/// <summary>
/// Finds out whether a library's static state changes after it is initialized. For each method, it learns which
/// arguments and static objects that changes and returns. It goes over them all until it learns nothing more.
/// </summary>
sealed class StaticStateFinder
{
    readonly ModuleDefinition module;
    readonly List<MethodDefinition> methods;
    readonly ILookup<(string Name, int Parameters), MethodDefinition> virtualMethods;
    readonly HashSet<MethodDefinition> methodsWithAddress = [];
    readonly HashSet<FieldDefinition> emptyArrays = [];
    readonly Dictionary<MethodDefinition, Origins> changedByMethod = [];
    readonly Dictionary<TypeReference, bool> carriesStateByType = [];
    readonly Dictionary<(MethodReference Method, bool IsVirtual), List<MethodDefinition>> targetsByCall = [];

    /// <summary>What each parameter, variable and field may hold, and what each method may return.</summary>
    readonly Dictionary<object, Origins> heldByPlace = [];
    bool hasLearned;

    StaticStateFinder(ModuleDefinition module)
    {
        this.module = module;
        methods =
        [
            .. module
                .GetTypes()
                .Where(type => !ObjectPools.IsPool(type))
                .SelectMany(type => type.Methods)
                .Where(method => method.HasBody),
        ];
        virtualMethods = methods.Where(method => method.IsVirtual).ToLookup(SlotOf);
        foreach (var method in methods)
        {
            method.Body.SimplifyMacros();
            foreach (var store in method.Body.Instructions.Where(StoresEmptyArray))
            {
                if (OwnField((FieldReference)store.Operand) is { IsInitOnly: true } field)
                {
                    emptyArrays.Add(field);
                }
            }
        }
    }

    public static StaticStateUse Find(string path)
    {
        try
        {
            using var module = ModuleDefinition.ReadModule(new MemoryStream(File.ReadAllBytes(path)));
            return new StaticStateFinder(module).Find();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Cecil has no one type of exception for code that it does not understand.
            return new StaticStateUse(ChangedBy: "code that cannot be read", OpenMembers: []);
        }
    }

    /// <summary>Whether a method can run for an object of a declared type, which may be unknown.</summary>
    public static bool CanRunOn(TypeDefinition? type, MethodDefinition method) =>
        type is null || MayInherit(type, method.DeclaringType) || MayInherit(method.DeclaringType, type);

    /// <summary>Whether a field holds the empty array that collections start with. It never changes.</summary>
    public bool IsEmptyArray(FieldDefinition field) => emptyArrays.Contains(field);

    public Origins HeldBy(object place) => heldByPlace.GetValueOrDefault(place);

    public Origins ChangedBy(MethodDefinition method) => changedByMethod.GetValueOrDefault(method);

    public void NoteHeld(object place, Origins origins) => Add(heldByPlace, place, origins);

    public void NoteChange(MethodDefinition method, Origins origins) => Add(changedByMethod, method, origins);

    public void NoteAddressTaken(List<MethodDefinition> targets) => methodsWithAddress.UnionWith(targets);

    public bool CanCarryState(TypeReference type)
    {
        if (!carriesStateByType.TryGetValue(type, out var canCarry))
        {
            canCarry = SharedObjectTypes.CanCarryState(type);
            carriesStateByType[type] = canCarry;
        }

        return canCarry;
    }

    /// <returns>The field, or null if another assembly declares it.</returns>
    public FieldDefinition? OwnField(FieldReference field) => IsOwn(field) ? field.Resolve() : null;

    /// <summary>The library's own methods that a call may lead to.</summary>
    public List<MethodDefinition> TargetsOf(MethodReference method, bool isVirtualCall)
    {
        if (targetsByCall.TryGetValue((method, isVirtualCall), out var known))
        {
            return known;
        }

        var own = IsOwn(method) ? method.Resolve() : null;
        var targets = own is { HasBody: true } ? new List<MethodDefinition> { own } : [];
        if (isVirtualCall && own is { IsVirtual: true })
        {
            targets.AddRange(
                virtualMethods[SlotOf(own)].Where(other => MayInherit(other.DeclaringType, own.DeclaringType))
            );
        }

        targetsByCall[(method, isVirtualCall)] = targets;
        return targets;
    }

    StaticStateUse Find()
    {
        List<MethodDefinition> changingMethods;
        do
        {
            hasLearned = false;
            foreach (var method in methods)
            {
                new SharedObjectFlow(this, method).Follow();
            }

            changingMethods = methods.FindAll(method => ChangedBy(method).HasStaticField);
            if (changingMethods.Find(method => !RunsOnlyByName(method)) is { } changing)
            {
                return new StaticStateUse($"{changing.DeclaringType.Name}.{changing.Name}", OpenMembers: []);
            }
        } while (hasLearned);

        var openFields = module.GetTypes().SelectMany(type => type.Fields).Where(IsOpen).Select(field => field.Name);
        var openMethods = methods.Where(HandsOutSharedObject).Concat(changingMethods).Select(NameInSource);
        return new StaticStateUse(ChangedBy: "", [.. openFields.Concat(openMethods).Distinct()]);
    }

    void Add<TKey>(Dictionary<TKey, Origins> known, TKey key, Origins origins)
        where TKey : notnull
    {
        if (origins.IsEmpty)
        {
            return;
        }

        var before = known.GetValueOrDefault(key);
        known[key] = before | origins;
        hasLearned |= known[key] != before;
    }

    /// <summary>Whether a method runs only where other code names it, as a static setter does.</summary>
    bool RunsOnlyByName(MethodDefinition method) =>
        method.IsStatic
        && (!method.IsSpecialName || method.SemanticsAttributes != MethodSemanticsAttributes.None)
        && !methodsWithAddress.Contains(method);

    bool IsOpen(FieldDefinition field)
    {
        if (field.IsPrivate || field.IsLiteral)
        {
            return false;
        }

        if (!field.IsStatic)
        {
            return HeldBy(field).HasStaticField;
        }

        return !field.IsInitOnly || CanCarryState(field.FieldType);
    }

    bool HandsOutSharedObject(MethodDefinition method) => !method.IsPrivate && HeldBy(method).HasStaticField;

    bool IsOwn(MemberReference member) =>
        member.DeclaringType is { IsArray: false } owner && owner.GetElementType().Scope == module;

    static bool StoresEmptyArray(Instruction instruction) =>
        instruction.OpCode.Code == Code.Stsfld
        && instruction.Previous
            is { OpCode.Code: Code.Newarr, Previous: { OpCode.Code: Code.Ldc_I4, Operand: 0 } }
                or { Operand: MethodReference { Name: "Empty", DeclaringType.FullName: "System.Array" } };

    static bool MayInherit(TypeDefinition? type, TypeDefinition ancestor)
    {
        if (ancestor.IsInterface)
        {
            return true;
        }

        while (type is not null && type != ancestor)
        {
            type = type.BaseType?.GetElementType() as TypeDefinition;
        }

        return type is not null;
    }

    // An explicit implementation has its interface in front of its name.
    static (string Name, int Parameters) SlotOf(MethodDefinition method) =>
        (method.Name[(method.Name.LastIndexOf('.') + 1)..], method.Parameters.Count);

    static string NameInSource(MethodDefinition method) =>
        method.IsSpecialName ? method.Name[(method.Name.IndexOf('_') + 1)..] : method.Name;
}
