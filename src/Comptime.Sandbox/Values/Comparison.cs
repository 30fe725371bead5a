namespace Comptime.Sandbox.Values;

/// <summary>Compares a value with its rebuilt twin: objects field by field, and the framework's types by what they hold.</summary>
sealed class Comparison(Trail trail)
{
    readonly Dictionary<object, object?> twins = new(ReferenceEqualityComparer.Instance);

    /// <summary>Whether a program could tell this object from an equal one.</summary>
    public static bool HasIdentity(object? value) => value is not (null or string or ValueType or Recipe or Type or Array { Length: 0 });

    /// <summary>Whether some object under a node has state that the written code leaves to its constructor.</summary>
    public static bool HasGetOnlyState(Node node) =>
        (
            node.Maker is { Op: Op.Make } maker
            && !Types.IsFramework(maker.Type)
            && Types.FieldsOf(maker.Type).Length > maker.Slots.Length + node.Fills.Count(fill => fill.Maker.Slots.Length == 0)
        ) || (node.Operands is object?[] operands && operands.OfType<Node>().Concat(node.Fills).Any(HasGetOnlyState));

    /// <returns>Null, or the first difference, with the trail left pointing at it.</returns>
    public string? Find(object? original, object? rebuilt, Type declared)
    {
        if (HasIdentity(original) && !twins.TryAdd(original!, rebuilt))
        {
            return ReferenceEquals(twins[original!], rebuilt) ? null : "an object that is shared with another part would become a copy";
        }

        if (ReferenceEquals(original, rebuilt))
        {
            return null;
        }

        if (original is null || rebuilt is null || Types.IsScalar(original.GetType()))
        {
            return AreSameScalar(original, rebuilt)
                ? null
                : $"the original is {Show(original)}, but its constructor and accessible members rebuild it as {Show(rebuilt)}";
        }

        var (expected, actual) = (Kinds.Describe(original, declared), Kinds.Describe(rebuilt, declared));
        return expected.Plan is null ? Find(expected, actual) : FindInFields(original, rebuilt);
    }

    string? FindInFields(object original, object rebuilt)
    {
        var type = original.GetType();
        if (type != rebuilt.GetType())
        {
            return $"the original is a {Types.Show(type)}, but it is rebuilt as a {Types.Show(rebuilt.GetType())}";
        }

        foreach (var field in Types.FieldsOf(type))
        {
            trail.Enter("." + field.Name);
            if (Find(field.Get(original), field.Get(rebuilt), field.Type) is { } difference)
            {
                return difference.EndsWith(')') ? difference : $"{difference} (in {Types.Show(type)})";
            }

            trail.Leave();
        }

        return Types.FrameworkBase(type) is { } inherited
                ? Find(Kinds.AsKind(original, inherited) ?? throw Refusal.Unsupported(inherited), Kinds.AsKind(rebuilt, inherited)!)
            : Types.IsFramework(type) && !original.Equals(rebuilt) && original.Equals(original) ? $"{Types.Show(type)} has hidden state"
            : null;
    }

    string? Find(Recipe expected, Recipe actual)
    {
        if (expected.Maker != actual.Maker || expected.Operands.Length != actual.Operands.Length || expected.Fills.Count != actual.Fills.Count)
        {
            return $"its constructor and accessible members rebuild this {Types.Show(expected.Maker.Type)} with another type, "
                + "comparer or number of elements";
        }

        if (expected.Maker is { Op: Op.Array, Slots: [{ IsPrimitive: true } element] } && Types.IsScalar(element))
        {
            return Encoder.BytesOf(expected.Operands).SequenceEqual(Encoder.BytesOf(actual.Operands))
                ? null
                : "its constructor and accessible members rebuild other elements";
        }

        foreach (var (index, (original, rebuilt)) in expected.Operands.Cast<object?>().Zip(actual.Operands.Cast<object?>()).Index())
        {
            trail.Enter(expected.Maker, index);
            if (Find(original, rebuilt, expected.Maker.SlotOf(index)) is { } difference)
            {
                return difference;
            }

            trail.Leave();
        }

        foreach (var (original, rebuilt) in expected.Fills.Zip(actual.Fills))
        {
            trail.Enter(original.Label);
            if (Find(original, rebuilt) is { } difference)
            {
                return difference;
            }

            trail.Leave();
        }

        return null;
    }

    static bool AreSameScalar(object? original, object? rebuilt) =>
        (original, rebuilt) switch
        {
            (double left, double right) => BitConverter.DoubleToInt64Bits(left) == BitConverter.DoubleToInt64Bits(right),
            (float left, float right) => BitConverter.SingleToInt32Bits(left) == BitConverter.SingleToInt32Bits(right),
            (decimal left, decimal right) => decimal.GetBits(left).AsSpan().SequenceEqual(decimal.GetBits(right)),
            _ => Equals(original, rebuilt),
        };

    static string Show(object? value) =>
        value switch
        {
            Enum or string { Length: > 60 } => $"another {value.GetType().Name}",
            _ when value is null || Types.IsScalar(value.GetType()) => ScalarLiteral.Of(value),
            _ => $"a {Types.Show(value.GetType())}",
        };
}
