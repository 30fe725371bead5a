using System.Text.RegularExpressions;
using Comptime.Engine.Text;

namespace Comptime.Engine.Literals;

/// <summary>A template comes from the sandbox, and must not be able to reach out of its own expression.</summary>
static class TemplateCheck
{
    const string EscapedBraceOrHole = @"\{\{|\}\}|\{\d+\}";
    const string SampleOperand = "x";

    /// <exception cref="LiteralException">One of the value's templates is not exactly one expression.</exception>
    public static void ThrowIfInvalid(EncodedValue value)
    {
        foreach (var form in value.Forms.Where(HasTemplate))
        {
            var code = Regex.Replace(form.Template, EscapedBraceOrHole, SampleFor);

            // The template of a fill, such as '.Add({0})', follows its object.
            var expression = form.Op == ValueOpCode.Fill ? SampleOperand + code : code;
            if (!IsOneExpression(expression))
            {
                throw new LiteralException(
                    $"its [ComptimeLiteral] method returned {ProblemFactory.Quote(code)}, "
                        + "which is not one C# expression"
                );
            }
        }
    }

    static bool HasTemplate(InstructionForm form) =>
        form.Op is ValueOpCode.Make or ValueOpCode.Fill or ValueOpCode.Custom;

    static string SampleFor(Match match) =>
        match.Value switch
        {
            "{{" => "{",
            "}}" => "}",
            _ => SampleOperand,
        };

    // A comment at the end would swallow the code that follows on its line.
    static bool IsOneExpression(string code)
    {
        var expression = SyntaxFactory.ParseExpression(code);
        return !expression.ContainsDiagnostics
            && !expression.ContainsDirectives
            && !expression.GetTrailingTrivia().Any(SyntaxKind.SingleLineCommentTrivia);
    }
}
