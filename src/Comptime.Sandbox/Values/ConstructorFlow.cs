using System.Reflection;
using System.Reflection.Emit;

namespace Comptime.Sandbox.Values;

/// <summary>
/// Finds the fields that each parameter of a constructor ends up in, by reading the constructor and what it calls on
/// the new object: other constructors, setters and methods. It reads each body once from top to bottom, so the answer
/// is only a guess, which <see cref="RebuildCheck"/> tests.
/// </summary>
sealed class ConstructorFlow
{
    /// <summary>Bounds the work on methods that call each other.</summary>
    const int MaxMethodsRead = 64;

    readonly List<(FieldInfo Field, Origin Value)> stores = [];
    int methodsRead;

    ConstructorFlow(ConstructorInfo constructor)
    {
        var parameters = constructor.GetParameters().Select(parameter => new Origin(BitOf(parameter)));
        Read(constructor, [new Origin { IsNewObject = true }, .. parameters]);
    }

    /// <returns>Null if there are no parameters, or if the code names a library that is not there.</returns>
    public static ConstructorFlow? TryRead(ConstructorInfo constructor)
    {
        try
        {
            return constructor.GetParameters().Length == 0 ? null : new ConstructorFlow(constructor);
        }
        catch (Exception error) when (RebuildCheck.IsFailureOfGuess(error))
        {
            return null;
        }
    }

    /// <summary>The fields that a parameter reaches. Those that hold it unchanged come first.</summary>
    public IEnumerable<FieldInfo> FieldsReachedBy(ParameterInfo parameter) =>
        stores
            .Where(store => (store.Value.Parameters & BitOf(parameter)) != 0)
            .OrderBy(store => store.Value.IsComputed)
            .ThenBy(store => UInt128.PopCount(store.Value.Parameters))
            .Select(store => store.Field);

    /// <summary>Whether some field holds a parameter unchanged.</summary>
    public bool Stores(ParameterInfo parameter) =>
        stores.Exists(store => store.Value.Parameters == BitOf(parameter) && !store.Value.IsComputed);

    static UInt128 BitOf(ParameterInfo parameter) => UInt128.One << parameter.Position;

    /// <returns>The origin of what the method returns.</returns>
    Origin Read(MethodBase method, Origin[] arguments)
    {
        methodsRead++;
        var frame = new Frame(method, arguments);
        foreach (var instruction in IlInstruction.ReadAll(method.GetMethodBody()?.GetILAsByteArray() ?? []))
        {
            frame.JoinBranchesTo(instruction.Offset);
            Apply(instruction, frame);
            if (instruction.IsBranch)
            {
                frame.NoteBranchTo(instruction.Operand);
            }

            if (instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw)
            {
                frame.Stack.Clear();
            }
        }

        return frame.Result;
    }

    void Apply(IlInstruction instruction, Frame frame)
    {
        var operand = instruction.Operand;
        switch (instruction.Family)
        {
            case "ldarg" or "ldarga":
                frame.Stack.Add(frame.Arguments[operand]);
                break;
            case "starg":
                frame.Arguments[operand] = frame.Arguments[operand].Or(frame.Pop());
                break;
            case "ldloc" or "ldloca":
                frame.Stack.Add(frame.Locals.GetValueOrDefault(operand));
                break;
            case "stloc":
                frame.Locals[operand] = frame.Pop();
                break;
            case "dup":
                var top = frame.Pop();
                frame.Stack.AddRange(top, top);
                break;
            case "ldfld" or "ldflda":
                frame.Stack.Add(Load(frame.Pop(), (FieldInfo)frame.Resolve(operand)));
                break;
            case "stfld":
                var value = frame.Pop();
                Store(frame.Pop(), (FieldInfo)frame.Resolve(operand), value);
                break;
            case "call" or "callvirt" or "newobj":
                Call((MethodBase)frame.Resolve(operand), instruction.OpCode == OpCodes.Newobj, frame);
                break;
            case "ret":
                frame.Result = frame.Result.Or(frame.Pop());
                break;
            default:
                frame.Stack.AddRange(Enumerable.Repeat(Combine(frame.Pop(instruction.Pops)), instruction.Pushes));
                break;
        }
    }

    Origin Load(Origin owner, FieldInfo field)
    {
        if (!owner.IsNewObject)
        {
            return owner with { IsComputed = true };
        }

        var stored = stores.FindLast(store => store.Field.HasSameMetadataDefinitionAs(field)).Value;
        return stored with { Field = field, IsComputed = true };
    }

    void Store(Origin owner, FieldInfo field, Origin value)
    {
        if (owner.IsNewObject)
        {
            stores.Add((field, value));
            return;
        }

        NoteChangeOfFields([owner, value]);
    }

    void Call(MethodBase callee, bool makesObject, Frame frame)
    {
        var hasReceiver = !callee.IsStatic && !makesObject;
        var arguments = frame.Pop(callee.GetParameters().Length + (hasReceiver ? 1 : 0));

        Origin result;
        var isOnNewObject = hasReceiver && arguments[0].IsNewObject;
        if (isOnNewObject && methodsRead < MaxMethodsRead)
        {
            result = Read(callee, arguments);
        }
        else
        {
            NoteChangeOfFields(arguments);
            result = Combine(arguments);
        }

        if (makesObject || (callee is MethodInfo method && method.ReturnType != typeof(void)))
        {
            frame.Stack.Add(result);
        }
    }

    // As in items.AddRange(parameter), or Array.Copy(parameter, items, count).
    void NoteChangeOfFields(Origin[] operands)
    {
        foreach (var operand in operands)
        {
            if (operand.Field is { } field)
            {
                stores.Add((field, Combine(operands)));
            }
        }
    }

    static Origin Combine(Origin[] operands)
    {
        var parameters = UInt128.Zero;
        foreach (var operand in operands)
        {
            parameters |= operand.Parameters;
        }

        return new Origin(parameters) { IsComputed = true };
    }

    /// <summary>Where a value comes from.</summary>
    /// <param name="Parameters">A bit for each of the constructor's parameters that went into it.</param>
    readonly record struct Origin(UInt128 Parameters)
    {
        /// <summary>Whether it is the object that is being constructed.</summary>
        public bool IsNewObject { get; init; }

        /// <summary>Whether it was worked out from the parameters, rather than being one of them.</summary>
        public bool IsComputed { get; init; }

        /// <summary>The field of the new object that it was read from, if any.</summary>
        public FieldInfo? Field { get; init; }

        /// <summary>The origin of a value that is either this one or another.</summary>
        public Origin Or(Origin other) =>
            new(Parameters | other.Parameters)
            {
                IsNewObject = IsNewObject || other.IsNewObject,
                IsComputed = IsComputed || other.IsComputed,
                Field = Field ?? other.Field,
            };
    }

    /// <summary>The state of one method while it is read.</summary>
    sealed class Frame(MethodBase method, Origin[] arguments)
    {
        readonly List<(int Target, Origin[] Stack)> branches = [];

        public Origin[] Arguments => arguments;

        public Dictionary<int, Origin> Locals { get; } = [];

        public List<Origin> Stack { get; } = [];

        public Origin Result { get; set; }

        public MemberInfo Resolve(int token)
        {
            var methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
            return method.Module.ResolveMember(token, method.DeclaringType!.GenericTypeArguments, methodArguments)!;
        }

        // A catch block starts with an exception that no instruction pushed, so the stack may be empty.
        public Origin Pop()
        {
            if (Stack.Count == 0)
            {
                return default;
            }

            var top = Stack[^1];
            Stack.RemoveAt(Stack.Count - 1);
            return top;
        }

        /// <returns>The values, in the order in which they were pushed.</returns>
        public Origin[] Pop(int count)
        {
            var values = new Origin[count];
            for (var index = count - 1; index >= 0; index--)
            {
                values[index] = Pop();
            }

            return values;
        }

        public void NoteBranchTo(int target)
        {
            if (Stack.Count > 0)
            {
                branches.Add((target, [.. Stack]));
            }
        }

        public void JoinBranchesTo(int offset)
        {
            foreach (var branch in branches.Where(branch => branch.Target == offset))
            {
                var current = Pop(branch.Stack.Length);
                Stack.AddRange(current.Zip(branch.Stack, (one, other) => one.Or(other)));
            }
        }
    }
}
