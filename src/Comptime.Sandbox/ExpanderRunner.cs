using System.Reflection;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox;

/// <summary>Hands one call to its expander, and makes the names and literals that the expander asks for.</summary>
sealed class ExpanderRunner(ExpanderCall call, JobJournal journal)
{
    /// <summary>A longer string is written by the engine, like any other large value.</summary>
    const int MaxInlineStringLength = 4096;

    const BindingFlags AnyStatic = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    readonly List<EncodedValue> literals = [];
    int uniqueNameCount;

    /// <param name="entryResult">
    /// The parts of the call that are objects rather than text, in the order in which the engine's
    /// <c>ExpansionEntry</c> writes them.
    /// </param>
    public JobOutcome Run(object?[] entryResult)
    {
        var declaringType = (Type)entryResult[0]!;
        var typeArguments = (Type[])entryResult[1]!;
        var argumentTypes = (Type[])entryResult[2]!;
        var argumentValues = (object?[])entryResult[3]!;

        var expander = declaringType.GetMethod(call.Expander, AnyStatic, [typeof(MacroCall)])!;
        var arguments = CreateArguments(argumentTypes, argumentValues);
        var macroCall = new MacroCall(arguments, typeArguments, call.File, call.Line, CreateUniqueName, WriteLiteral);
        var code = expander.Invoke(null, [macroCall]);
        return new JobOutcome
        {
            Value = ValueCapture.Capture(code, typeof(string), journal.CountReads),
            Literals = [.. literals],
        };
    }

    MacroArgument[] CreateArguments(Type[] types, object?[] values)
    {
        var arguments = new MacroArgument[call.Arguments.Length];
        for (var index = 0; index < arguments.Length; index++)
        {
            var (name, text, code, isConstant) = call.Arguments[index];
            arguments[index] = new MacroArgument(name, types[index], text, code, isConstant, values[index]);
        }

        return arguments;
    }

    string CreateUniqueName(string hint)
    {
        var stem = string.Concat(hint.Where(char.IsLetterOrDigit));
        var name = $"_{stem}_{uniqueNameCount}{ExpanderCall.UniqueMark}";
        uniqueNameCount++;
        return name;
    }

    /// <returns>The literal itself, or a mark that the engine replaces with it.</returns>
    string WriteLiteral(object? value, Type declaredType)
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

    // An enum or a typed null needs the name of its type, which only the engine can write.
    static bool CanWriteInline(object? value, Type type) =>
        value switch
        {
            null => type == typeof(object),
            string { Length: > MaxInlineStringLength } => false,
            _ => RuntimeTypes.IsScalar(type) && !type.IsEnum,
        };
}
