using Comptime.Engine.Text;

namespace Comptime.Engine.Describe.Code;

/// <summary>Writes a node so that it keeps its meaning when a macro takes it out of the code around it.</summary>
static class StandaloneCode
{
    public static string Of(SyntaxNode node, SemanticModel model)
    {
        if (node is ExpressionSyntax expression)
        {
            return OfExpression(expression, model);
        }

        var text = CodeRewriter.TextOf(node, node.Span, changes: []);
        var canStandInBlock =
            node is StatementSyntax and not (LocalDeclarationStatementSyntax or LocalFunctionStatementSyntax);
        if (canStandInBlock && OverflowKeywordFor(node) is { } keyword)
        {
            return $"{keyword} {{ {text} }}";
        }

        return text;
    }

    static string OfExpression(ExpressionSyntax expression, SemanticModel model)
    {
        // '.B' means nothing without the 'a?' before it.
        var start = expression;
        while (CodeShapes.ContinuesConditionalAccess(start))
        {
            start = start.Ancestors().OfType<ConditionalAccessExpressionSyntax>().First();
        }

        var text = CodeRewriter.TextOf(start, TextSpan.FromBounds(start.SpanStart, expression.Span.End), changes: []);
        if (CodeShapes.RefusesParentheses(expression) || expression is TypeSyntax)
        {
            return text;
        }

        var operand = text;
        if (OverflowKeywordFor(start) is { } keyword)
        {
            operand = $"{keyword}({text})";
        }
        else if (!CodeShapes.IsPrimary(start) || HasBareColon(start, model))
        {
            operand = $"({text})";
        }

        return TypeFromPlace(expression, model) is { } type ? $"(({type}){operand})" : operand;
    }

    // In a hole of an interpolated string, the colon of 'global::' would start a format.
    static bool HasBareColon(ExpressionSyntax expression, SemanticModel model) =>
        CodeShapes.FirstOperandOf(expression) is AliasQualifiedNameSyntax
        && model.GetSymbolInfo(expression).Symbol is not INamespaceOrTypeSymbol;

    /// <returns>The name of the type that an expression such as <c>new()</c> gets from its place, or null.</returns>
    static string? TypeFromPlace(ExpressionSyntax expression, SemanticModel model)
    {
        var core = CallArguments.WithoutParentheses(expression);
        var alwaysTakesType =
            core is ImplicitObjectCreationExpressionSyntax or CollectionExpressionSyntax
            || core is AnonymousFunctionExpressionSyntax
            || core.IsKind(SyntaxKind.DefaultLiteralExpression);
        if (!alwaysTakesType && core is not (ConditionalExpressionSyntax or SwitchExpressionSyntax))
        {
            return null;
        }

        var types = model.GetTypeInfo(core);
        var hasOwnType = !alwaysTakesType && types.Type is not null && !model.GetConversion(core).IsSwitchExpression;
        var type = core is ImplicitObjectCreationExpressionSyntax ? types.Type : types.ConvertedType;

        // Behind a cast, only the operation has the type.
        type ??= model.GetOperation(core)?.Type;
        if (hasOwnType || type is null or IErrorTypeSymbol || !TypeText.HasName(type))
        {
            return null;
        }

        return TypeText.Of(type, model.GetNullableContext(expression.SpanStart).AnnotationsEnabled());
    }

    /// <returns>The <c>checked</c> or <c>unchecked</c> around a node, if that makes a difference to it.</returns>
    static string? OverflowKeywordFor(SyntaxNode node)
    {
        if (
            node is CheckedExpressionSyntax or CheckedStatementSyntax
            || !node.DescendantNodesAndSelf().Any(CanOverflow)
        )
        {
            return null;
        }

        return CallSurroundings.OverflowKeywordAround(node) switch
        {
            true => "checked",
            false => "unchecked",
            null => null,
        };
    }

    static bool CanOverflow(SyntaxNode node) =>
        node
            is BinaryExpressionSyntax
                or PrefixUnaryExpressionSyntax
                or PostfixUnaryExpressionSyntax
                or AssignmentExpressionSyntax
                or CastExpressionSyntax;
}
