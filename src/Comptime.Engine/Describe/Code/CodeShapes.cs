namespace Comptime.Engine.Describe.Code;

/// <summary>What the form of some code tells about where it can stand.</summary>
static class CodeShapes
{
    /// <summary>Whether no operator beside an expression can take a part of it.</summary>
    public static bool IsPrimary(ExpressionSyntax expression) =>
        expression
            is TypeSyntax
                or LiteralExpressionSyntax
                or InterpolatedStringExpressionSyntax
                or InstanceExpressionSyntax
                or MemberAccessExpressionSyntax
                or InvocationExpressionSyntax
                or ElementAccessExpressionSyntax
                or ParenthesizedExpressionSyntax
                or TupleExpressionSyntax
                or CollectionExpressionSyntax
                or CheckedExpressionSyntax
                or TypeOfExpressionSyntax
                or SizeOfExpressionSyntax
                or DefaultExpressionSyntax
                or FieldExpressionSyntax;

    /// <summary>Whether something that Roslyn calls an expression is no longer valid in parentheses.</summary>
    public static bool RefusesParentheses(ExpressionSyntax expression) =>
        expression
            is ThrowExpressionSyntax
                or RefExpressionSyntax
                or DeclarationExpressionSyntax
                or InitializerExpressionSyntax
                or ImplicitElementAccessSyntax
                or OmittedArraySizeExpressionSyntax;

    /// <summary>The <c>a</c> of <c>a.B(c)[d]!</c>.</summary>
    public static ExpressionSyntax FirstOperandOf(ExpressionSyntax expression)
    {
        while (ReceiverOf(expression) is { } receiver)
        {
            expression = receiver;
        }

        return expression;
    }

    /// <summary>Whether a node starts right after the <c>?</c> of a conditional access, as <c>.B.C</c> does.</summary>
    public static bool ContinuesConditionalAccess(ExpressionSyntax expression)
    {
        var first = FirstOperandOf(expression);
        while (first is ConditionalAccessExpressionSyntax or AssignmentExpressionSyntax)
        {
            first = FirstOperandOf((ExpressionSyntax)first.ChildNodes().First());
        }

        return first is MemberBindingExpressionSyntax or ElementBindingExpressionSyntax;
    }

    /// <returns>The name of the variable, parameter or local function that a node declares, or null.</returns>
    public static SyntaxToken? NameDeclaredBy(SyntaxNode node) =>
        node switch
        {
            VariableDeclaratorSyntax variable => variable.Identifier,
            SingleVariableDesignationSyntax variable => variable.Identifier,
            ParameterSyntax parameter => parameter.Identifier,
            ForEachStatementSyntax loop => loop.Identifier,
            CatchDeclarationSyntax { Identifier.RawKind: not 0 } caught => caught.Identifier,
            LocalFunctionStatementSyntax function => function.Identifier,
            FromClauseSyntax clause => clause.Identifier,
            LetClauseSyntax clause => clause.Identifier,
            JoinClauseSyntax clause => clause.Identifier,
            JoinIntoClauseSyntax clause => clause.Identifier,
            QueryContinuationSyntax clause => clause.Identifier,
            _ => null,
        };

    static ExpressionSyntax? ReceiverOf(ExpressionSyntax expression) =>
        expression switch
        {
            MemberAccessExpressionSyntax access => access.Expression,
            InvocationExpressionSyntax call => call.Expression,
            ElementAccessExpressionSyntax access => access.Expression,
            PostfixUnaryExpressionSyntax postfix => postfix.Operand,
            _ => null,
        };
}
