using System.Text;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>
/// Lays an expansion out on the line of its call. Only the call's own arguments keep their text and their lines.
/// </summary>
sealed class ExpansionLayout(SyntaxNode call, CallSurroundings surroundings)
{
    readonly CallArguments arguments = new(call, surroundings.Model);
    readonly CallsInArguments innerCalls = new(call);
    readonly int callLine = call.GetLocation().GetLineSpan().StartLinePosition.Line;

    /// <summary>Whether some code parses, and has no directives but those that came with an argument.</summary>
    public bool CanLayOut(SyntaxNode code) =>
        !code.ContainsDiagnostics && SourceEdits.Directives(code).All(IsInsideArgument);

    /// <summary>The text of some code, with one space for each run of white space and comments.</summary>
    public string LayOut(SyntaxNode code)
    {
        var text = new StringBuilder();
        foreach (var part in code.DescendantNodesAndTokensAndSelf(descendIntoChildren: node => !IsArgument(node)))
        {
            if (part.AsNode() is not { } node)
            {
                var token = part.AsToken();
                text.Append(LayOutToken(token)).Append(SpaceAfter(token));
                if (EndsStringOnOtherLine(token))
                {
                    text.Append(LineNumbering.ResumeAt(call.SyntaxTree, call.SpanStart));
                }
            }
            else if (OriginalOf(node) is { } original)
            {
                AppendArgument(text, node, original);
                text.Append(SpaceAfter(node.GetLastToken()));
            }
            else if (node is InterpolatedStringExpressionSyntax)
            {
                text.Append(DirectivesBeforeString(node));
            }
        }

        return text.ToString().Trim(' ');
    }

    bool EndsStringOnOtherLine(SyntaxToken token) =>
        token.Parent is InterpolatedStringExpressionSyntax interpolated
        && token == interpolated.StringEndToken
        && DirectivesBeforeString(interpolated).Length > 0;

    // No directive can stand inside an interpolated string, so all of it goes to the line of its first argument.
    string DirectivesBeforeString(SyntaxNode interpolated)
    {
        if (LineNumbering.StringAround(interpolated) is not null || LineNumbering.StringAround(call) is not null)
        {
            return "";
        }

        var first = interpolated
            .DescendantNodes()
            .Select(arguments.OriginalOf)
            .FirstOrDefault(node => node is not null);
        if (first is null || first.GetLocation().GetLineSpan().StartLinePosition.Line == callLine)
        {
            return "";
        }

        return PragmasBefore(first) + LineNumbering.ResumeAt(call.SyntaxTree, first.SpanStart);
    }

    bool IsInsideArgument(SyntaxTrivia directive) =>
        directive.Token.Parent!.AncestorsAndSelf().Any(node => node.Span.Contains(directive.Span) && IsArgument(node));

    bool IsArgument(SyntaxNode node) => OriginalOf(node) is not null;

    ExpressionSyntax? OriginalOf(SyntaxNode copy) => arguments.OriginalOf(copy) ?? innerCalls.OriginalOf(copy);

    /// <summary>
    /// Gives an argument from a later line its line and column back, and then returns to the call's line.
    /// </summary>
    void AppendArgument(StringBuilder text, SyntaxNode copy, ExpressionSyntax original)
    {
        var tree = call.SyntaxTree;
        var code = LineNumbering.WithDefaultsPinned(original.ToString(), original, original.Span);
        if (arguments.OriginalOf(copy) is not null)
        {
            code = KeepOverflowChecking(code, copy);
        }

        var lines = original.GetLocation().GetLineSpan();
        if (lines.EndLinePosition.Line == callLine || LineNumbering.StringAround(copy) is not null)
        {
            text.Append(code);
        }
        else if (LineNumbering.StringAround(call) is not null)
        {
            // Without directives, only line breaks lead to the argument's line.
            var missing = lines.StartLinePosition.Line - callLine - LineNumbering.CountLineBreaks(text.ToString());
            text.Append('\n', Math.Max(missing, 0)).Append(code);
        }
        else
        {
            text.Append(PragmasBefore(original));
            text.Append(LineNumbering.ResumeAt(tree, original.SpanStart));
            text.Append(code);
            text.Append(LineNumbering.ResumeAt(tree, call.SpanStart));
        }
    }

    // The directives between the arguments stay behind the expansion, where they would come too late for this one.
    string PragmasBefore(ExpressionSyntax argument)
    {
        var before = TextSpan.FromBounds(call.SpanStart, argument.SpanStart);
        var pragmas = SourceEdits
            .Directives(call)
            .Where(trivia => before.Contains(trivia.Span))
            .Where(trivia => trivia.GetStructure() is PragmaWarningDirectiveTriviaSyntax { IsActive: true });
        return string.Concat(pragmas.Select(pragma => $"\n{pragma}"));
    }

    // An expander's own 'checked' or 'unchecked' must not reach into the argument.
    string KeepOverflowChecking(string code, SyntaxNode copy)
    {
        var inExpansion = CallSurroundings.OverflowKeywordAround(copy);
        if (inExpansion is null || inExpansion == surroundings.ChecksOverflow || !CanOverflow(copy))
        {
            return code;
        }

        return surroundings.ChecksOverflow ? $"checked({code})" : $"unchecked({code})";
    }

    static bool CanOverflow(SyntaxNode code) =>
        code.DescendantNodesAndSelf()
            .Any(node =>
                node
                    is BinaryExpressionSyntax
                        or PrefixUnaryExpressionSyntax
                        or PostfixUnaryExpressionSyntax
                        or AssignmentExpressionSyntax
                        or CastExpressionSyntax
            );

    static string LayOutToken(SyntaxToken token)
    {
        var isMultiLineString = token.Text.Contains('\n') && token.Parent.IsKind(SyntaxKind.StringLiteralExpression);
        return isMultiLineString ? ScalarLiteral.Of(token.Value) : token.Text;
    }

    static string SpaceAfter(SyntaxToken token) =>
        token.HasTrailingTrivia || token.GetNextToken().HasLeadingTrivia ? " " : "";
}
