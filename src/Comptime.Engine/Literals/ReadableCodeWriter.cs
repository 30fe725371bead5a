using Comptime.Engine.Text;

namespace Comptime.Engine.Literals;

/// <summary>A small value as C#.</summary>
/// <param name="Statements">What has to run before the expression.</param>
/// <param name="Expression">The value.</param>
/// <param name="Type">The expression's type, or null if it is <c>null</c>.</param>
sealed record ReadableCode(IReadOnlyList<string> Statements, string Expression, TypeName? Type);

/// <summary>
/// Writes a small value as a person would: one expression, with a variable for each object that is shared or must be
/// filled step by step. It runs the value's program on a stack of expressions.
/// </summary>
sealed class ReadableCodeWriter
{
    readonly TypeNameWriter typeNames;
    readonly Stack<StackItem> stack = new();
    readonly List<StackItem> kept = [];
    readonly List<string> statements = [];
    int variableCount;

    ReadableCodeWriter(TypeNameWriter typeNames) => this.typeNames = typeNames;

    /// <exception cref="LiteralException">The value cannot be written for this project.</exception>
    public static ReadableCode Write(EncodedValue value, TypeNameWriter typeNames)
    {
        var writer = new ReadableCodeWriter(typeNames);
        foreach (var instruction in InstructionReader.Of(value))
        {
            writer.Run(instruction);
        }

        var result = writer.stack.Peek();
        return new(writer.statements, result.Text, result.Type);
    }

    void Run(ValueInstruction instruction)
    {
        var form = instruction.Form;
        var operands = TakeOperands(instruction);
        switch (form.Op)
        {
            case ValueOpCode.Keep:
                kept.Add(StoreTopInVariable());
                break;
            case ValueOpCode.Recall:
                stack.Push(kept[instruction.Numbers[0]]);
                break;
            case ValueOpCode.Null:
                stack.Push(new(Type: null, "null"));
                break;
            case ValueOpCode.Array:
                stack.Push(new(form.Type, WriteArray(form.Type, instruction.Numbers, operands)));
                break;
            case ValueOpCode.Custom:
                stack.Push(new(form.Type, $"({typeNames.Of(form.Type)})({FormCode.Write(form, [], typeNames)})"));
                break;
            case ValueOpCode.Fill:
                FillTop(form, operands);
                break;
            default:
                PushNewValue(form, operands);
                break;
        }
    }

    void PushNewValue(InstructionForm form, List<string> operands)
    {
        var takesInitializer = IsConstructorCall(form.Template) && IsCollection(form.Type);
        var code = FormCode.Write(form, operands, typeNames);
        stack.Push(new(form.Type, code) { TakesInitializer = takesInitializer });
    }

    void FillTop(InstructionForm form, List<string> operands)
    {
        var top = stack.Peek();
        if (top.TakesInitializer && form.Template.StartsWith(".Add(", StringComparison.Ordinal))
        {
            top.InitializerElements.Add(operands.Count == 1 ? operands[0] : InBraces(operands));
            return;
        }

        var variable = StoreTopInVariable();
        statements.Add($"{variable.Text}{FormCode.Write(form, operands, typeNames)};");
    }

    /// <summary>Replaces the top of the stack with a variable that holds it, unless it is a variable already.</summary>
    StackItem StoreTopInVariable()
    {
        if (!stack.Peek().IsVariable)
        {
            var top = stack.Pop();
            var name = $"v{variableCount}";
            variableCount++;
            statements.Add($"var {name} = {top.Text};");
            stack.Push(new(top.Type, name) { IsVariable = true });
        }

        return stack.Peek();
    }

    /// <summary>The code of an instruction's operands, in the order of its slots.</summary>
    List<string> TakeOperands(ValueInstruction instruction)
    {
        // The last operand is on top, and a second stack turns the order around.
        var popped = new Stack<StackItem>();
        for (var count = 0; count < instruction.Pops; count++)
        {
            popped.Push(stack.Pop());
        }

        var scalars = new Queue<object?>(instruction.Scalars);
        var operands = new List<string>();
        foreach (var slot in SlotsOf(instruction.Form, popped.Count + scalars.Count))
        {
            operands.Add(slot.IsScalar ? WriteScalar(scalars.Dequeue(), slot.Type) : WriteAs(popped.Pop(), slot.Type));
        }

        return operands;
    }

    // The one slot of an array stands for every element.
    static IEnumerable<OperandSlot> SlotsOf(InstructionForm form, int operandCount) =>
        form.Op == ValueOpCode.Array ? Enumerable.Repeat(form.Slots[0], operandCount) : form.Slots;

    string WriteScalar(object? scalar, TypeName typeName)
    {
        // A string is the only scalar that can be null.
        if (scalar is null)
        {
            return "default(string)";
        }

        var type = typeNames.Resolve(typeName);
        if (type.TypeKind != TypeKind.Enum)
        {
            return ScalarLiteral.Of(scalar);
        }

        // For an enum inside a generic type, the symbol lacks the type arguments.
        if (type.IsGenericType)
        {
            return $"(({typeNames.Of(typeName)}){ScalarLiteral.AsOperand(ScalarLiteral.Of(scalar))})";
        }

        // A cast keeps its parentheses, and the name of a member needs none.
        var inParentheses = TypeText.Constant(scalar, type);
        var isCast = inParentheses.StartsWith("((", StringComparison.Ordinal);
        return isCast ? inParentheses : inParentheses[1..^1];
    }

    // With its slot's own type, an operand picks the overload that the sandbox used.
    string WriteAs(StackItem operand, TypeName slotType)
    {
        var type = typeNames.Of(slotType);
        if (operand.Type is null)
        {
            return $"default({type})";
        }

        var text = operand.Text;
        if (typeNames.Of(operand.Type) == type)
        {
            return text;
        }

        // '(T)-1' would be a subtraction.
        return text.StartsWith('-') ? $"({type})({text})" : $"({type}){text}";
    }

    string WriteArray(TypeName type, int[] lengths, List<string> elements)
    {
        if (elements.Count == 0)
        {
            return $"new {typeNames.OfArray(type, string.Join(", ", lengths))}";
        }

        // Each dimension, from the innermost, groups the rows of the one before, until one initializer is left.
        var rows = elements;
        foreach (var length in Enumerable.Reverse(lengths))
        {
            rows = [.. rows.Chunk(length).Select(InBraces)];
        }

        return $"new {typeNames.Of(type)} {rows[0]}";
    }

    bool IsCollection(TypeName type)
    {
        if (type.Name.Length == 0 || TypeNameWriter.IsAsyncSequence(type))
        {
            return false;
        }

        var interfaces = typeNames.Resolve(type).AllInterfaces;
        return interfaces.Any(found => found.SpecialType == SpecialType.System_Collections_IEnumerable);
    }

    static bool IsConstructorCall(string template) =>
        template.StartsWith("new ", StringComparison.Ordinal) && template.EndsWith(')');

    static string InBraces(IEnumerable<string> items) => $"{{ {string.Join(", ", items)} }}";

    /// <param name="Type">The type of the expression, or null if it is <c>null</c>.</param>
    /// <param name="Code">The expression, without its collection initializer.</param>
    sealed record StackItem(TypeName? Type, string Code)
    {
        public bool IsVariable { get; init; }

        /// <summary>Whether a collection initializer may follow the code.</summary>
        public bool TakesInitializer { get; init; }

        public List<string> InitializerElements { get; } = [];

        public string Text => InitializerElements.Count == 0 ? Code : $"{Code} {InBraces(InitializerElements)}";
    }
}
