namespace Comptime.Sandbox.Values;

/// <summary>
/// How to make one value from its parts: a step, its operands, and the fills that follow. A recipe is one level deep.
/// An operand is a value, which gets a recipe in its turn, or is a recipe already.
/// </summary>
/// <param name="Step">What is done.</param>
/// <param name="Operands">What it is done with. For an array, the array itself.</param>
sealed record Recipe(ConstructionStep Step, Array Operands)
{
    /// <summary>What is done to the value once it is made, such as a call of <c>Add</c> for each element.</summary>
    public IReadOnlyList<Recipe> Fills { get; init; } = [];

    /// <summary>Whether the value itself can be changed, whatever is true of its parts.</summary>
    public bool IsMutable { get; init; }

    /// <summary>What a fill adds to the <see cref="ValuePath"/> in a message, such as the key of an entry.</summary>
    public object? Label { get; init; }

    /// <summary>Whether the recipe comes from an <see cref="ObjectPlan"/>, and so is a guess to be checked.</summary>
    public bool IsFromPlan { get; init; }

    /// <summary>A call of the public constructor that fits the operands.</summary>
    public static Recipe New<T>(params object?[] operands)
    {
        var step = ConstructionStep.New(typeof(T), TypesOf(operands));
        return step.With(ValuesOf(operands));
    }

    /// <summary>A call of the public static method that fits the operands.</summary>
    public static Recipe Call(Type owner, string methodName, params object?[] operands) =>
        CallGeneric(owner, methodName, typeArguments: [], operands);

    /// <inheritdoc cref="Call"/>
    public static Recipe CallGeneric(Type owner, string methodName, Type[] typeArguments, params object?[] operands)
    {
        var step = ConstructionStep.Call(owner, methodName, typeArguments, TypesOf(operands));
        return step.With(ValuesOf(operands));
    }

    /// <summary>A read of a static field or property, which holds the given value.</summary>
    public static Recipe StaticMember<T>(Type owner, string memberName, T value) =>
        ConstructionStep.Expression("{0}." + memberName, () => value, [owner]).With();

    public static Recipe Default<T>() =>
        ConstructionStep.Expression("default({0})", () => default(T), [typeof(T)]).With();

    /// <summary>An array that only carries items to a constructor or a method, and so is not mutable.</summary>
    public static Recipe ArrayOf<T>(IEnumerable<T> items) =>
        new(ConstructionStep.NewArray(typeof(T[])), items as T[] ?? [.. items]);

    /// <summary>
    /// An operand whose static type picks the overload. Without this its run-time type does, and null is a string.
    /// </summary>
    public static object WithStaticType<T>(T value) => new TypedOperand(value, typeof(T));

    /// <summary>Marks the value as one that can be changed, so that each call needs an instance of its own.</summary>
    public Recipe Mutable() => this with { IsMutable = true };

    /// <summary>Marks the value as one that is hidden behind something that cannot change it.</summary>
    public Recipe ReadOnly() => this with { IsMutable = false };

    /// <summary>Adds a fill that calls a method on one of the value's properties.</summary>
    public Recipe ThenCallOn(string propertyName, string methodName, params object?[] operands)
    {
        var property = DataMember.ForProperty(Step.Type, propertyName);
        var call = FillSteps.FindCall(Step.Type, property, methodName, TypesOf(operands))!;
        return WithFills(call.With(ValuesOf(operands)));
    }

    /// <summary>Adds a fill that sets a property.</summary>
    public Recipe ThenSet(string propertyName, object? value)
    {
        var property = DataMember.ForProperty(Step.Type, propertyName);
        var assign = FillSteps.Assign(Step.Type, property);
        return WithFills(assign.With([value]));
    }

    /// <summary>Adds a call of <c>Add(item)</c> for each item.</summary>
    public Recipe ThenAdd<T>(IEnumerable<T> items)
    {
        var add = FillSteps.FindCall(Step.Type, member: null, "Add", typeof(T))!;
        var fills = items.Select((item, index) => add.With([item]) with { Label = index });
        return WithFills([.. fills]);
    }

    /// <summary>Adds a call of <c>Add(key, value)</c>, or of another such method, for each pair.</summary>
    public Recipe ThenAddPairs<TKey, TValue>(IEnumerable<KeyValuePair<TKey, TValue>> pairs, string methodName = "Add")
    {
        var add = FillSteps.FindCall(Step.Type, member: null, methodName, typeof(TKey), typeof(TValue))!;
        var fills = pairs.Select(pair => add.With(pair.Key, pair.Value) with { Label = new ValuePath.Key(pair.Key) });
        return WithFills([.. fills]);
    }

    // What the written code can fill, the program can change.
    Recipe WithFills(params Recipe[] fills) => this with { Fills = [.. Fills, .. fills], IsMutable = true };

    static Type[] TypesOf(object?[] operands) => Array.ConvertAll(operands, TypeOf);

    static Type TypeOf(object? operand) =>
        operand switch
        {
            null => typeof(string),
            TypedOperand typed => typed.Type,
            Recipe recipe => recipe.Step.Type,
            _ => operand.GetType(),
        };

    static object?[] ValuesOf(object?[] operands) => Array.ConvertAll(operands, ValueOf);

    static object? ValueOf(object? operand) => operand is TypedOperand typed ? typed.Value : operand;

    sealed record TypedOperand(object? Value, Type Type);
}
