using System.Text.RegularExpressions;
using Comptime.Engine.Literals;

namespace Comptime.Engine.Editor;

/// <summary>Replaces each literal in written code with an expression that has only its type.</summary>
/// <remarks>
/// A literal may be declared in a copy of the user's file, and its number changes from run to run, while older code
/// may stay. Without literals, each written file compiles with the user's own.
/// </remarks>
sealed partial class LiteralStandIns(CSharpCompilation compilation, LiteralFile literals)
{
    readonly ILookup<string, string> expressionsByMember = literals.ValuesInWrittenCode.Keys.ToLookup(expression =>
        LiteralMember().Match(expression).Value
    );

    public static bool HasLiterals(string code) => LiteralMember().IsMatch(code);

    public string ReplaceIn(string code)
    {
        if (expressionsByMember.Count == 0)
        {
            return code;
        }

        // The longest goes first, since '__K.P1' is the start of '__K.P10'.
        var expressions = LiteralMember().Matches(code).SelectMany(member => expressionsByMember[member.Value]);
        foreach (var expression in expressions.Distinct().OrderByDescending(expression => expression.Length))
        {
            code = code.Replace(expression, StandInFor(literals.ValuesInWrittenCode[expression]));
        }

        return code;
    }

    string StandInFor(EncodedValue value)
    {
        // A literal ends in a cast to its type.
        var type = InstructionReader.Of(value).Last().Form.Type;
        var name = HasName(type) ? new TypeNameWriter(compilation, literals.Support).Of(type) : "dynamic";
        var notNull = compilation.LanguageVersion >= LanguageVersion.CSharp8 ? "!" : "";
        return $"default({name}){notNull} /* the build puts the value here */";
    }

    static bool HasName(TypeName type) =>
        !type.IsAnonymous && !TypeNameWriter.IsAsyncSequence(type) && Array.TrueForAll(type.Arguments, HasName);

    [GeneratedRegex(@"__K+[0-9]*\.[VP][0-9]+")]
    private static partial Regex LiteralMember();
}
