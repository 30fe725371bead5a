namespace Comptime.Engine.Evaluate.Verify;

/// <summary>A part of an <see cref="EncodedValue"/>, as a tree: an instruction with those that serve it.</summary>
/// <param name="instruction">What makes or fills the part.</param>
/// <param name="stackOperands">The operands that are no scalars.</param>
sealed class ValuePart(ValueInstruction instruction, List<ValuePart> stackOperands)
{
    public InstructionForm Form => instruction.Form;

    /// <summary>The lengths of an array, or the number of the shared part that this one stands for.</summary>
    public int[] Numbers => instruction.Numbers;

    /// <summary>What is done to the part once it is made.</summary>
    public List<ValuePart> Fills { get; } = [];

    /// <summary>The root of a value that is well formed.</summary>
    public static ValuePart Of(EncodedValue value)
    {
        var stack = new List<ValuePart>();
        foreach (var next in InstructionReader.Of(value).Where(next => next.Form.Op != ValueOpCode.Keep))
        {
            var firstOperand = stack.Count - next.Pops;
            var part = new ValuePart(next, stack[firstOperand..]);
            stack.RemoveRange(firstOperand, next.Pops);
            if (next.Form.Op == ValueOpCode.Fill)
            {
                stack[^1].Fills.Add(part);
            }
            else
            {
                stack.Add(part);
            }
        }

        return stack[0];
    }

    /// <summary>The operands in order. Each is a scalar, null or a <see cref="ValuePart"/>.</summary>
    public IEnumerable<object?> Operands()
    {
        if (Form.Op == ValueOpCode.Array)
        {
            return Form.Slots[0].IsScalar ? instruction.Scalars : stackOperands;
        }

        var scalars = new Queue<object?>(instruction.Scalars);
        var parts = new Queue<ValuePart>(stackOperands);
        return Array.ConvertAll(Form.Slots, slot => slot.IsScalar ? scalars.Dequeue() : parts.Dequeue());
    }

    /// <summary>What an operand adds to the path, such as <c>.Name</c> or <c>[3]</c>.</summary>
    public string LabelOfOperand(int index) =>
        Form.Op switch
        {
            ValueOpCode.Array => LabelOfElement(index),
            ValueOpCode.Anonymous => $".{Form.Type.Members[index]}",
            _ => Form.Slots[index].Label,
        };

    /// <summary>What a fill adds to the path, such as <c>.Tags[3]</c> for the fourth <c>.Tags.Add({0})</c>.</summary>
    /// <param name="index">Which fill.</param>
    /// <param name="other">The fill in its place in the other run. A key is named only if both have it.</param>
    public string LabelOfFill(int index, ValuePart other)
    {
        var fill = Fills[index];
        var template = fill.Form.Template;
        var bracket = template.IndexOf('[');
        string member;
        if (bracket > 0)
        {
            member = template[..bracket];
        }
        else if (template.EndsWith(')'))
        {
            member = template[..Math.Max(template.LastIndexOf('.'), 0)];
        }
        else
        {
            // It sets a member, which its operand's label names.
            return "";
        }

        if (fill.Key is { } key && key.Equals(other.Key))
        {
            return $"{member}[{ScalarLiteral.Of(key)}]";
        }

        var position = Fills.Take(index).Count(earlier => earlier.Form.Template == template);
        return $"{member}[{position}]";
    }

    /// <summary>For a fill that takes a scalar key or index and a value, the first of those.</summary>
    object? Key => Form.Slots is [{ IsScalar: true }, _] ? instruction.Scalars.First() : null;

    string LabelOfElement(int flatIndex)
    {
        var indices = new int[Numbers.Length];
        var rest = flatIndex;
        for (var dimension = Numbers.Length - 1; dimension >= 0; dimension--)
        {
            (rest, indices[dimension]) = Math.DivRem(rest, Numbers[dimension]);
        }

        return $"[{string.Join(", ", indices)}]";
    }
}
