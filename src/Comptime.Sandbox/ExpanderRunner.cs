using System.Reflection;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox;

/// <summary>Hands a call to its expander.</summary>
static class ExpanderRunner
{
    /// <param name="expansion">What the engine knows of the call as text.</param>
    /// <param name="facts">What the entry knows as objects: the expander's type, the type arguments, and each argument's type and value.</param>
    /// <param name="journal">The job's journal.</param>
    public static JobOutcome Run(ExpanderCall expansion, object?[] facts, JobJournal journal)
    {
        var (owner, typeArguments, types, values) = (
            (Type)facts[0]!,
            (Type[])facts[1]!,
            (Type[])facts[2]!,
            (object?[])facts[3]!
        );
        var literals = new List<EncodedValue>();
        var names = 0;

        string Unique(string hint) =>
            $"_{string.Concat(hint.Where(char.IsLetterOrDigit))}_{names++}{ExpanderCall.UniqueMark}";

        string Literal(object? value, Type declared)
        {
            var type = declared == typeof(object) ? value?.GetType() ?? declared : declared;
            if (
                value is null
                    ? type == typeof(object)
                    : RuntimeTypes.IsScalar(type) && !type.IsEnum && value is not string { Length: > 4096 }
            )
            {
                return ScalarLiteral.AsOperand(ScalarLiteral.Of(value));
            }

            literals.Add(ValueCapture.Of(ConstructionStep.Cast(type).With([value]), type, journal.CountReads));
            return ExpanderCall.LiteralMark(literals.Count - 1);
        }

        var arguments = expansion.Arguments.Select(
            (argument, index) =>
                new MacroArgument(
                    argument.Name,
                    types[index],
                    argument.Text,
                    argument.Code,
                    argument.IsConstant,
                    values[index]
                )
        );
        var code = owner
            .GetMethod(
                expansion.Expander,
                BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic,
                [typeof(MacroCall)]
            )!
            .Invoke(
                null,
                [new MacroCall([.. arguments], typeArguments, expansion.File, expansion.Line, Unique, Literal)]
            );
        return new() { Value = ValueCapture.Of(code, typeof(string), journal.CountReads), Literals = [.. literals] };
    }
}
