using System.Reflection;
using Comptime.Sandbox.Values;

namespace Comptime.Sandbox;

/// <summary>Hands one call to its expander.</summary>
sealed class ExpanderRunner(ExpanderCall call, JobJournal journal, CodeMarks marks, ModelNode[] argumentNodes)
{
    const BindingFlags AnyStatic = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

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
        var macroCall = new MacroCall(
            arguments,
            typeArguments,
            call.File,
            call.Line,
            marks.CreateUniqueName,
            marks.WriteLiteral
        );
        var code = expander.Invoke(null, [macroCall]);
        return new JobOutcome { Value = ValueCapture.Capture(code, typeof(string), journal.CountReads) };
    }

    MacroArgument[] CreateArguments(Type[] types, object?[] values)
    {
        var arguments = new MacroArgument[call.Arguments.Length];
        for (var index = 0; index < arguments.Length; index++)
        {
            var (name, text, code, isConstant) = call.Arguments[index];
            var syntax = argumentNodes[index].AsSyntax();
            arguments[index] = new MacroArgument(name, types[index], text, code, isConstant, values[index], syntax);
        }

        return arguments;
    }
}
