namespace Comptime.Sandbox.Values;

/// <summary>Compares a value with its rebuilt twin: objects field by field, and the framework's types by what they hold.</summary>
sealed class RebuildComparer(ValuePath path)
{
    readonly Dictionary<object, object?> twins = new(ReferenceEqualityComparer.Instance);

    /// <summary>Whether a program could tell this object from an equal one.</summary>
    public static bool HasIdentity(object? value) =>
        value is not (null or string or ValueType or Recipe or Type or Array { Length: 0 });

    /// <summary>Whether some object under a node has state that the written code leaves to its constructor.</summary>
    public static bool HasGetOnlyState(ValueNode node) =>
        (
            node.Step is { Op: ValueOpCode.Make } step
            && !RuntimeTypes.IsFramework(step.Type)
            && RuntimeTypes.FieldsOf(step.Type).Length
                > step.Slots.Length + node.Fills.Count(fill => fill.Step.Slots.Length == 0)
        )
        || (
            node.Operands is object?[] operands && operands.OfType<ValueNode>().Concat(node.Fills).Any(HasGetOnlyState)
        );

    /// <returns>Null, or the first difference, with the trail left pointing at it.</returns>
    public string? Find(object? original, object? rebuilt, Type declared)
    {
        if (HasIdentity(original) && !twins.TryAdd(original!, rebuilt))
        {
            return ReferenceEquals(twins[original!], rebuilt)
                ? null
                : "an object that is shared with another part would become a copy";
        }

        if (ReferenceEquals(original, rebuilt))
        {
            return null;
        }

        if (original is null || rebuilt is null || RuntimeTypes.IsScalar(original.GetType()))
        {
            return AreSameScalar(original, rebuilt)
                ? null
                : $"the original is {Show(original)}, but its constructor and accessible members rebuild it as {Show(rebuilt)}";
        }

        var (expected, actual) = (RecipeTable.Describe(original, declared), RecipeTable.Describe(rebuilt, declared));
        return expected.Plan is null ? Find(expected, actual) : FindInFields(original, rebuilt);
    }

    string? FindInFields(object original, object rebuilt)
    {
        var type = original.GetType();
        if (type != rebuilt.GetType())
        {
            return $"the original is a {RuntimeTypes.Show(type)}, but it is rebuilt as a {RuntimeTypes.Show(rebuilt.GetType())}";
        }

        foreach (var field in RuntimeTypes.FieldsOf(type))
        {
            path.Enter("." + field.Name);
            if (Find(field.Get(original), field.Get(rebuilt), field.Type) is { } difference)
            {
                return difference.EndsWith(')') ? difference : $"{difference} (in {RuntimeTypes.Show(type)})";
            }

            path.Leave();
        }

        return RuntimeTypes.FrameworkBase(type) is { } inherited
                ? Find(
                    RecipeTable.AsKind(original, inherited) ?? throw UnwritableValueException.Unsupported(inherited),
                    RecipeTable.AsKind(rebuilt, inherited)!
                )
            : RuntimeTypes.IsFramework(type) && !original.Equals(rebuilt) && original.Equals(original)
                ? $"{RuntimeTypes.Show(type)} has hidden state"
            : null;
    }

    string? Find(Recipe expected, Recipe actual)
    {
        if (
            expected.Step != actual.Step
            || expected.Operands.Length != actual.Operands.Length
            || expected.Fills.Count != actual.Fills.Count
        )
        {
            return $"its constructor and accessible members rebuild this {RuntimeTypes.Show(expected.Step.Type)} with another type, "
                + "comparer or number of elements";
        }

        if (
            expected.Step is { Op: ValueOpCode.Array, Slots: [{ IsPrimitive: true } element] }
            && RuntimeTypes.IsScalar(element)
        )
        {
            return ValueEncoder.BytesOf(expected.Operands).SequenceEqual(ValueEncoder.BytesOf(actual.Operands))
                ? null
                : "its constructor and accessible members rebuild other elements";
        }

        foreach (
            var (index, (original, rebuilt)) in expected
                .Operands.Cast<object?>()
                .Zip(actual.Operands.Cast<object?>())
                .Index()
        )
        {
            path.Enter(expected.Step, index);
            if (Find(original, rebuilt, expected.Step.SlotOf(index)) is { } difference)
            {
                return difference;
            }

            path.Leave();
        }

        foreach (var (original, rebuilt) in expected.Fills.Zip(actual.Fills))
        {
            path.Enter(original.Label);
            if (Find(original, rebuilt) is { } difference)
            {
                return difference;
            }

            path.Leave();
        }

        return null;
    }

    static bool AreSameScalar(object? original, object? rebuilt) =>
        (original, rebuilt) switch
        {
            (double left, double right) => BitConverter.DoubleToInt64Bits(left)
                == BitConverter.DoubleToInt64Bits(right),
            (float left, float right) => BitConverter.SingleToInt32Bits(left) == BitConverter.SingleToInt32Bits(right),
            (decimal left, decimal right) => decimal.GetBits(left).AsSpan().SequenceEqual(decimal.GetBits(right)),
            _ => Equals(original, rebuilt),
        };

    static string Show(object? value) =>
        value switch
        {
            Enum or string { Length: > 60 } => $"another {value.GetType().Name}",
            _ when value is null || RuntimeTypes.IsScalar(value.GetType()) => ScalarLiteral.Of(value),
            _ => $"a {RuntimeTypes.Show(value.GetType())}",
        };
}
