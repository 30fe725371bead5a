namespace Comptime.Sandbox.Values;

/// <summary>How to make one value from its parts. An operand is a value, to be described in its turn, or another recipe.</summary>
/// <param name="Step">What is done.</param>
/// <param name="Operands">What it is done with. For an array, the array itself.</param>
sealed record Recipe(ConstructionStep Step, Array Operands)
{
    /// <summary>What is done to the value once it is made.</summary>
    public IReadOnlyList<Recipe> Fills { get; init; } = [];

    /// <summary>Whether the value itself offers mutation, whatever its parts do.</summary>
    public bool IsMutable { get; init; }

    /// <summary>What a fill adds to the path in a message, such as the key of an entry.</summary>
    public object? Label { get; init; }

    /// <summary>The plan that this recipe follows, where the value is rebuilt through its own members.</summary>
    public ObjectPlan? Plan { get; init; }

    public static Recipe New<T>(params object?[] operands) => New(typeof(T), operands);

    public static Recipe New(Type type, params object?[] operands) =>
        ConstructionStep.New(type, TypesOf(operands)).With(ValuesOf(operands));

    public static Recipe Call(Type owner, string name, Type[] typeArguments, params object?[] operands) =>
        ConstructionStep.Call(owner, name, typeArguments, TypesOf(operands)).With(ValuesOf(operands));

    /// <summary>A static field or property.</summary>
    public static Recipe Get<T>(Type owner, string name, T value) =>
        ConstructionStep.Code($"{{0}}.{name}", () => value, [owner]).With();

    public static Recipe Default<T>() => ConstructionStep.Code("default({0})", () => default(T), [typeof(T)]).With();

    /// <summary>An array that only carries items to a constructor.</summary>
    public static Recipe Items<T>(IEnumerable<T> items) =>
        new(ConstructionStep.Array(typeof(T[])), items as T[] ?? [.. items]);

    /// <summary>An operand whose declared type picks the overload. Without this, its run-time type does, and null is a string.</summary>
    public static object As<T>(T value) => new Typed(value, typeof(T));

    public Recipe Mutable() => this with { IsMutable = true };

    /// <summary>Adds a call of a method on the value, or on one of its properties.</summary>
    public Recipe Then(string? property, string method, params object?[] operands) =>
        Filled(
            ConstructionStep
                .Fill(
                    Step.Type,
                    property is null ? null : DataMember.Named(Step.Type, property),
                    method,
                    TypesOf(operands)
                )!
                .With(ValuesOf(operands))
        );

    public Recipe Setting(string property, object? value) =>
        Filled(ConstructionStep.Assign(Step.Type, DataMember.Named(Step.Type, property)).With([value]));

    public Recipe Adding<T>(IEnumerable<T> items)
    {
        var add = ConstructionStep.Fill(Step.Type, null, "Add", typeof(T))!;
        return Filled([.. items.Select((item, index) => add.With([item]) with { Label = index })]);
    }

    public Recipe AddingPairs<TKey, TValue>(IEnumerable<KeyValuePair<TKey, TValue>> entries, string method = "Add")
    {
        var add = ConstructionStep.Fill(Step.Type, null, method, typeof(TKey), typeof(TValue))!;
        return Filled([
            .. entries.Select(entry => add.With(entry.Key, entry.Value) with { Label = new Key(entry.Key) }),
        ]);
    }

    Recipe Filled(params Recipe[] fills) => this with { Fills = [.. Fills, .. fills], IsMutable = true };

    static Type[] TypesOf(object?[] operands) => Array.ConvertAll(operands, operand => operand switch
            {
                null => typeof(string),
                Typed typed => typed.Type,
                Recipe recipe => recipe.Step.Type,
                _ => operand.GetType(),
            });

    static object?[] ValuesOf(object?[] operands) =>
        Array.ConvertAll(operands, operand => operand is Typed typed ? typed.Value : operand);

    sealed record Typed(object? Value, Type Type);

    /// <summary>The label of a dictionary's entry.</summary>
    public sealed record Key(object? Value);
}
