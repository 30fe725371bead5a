using Comptime.Engine.Calls;

namespace Comptime.Engine.Evaluate.Verify;

/// <summary>Finds where two values first differ, as in <c>result.Rows[3].Hour was 10, and then 0</c>.</summary>
static class ValueDifference
{
    const int MaxShownLength = 60;

    /// <summary>How much of a long text is shown before the first character that differs.</summary>
    const int LeadLength = 20;

    /// <summary>Keeps the path readable, and the search off the end of the stack.</summary>
    const int MaxDepth = 40;

    /// <param name="first">The value of the first run.</param>
    /// <param name="second">That of the second.</param>
    /// <param name="name">What the path starts with.</param>
    /// <returns>The difference, or null if both give the same code.</returns>
    public static string? Find(EncodedValue first, EncodedValue second, string name)
    {
        if (first.Program.AsSpan().SequenceEqual(second.Program) && AreEqual(first.Forms, second.Forms))
        {
            return null;
        }

        return OfParts(ValuePart.Of(first), ValuePart.Of(second), name, depth: 0) ?? $"a part of {name} differs";
    }

    /// <returns>The difference between two scalars, either of which may be null, or null if there is none.</returns>
    public static string? OfScalars(object? first, object? second, string path) =>
        AreSameScalar(first, second) ? null : DescribeScalars(first, second, path);

    static string? OfParts(ValuePart first, ValuePart second, string path, int depth)
    {
        if (depth > MaxDepth)
        {
            return null;
        }

        if (!AreEqual(first.Form, second.Form))
        {
            return OfForms(first, second, path);
        }

        if (first.Numbers.SequenceEqual(second.Numbers))
        {
            return OfOperands(first, second, path, depth) ?? OfFills(first, second, path, depth);
        }

        if (first.Form.Op == ValueOpCode.Array)
        {
            var firstSize = string.Join(" by ", first.Numbers);
            return $"{path} had {firstSize} elements, and then {string.Join(" by ", second.Numbers)}";
        }

        return $"{path} was another object";
    }

    static string OfForms(ValuePart first, ValuePart second, string path)
    {
        var one = Show(first);
        var other = Show(second);
        return one == other ? $"{path} differs" : $"{path} was {one}, and then {other}";
    }

    static string? OfOperands(ValuePart first, ValuePart second, string path, int depth)
    {
        foreach (var (index, (one, other)) in first.Operands().Zip(second.Operands()).Index())
        {
            if (one is ValuePart part && other is ValuePart otherPart)
            {
                if (OfParts(part, otherPart, path + first.LabelOfOperand(index), depth + 1) is { } difference)
                {
                    return difference;
                }
            }
            else if (!AreSameScalar(one, other))
            {
                return DescribeScalars(one, other, path + first.LabelOfOperand(index));
            }
        }

        return null;
    }

    static string? OfFills(ValuePart first, ValuePart second, string path, int depth)
    {
        foreach (var (index, (one, other)) in first.Fills.Zip(second.Fills).Index())
        {
            // The label is put in afterwards, since finding it for each of many fills would be slow.
            if (OfParts(one, other, path: "", depth + 1) is { } difference)
            {
                return path + first.LabelOfFill(index, other) + difference;
            }
        }

        if (first.Fills.Count == second.Fills.Count)
        {
            return null;
        }

        return $"{path} had {first.Fills.Count} items, and then {second.Fills.Count}";
    }

    // Equals takes 0.0 for -0.0, and 1.0M for 1.00M. Their literals differ.
    static bool AreSameScalar(object? first, object? second) =>
        first is float or double or decimal
            ? ScalarLiteral.Of(first) == ScalarLiteral.Of(second)
            : Equals(first, second);

    // A record compares its arrays by reference.
    static bool AreEqual<T>(T first, T second)
        where T : class => WireFormat.Encode(first).AsSpan().SequenceEqual(WireFormat.Encode(second));

    static string DescribeScalars(object? first, object? second, string path)
    {
        var start = 0;
        if (first is string one && second is string other && Math.Max(one.Length, other.Length) > MaxShownLength)
        {
            start = Math.Max(one.AsSpan().CommonPrefixLength(other) - LeadLength, 0);
        }

        return $"{path} was {Show(first, start)}, and then {Show(second, start)}";
    }

    static string Show(ValuePart part) =>
        part.Form.Op switch
        {
            ValueOpCode.Null => "null",
            ValueOpCode.Scalar => Show(part.Operands().First(), start: 0),
            ValueOpCode.Array => "an array",
            ValueOpCode.Recall => "a shared object",
            ValueOpCode.Anonymous => "an anonymous object",
            _ => $"of type {CompilerNames.WithoutArity(part.Form.Type.Name)}",
        };

    static string Show(object? scalar, int start)
    {
        if (scalar is not string text)
        {
            return ScalarLiteral.Of(scalar);
        }

        var end = Math.Min(start + MaxShownLength, text.Length);
        var before = start > 0 ? "…" : "";
        var after = end < text.Length ? "…" : "";
        return before + ScalarLiteral.Of(text[start..end]) + after;
    }
}
