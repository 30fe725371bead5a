using System.Text;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>
/// Lays an expansion out on the line of its call. Only the call's own arguments keep their text and their lines.
/// </summary>
sealed class ExpansionLayout(SyntaxNode call)
{
    readonly List<ExpressionSyntax> arguments = ArgumentsOf(call);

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
                text.Append(LayOutToken(part.AsToken())).Append(SpaceAfter(part.AsToken()));
            }
            else if (FindOriginalArgument(node) is { } original)
            {
                text.Append(LayOutArgument(node, original)).Append(SpaceAfter(node.GetLastToken()));
            }
        }

        return text.ToString().Trim(' ');
    }

    static List<ExpressionSyntax> ArgumentsOf(SyntaxNode call)
    {
        if (call is not InvocationExpressionSyntax invocation)
        {
            return [];
        }

        return [.. invocation.ArgumentList.Arguments.Select(argument => argument.Expression)];
    }

    bool IsInsideArgument(SyntaxTrivia directive) =>
        directive.Token.Parent!.AncestorsAndSelf().Any(node => node.Span.Contains(directive.Span) && IsArgument(node));

    bool IsArgument(SyntaxNode node) => FindOriginalArgument(node) is not null;

    /// <summary>The call's argument of which a node of the expansion is a copy, if it is one.</summary>
    ExpressionSyntax? FindOriginalArgument(SyntaxNode node) =>
        arguments.Find(argument => argument.Span.Length == node.Span.Length && argument.ToString() == node.ToString());

    /// <summary>
    /// Gives an argument from a later line its line and column back, and then returns to the call's line.
    /// </summary>
    string LayOutArgument(SyntaxNode copy, ExpressionSyntax original)
    {
        var originalSpan = original.GetLocation().GetMappedLineSpan();
        var callLine = call.GetLocation().GetMappedLineSpan().StartLinePosition.Line;
        if (originalSpan.EndLinePosition.Line == callLine)
        {
            return copy.ToString();
        }

        // No directive can stand in a hole of an interpolated string.
        if (copy.Ancestors().Any(node => node is InterpolationSyntax))
        {
            return copy.ToString();
        }

        var start = originalSpan.StartLinePosition;
        var indentation = new string(' ', start.Character);
        return $"\n#line {start.Line + 1}\n{indentation}{copy}\n#line {callLine + 1}\n";
    }

    static string LayOutToken(SyntaxToken token)
    {
        var isMultiLineString = token.Text.Contains('\n') && token.Parent.IsKind(SyntaxKind.StringLiteralExpression);
        return isMultiLineString ? ScalarLiteral.Of(token.Value) : token.Text;
    }

    static string SpaceAfter(SyntaxToken token) =>
        token.HasTrailingTrivia || token.GetNextToken().HasLeadingTrivia ? " " : "";
}
