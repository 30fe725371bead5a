using Comptime.Sandbox.Values;

namespace Comptime.Sandbox;

/// <summary>
/// Makes the names and literals that one job asks for, to put in the code that it writes. What only the engine can
/// write is left as a mark.
/// </summary>
sealed class CodeMarks(JobJournal journal)
{
    /// <summary>A longer string is written by the engine, like any other large value.</summary>
    const int MaxInlineStringLength = 4096;

    readonly List<EncodedValue> literals = [];
    int uniqueNameCount;

    /// <summary>The values that the marks stand for.</summary>
    public EncodedValue[] Literals => [.. literals];

    /// <summary>Whether the job has been given a mark, which only means something in code.</summary>
    public bool HasAny => uniqueNameCount > 0 || literals.Count > 0;

    public string CreateUniqueName(string hint)
    {
        var stem = string.Concat(hint.Where(char.IsLetterOrDigit));
        var name = $"_{stem}_{uniqueNameCount}{ExpanderCall.UniqueMark}";
        uniqueNameCount++;
        return name;
    }

    /// <returns>The literal itself, or a mark that the engine replaces with it.</returns>
    public string WriteLiteral(object? value, Type declaredType)
    {
        var type = declaredType;
        if (declaredType == typeof(object) && value is not null)
        {
            type = value.GetType();
        }

        if (CanWriteInline(value, type))
        {
            return ScalarLiteral.AsOperand(ScalarLiteral.Of(value));
        }

        // The cast gives the expression its static type wherever the expander puts it.
        var cast = ConstructionStep.Cast(type).With([value]);
        literals.Add(ValueCapture.Capture(cast, type, journal.CountReads));
        return ExpanderCall.LiteralMark(literals.Count - 1);
    }

    // In the code, such a text would be replaced like the mark itself.
    static bool LooksLikeMark(string text) =>
        text.Contains(ExpanderCall.UniqueMark) || text.Contains("__literal") || text.Contains("__original_");

    // An enum or a typed null needs the name of its type, which only the engine can write.
    static bool CanWriteInline(object? value, Type type) =>
        value switch
        {
            null => type == typeof(object),
            string { Length: > MaxInlineStringLength } => false,
            string text when LooksLikeMark(text) => false,
            _ => RuntimeTypes.IsScalar(type) && !type.IsEnum,
        };
}
