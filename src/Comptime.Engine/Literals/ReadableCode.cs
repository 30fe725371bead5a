namespace Comptime.Engine.Literals;

/// <summary>Writes a small value as a person would: one expression, with a variable for what is shared or must be filled step by step.</summary>
sealed class ReadableCode(TypeNameWriter typeNames)
{
    readonly Stack<Term> stack = new();
    readonly List<Term> kept = [];
    int variables;

    public List<string> Statements { get; } = [];

    /// <returns>The expression, which may need the <see cref="Statements"/> before it, and its type unless it is null.</returns>
    public (string Expression, TypeName? Type) Write(EncodedValue value)
    {
        foreach (var instruction in InstructionReader.Of(value))
        {
            Run(instruction);
        }

        return (stack.Peek().Text, stack.Peek().Type);
    }

    void Run(ValueInstruction instruction)
    {
        var (form, operands) = (instruction.Form, Operands(instruction));
        switch (form.Op)
        {
            case ValueOpCode.Recall:
                stack.Push(kept[instruction.Numbers[0]]);
                break;
            case ValueOpCode.Keep:
                kept.Add(Name());
                break;
            case ValueOpCode.Null:
                stack.Push(new(null, "null"));
                break;
            case ValueOpCode.Array:
                stack.Push(new(form.Type, Array(form.Type, instruction.Numbers, operands)));
                break;
            case ValueOpCode.Custom:
                stack.Push(new(form.Type, $"({typeNames.Of(form.Type)})({typeNames.Code(form, [])})"));
                break;
            case ValueOpCode.Fill
                when stack.Peek().Added is { } added && form.Template.StartsWith(".Add(", StringComparison.Ordinal):
                added.Add(operands.Count == 1 ? operands[0] : $"{{ {string.Join(", ", operands)} }}");
                break;
            case ValueOpCode.Fill when Name() is var target:
                Statements.Add($"{target.Text}{typeNames.Code(form, operands)};");
                break;
            default:
                var takesInitializer =
                    form.Template.StartsWith("new ", StringComparison.Ordinal)
                    && form.Template.EndsWith(')')
                    && IsCollection(form.Type);
                stack.Push(new(form.Type, typeNames.Code(form, operands)) { Added = takesInitializer ? [] : null });
                break;
        }
    }

    List<string> Operands(ValueInstruction instruction)
    {
        var popped = new Stack<Term>(Enumerable.Range(0, instruction.Pops).Select(_ => stack.Pop()));
        var scalars = new Queue<object?>(instruction.Scalars);
        var slots =
            instruction.Form.Op == ValueOpCode.Array
                ? Enumerable.Repeat(instruction.Form.Slots[0], popped.Count + scalars.Count)
                : instruction.Form.Slots;
        return
        [
            .. slots.Select(slot =>
                slot.IsScalar ? typeNames.Scalar(scalars.Dequeue(), slot.Type) : Convert(popped.Pop(), slot.Type)
            ),
        ];
    }

    // With its slot's own type, an operand picks the overload that the sandbox used.
    string Convert(Term term, TypeName slot) =>
        typeNames.Of(slot) is var type && term.Type is null ? $"default({type})"
        : typeNames.Of(term.Type!) == type ? term.Text
        : $"({type}){(term.Text.StartsWith('-') ? $"({term.Text})" : term.Text)}";

    string Array(TypeName type, int[] lengths, List<string> items) =>
        items.Count == 0
            ? $"new {typeNames.NewArray(type, string.Join(", ", lengths))}"
            : $"new {typeNames.Of(type)} {Enumerable.Reverse(lengths).Aggregate(items, Rows)[0]}";

    static List<string> Rows(List<string> items, int length) =>
        [.. items.Chunk(length).Select(row => $"{{ {string.Join(", ", row)} }}")];

    /// <summary>Puts the top of the stack in a variable, unless it is one.</summary>
    Term Name()
    {
        if (!stack.Peek().IsVariable)
        {
            var term = stack.Pop();
            Statements.Add($"var v{variables} = {term.Text};");
            stack.Push(new(term.Type, $"v{variables++}") { IsVariable = true });
        }

        return stack.Peek();
    }

    bool IsCollection(TypeName type) =>
        type.Name.Length > 0
        && type.Assembly != "Comptime.Sandbox"
        && typeNames
            .Find(type)
            .AllInterfaces.Any(contract => contract.SpecialType == SpecialType.System_Collections_IEnumerable);

    sealed record Term(TypeName? Type, string Code)
    {
        /// <summary>The elements of its collection initializer, if it can have one.</summary>
        public List<string>? Added { get; init; }

        public bool IsVariable { get; init; }

        public string Text => Added is { Count: > 0 } ? $"{Code} {{ {string.Join(", ", Added)} }}" : Code;
    }
}
