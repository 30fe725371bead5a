namespace Comptime.Sandbox.Values;

/// <summary>The way from a result to the part that is being looked at. An exception leaves it pointing at the fault.</summary>
sealed class ValuePath
{
    const int MaxShown = 12;
    readonly List<object?> steps = [];

    public int Length => steps.Count;

    /// <param name="step">An index, a <see cref="Recipe.Key"/>, text such as <c>.Name</c>, or null.</param>
    public void Enter(object? step) => steps.Add(step);

    public void Enter(ConstructionStep step, int operand) =>
        Enter(step.Op == ValueOpCode.Array ? operand : step.Labels.ElementAtOrDefault(operand));

    public void Leave() => steps.RemoveAt(steps.Count - 1);

    public void Return(int length) => steps.RemoveRange(length, steps.Count - length);

    public override string ToString()
    {
        var shown = steps
            .OfType<object>()
            .Select(step =>
                step switch
                {
                    int index => $"[{index}]",
                    Recipe.Key { Value: string text } => $"[{ScalarLiteral.Of(text)}]",
                    Recipe.Key key => $"[{key.Value}]",
                    _ => step.ToString(),
                }
            )
            .ToList();
        return "result" + string.Concat(shown.Take(MaxShown)) + (shown.Count > MaxShown ? "…" : "");
    }
}
