using System.Globalization;

namespace Comptime.Engine.Text;

/// <summary>The arguments of an expander's call as they were typed, and how to find them in its expansion.</summary>
sealed class CallArguments
{
    /// <summary>Stands for the generic method that returns its argument, until the rewriter writes its name.</summary>
    public const string ConversionMark = "__convert__";

    readonly List<ExpressionSyntax> expressions = [];

    // Kept to rule out most nodes at once: Roslyn walks a long sum down to its first term each time it gives its span.
    readonly HashSet<int> lengths = [];

    public CallArguments(SyntaxNode call, SemanticModel model)
    {
        if (call is not InvocationExpressionSyntax invocation)
        {
            return;
        }

        if (invocation.Expression is MemberAccessExpressionSyntax access && IsValue(access.Expression, model))
        {
            expressions.Add(access.Expression);
        }

        expressions.AddRange(invocation.ArgumentList.Arguments.Select(argument => argument.Expression));
        lengths.UnionWith(expressions.Select(expression => expression.Span.Length));
    }

    /// <summary>The whole argument that an operation came from.</summary>
    /// <remarks>The operation's own syntax lacks the parentheses, <c>checked</c> and <c>!</c> around it.</remarks>
    public ExpressionSyntax SourceOf(IOperation value) =>
        expressions.First(expression => expression.Span.OverlapsWith(value.Syntax.Span));

    /// <summary>The comment that tells an argument from one of the same text on another line, or nothing.</summary>
    public string MarkAfter(ExpressionSyntax argument)
    {
        var text = WithoutParentheses(argument).ToString();
        var twins = expressions.Where(other => WithoutParentheses(other).ToString() == text);
        return twins.Any(twin => LineOf(twin) != LineOf(argument)) ? MarkOf(argument) : "";
    }

    /// <summary>The argument of which a node of the expansion is a copy, if it is one.</summary>
    public ExpressionSyntax? OriginalOf(SyntaxNode copy)
    {
        if (!lengths.Contains(copy.Span.Length))
        {
            return null;
        }

        var candidates = expressions.FindAll(argument =>
            argument.Span.Length == copy.Span.Length && argument.ToString() == copy.ToString()
        );
        if (candidates.Count == 0)
        {
            return null;
        }

        var comments = copy.GetTrailingTrivia().ToString();
        return candidates.Find(argument => comments.Contains(MarkOf(argument))) ?? candidates[0];
    }

    public static ExpressionSyntax WithoutParentheses(ExpressionSyntax expression) =>
        expression is ParenthesizedExpressionSyntax outer ? WithoutParentheses(outer.Expression) : expression;

    string MarkOf(ExpressionSyntax argument) =>
        string.Create(CultureInfo.InvariantCulture, $"/*{expressions.IndexOf(argument)}*/");

    static int LineOf(SyntaxNode node) => node.GetLocation().GetLineSpan().StartLinePosition.Line;

    static bool IsValue(ExpressionSyntax receiver, SemanticModel model) =>
        NameBinding.Of(receiver, model).Symbol is not INamespaceOrTypeSymbol;
}
