using System.Text;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>Lays an expansion out on its call's line, but for the call's own arguments, which keep their text and their lines.</summary>
sealed class ExpansionLayout(SyntaxNode call)
{
    readonly List<ExpressionSyntax> arguments =
    [
        .. (call as InvocationExpressionSyntax)?.ArgumentList.Arguments.Select(argument => argument.Expression) ?? [],
    ];

    /// <summary>Whether some code parses, and has no directive of the expander's own.</summary>
    public bool Admits(SyntaxNode code) =>
        !code.ContainsDiagnostics
        && SourceEdits
            .Directives(code)
            .All(directive =>
                directive
                    .Token.Parent!.AncestorsAndSelf()
                    .Any(node => node.Span.Contains(directive.Span) && ArgumentOf(node) is not null)
            );

    public string Text(SyntaxNode code)
    {
        var text = new StringBuilder();
        foreach (var part in code.DescendantNodesAndTokensAndSelf(node => ArgumentOf(node) is null))
        {
            if (part.IsToken || ArgumentOf(part.AsNode()!) is not null)
            {
                var last = part.AsNode()?.GetLastToken() ?? part.AsToken();
                text.Append(part.AsNode() is { } node ? Argument(node) : OneLine(last));
                text.Append(last.HasTrailingTrivia || last.GetNextToken().HasLeadingTrivia ? " " : "");
            }
        }

        return text.ToString().Trim(' ');
    }

    ExpressionSyntax? ArgumentOf(SyntaxNode node) =>
        arguments.Find(argument => argument.Span.Length == node.Span.Length && argument.ToString() == node.ToString());

    string Argument(SyntaxNode copy)
    {
        var (place, line) = (
            ArgumentOf(copy)!.GetLocation().GetMappedLineSpan(),
            call.GetLocation().GetMappedLineSpan().StartLinePosition.Line
        );
        return place.EndLinePosition.Line == line || copy.Ancestors().Any(node => node is InterpolationSyntax)
            ? copy.ToString()
            : $"\n#line {place.StartLinePosition.Line + 1}\n{new string(' ', place.StartLinePosition.Character)}{copy}\n#line {line + 1}\n";
    }

    static string OneLine(SyntaxToken token) =>
        token.Text.Contains('\n') && token.Parent.IsKind(SyntaxKind.StringLiteralExpression)
            ? ScalarLiteral.Of(token.Value)
            : token.Text;
}
