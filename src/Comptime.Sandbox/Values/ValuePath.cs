namespace Comptime.Sandbox.Values;

/// <summary>
/// The way from a result to the part that is being looked at, such as <c>result[3].Callback</c>. An exception skips
/// <see cref="Leave"/>, and so leaves the path pointing at the fault.
/// </summary>
sealed class ValuePath
{
    const int MaxShownSegments = 12;

    readonly List<object?> segments = [];

    public int Length => segments.Count;

    /// <param name="segment">An index, a <see cref="Key"/>, text such as <c>.Name</c>, or null to show nothing.</param>
    public void Enter(object? segment) => segments.Add(segment);

    public void EnterOperand(ConstructionStep step, int operandIndex)
    {
        if (step.Op == ValueOpCode.Array)
        {
            Enter(operandIndex);
        }
        else
        {
            Enter(step.SlotLabels.ElementAtOrDefault(operandIndex));
        }
    }

    public void Leave() => segments.RemoveAt(segments.Count - 1);

    /// <summary>Goes back to an earlier <see cref="Length"/>.</summary>
    public void Truncate(int length) => segments.RemoveRange(length, segments.Count - length);

    public override string ToString()
    {
        var texts = segments.OfType<object>().Select(Show).ToList();
        var path = "result" + string.Concat(texts.Take(MaxShownSegments));
        return texts.Count > MaxShownSegments ? path + "…" : path;
    }

    static string? Show(object segment) =>
        segment switch
        {
            int index => $"[{index}]",
            Key { Value: string text } => $"[{ScalarLiteral.Of(text)}]",
            Key key => $"[{key.Value}]",
            _ => segment.ToString(),
        };

    /// <summary>The segment for a dictionary's entry.</summary>
    public sealed record Key(object? Value);
}
