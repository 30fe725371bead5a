using Comptime.Engine.Discover;
using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>Fits an expander's code into the place of one call: as an expression, or else as statements.</summary>
sealed class ExpansionFitter
{
    readonly SyntaxNode call;
    readonly CSharpParseOptions parseOptions;
    readonly SupportMembers support;
    readonly CallSurroundings surroundings;
    readonly ExpansionLayout layout;
    readonly ExpansionResultType resultType;
    readonly bool isVoid;

    public ExpansionFitter(Site site, WorkingCompilation project, SupportMembers support)
    {
        var model = project.ModelOf(site.Node);
        var type = ResultTypeOf(site, model);
        call = site.Node;
        parseOptions = project.ParseOptions;
        this.support = support;
        surroundings = new(call, model);
        layout = new(call, surroundings);
        resultType = new(call, type, surroundings, support);
        isVoid = type.SpecialType == SpecialType.System_Void;
    }

    bool DropsResult => isVoid || surroundings.DropsResult;

    /// <returns>
    /// The change to the call's file, or null if the code does not parse as anything that can stand there.
    /// </returns>
    public TextChange? Fit(string code) => FitAsExpression(code) ?? FitAsStatements(code);

    // A 'T' without a constraint may always be null, so the type of the call is 'T?' even if the method returns 'T'.
    static ITypeSymbol ResultTypeOf(Site site, SemanticModel model)
    {
        var type = site.TypeIn(model);
        if (type is ITypeParameterSymbol && model.GetSymbolInfo(site.Node).Symbol is IMethodSymbol method)
        {
            return method.ReturnType;
        }

        return type;
    }

    TextChange? FitAsExpression(string code)
    {
        var expression = SyntaxFactory.ParseExpression(code, options: parseOptions);
        var isThrow = expression is ThrowExpressionSyntax;
        var isThrowStatement = isThrow && call.Parent is ExpressionStatementSyntax;
        if (!layout.CanLayOut(expression) || isThrowStatement)
        {
            return null;
        }

        if (DropsResult)
        {
            return new TextChange(call.Span, AsStatement(expression));
        }

        var text = layout.LayOut(expression);
        return new TextChange(call.Span, isThrow ? text : TypeText.For(call, resultType.AsValue(expression, text)));
    }

    string AsStatement(ExpressionSyntax expression)
    {
        var inner = CallArguments.WithoutParentheses(expression);
        if (!isVoid && !CanStandAlone(inner))
        {
            return resultType.AsStatement(layout.LayOut(expression));
        }

        // With an expression for its body, the lambda could get another return type, and so pick another overload.
        var text = layout.LayOut(inner);
        var needsBlock = call.Parent is LambdaExpressionSyntax && !surroundings.IsInExpressionTree;
        return needsBlock ? $"{{ {text}; }}" : text;
    }

    static bool CanStandAlone(ExpressionSyntax expression) =>
        expression switch
        {
            ConditionalAccessExpressionSyntax access => CanStandAlone(access.WhenNotNull),
            InvocationExpressionSyntax invocation => invocation.Expression.ToString() != "nameof",
            PrefixUnaryExpressionSyntax unary => unary.OperatorToken.Text is "++" or "--",
            PostfixUnaryExpressionSyntax unary => unary.OperatorToken.Text is "++" or "--",
            AssignmentExpressionSyntax or AwaitExpressionSyntax or ThrowExpressionSyntax => true,
            _ => false,
        };

    TextChange? FitAsStatements(string code)
    {
        if (ParseAsBlock(code) is not { } block)
        {
            return null;
        }

        switch (call.Parent)
        {
            case ExpressionStatementSyntax statement when NeedsBraces(statement, block):
                return new TextChange(statement.Span, layout.LayOut(block));
            case ExpressionStatementSyntax statement:
                return new TextChange(statement.Span, string.Join(' ', block.Statements.Select(layout.LayOut)));
            case ForStatementSyntax when DropsResult:
            case LambdaExpressionSyntax when DropsResult && surroundings.IsInExpressionTree:
                return FitAsExpressionList(block);
            case LambdaExpressionSyntax when DropsResult:
                return new TextChange(call.Span, layout.LayOut(block));
            case ArrowExpressionClauseSyntax arrow when DropsResult:
                var arrowToSemicolon = TextSpan.FromBounds(arrow.SpanStart, arrow.Parent!.Span.End);
                return new TextChange(arrowToSemicolon, layout.LayOut(block));
            default:
                return null;
        }
    }

    // The head of a 'for' takes a list of expressions, and an expression tree takes one.
    TextChange? FitAsExpressionList(BlockSyntax block)
    {
        if (block.Statements.Count == 0)
        {
            return new TextChange(call.Span, support.Use(SupportMembers.DoNothing) + "()");
        }

        var statements = block.Statements.OfType<ExpressionStatementSyntax>().ToList();
        var areAllExpressions = statements.Count == block.Statements.Count;
        var areTooMany = statements.Count > 1 && call.Parent is not ForStatementSyntax;
        if (!areAllExpressions || areTooMany)
        {
            return null;
        }

        var expressions = statements.Select(statement => layout.LayOut(statement.Expression));
        return new TextChange(call.Span, string.Join(", ", expressions));
    }

    // The code may lack its last semicolon, or end in a comment. So one is added on a new line, and dropped if spare.
    BlockSyntax? ParseAsBlock(string code)
    {
        var parsed = SyntaxFactory.ParseStatement($"{{ {code}\n;}}", options: parseOptions);
        if (parsed is not BlockSyntax block || !layout.CanLayOut(block))
        {
            return null;
        }

        if (block.Statements[^1] is EmptyStatementSyntax)
        {
            return block.WithStatements(block.Statements.RemoveAt(block.Statements.Count - 1));
        }

        return block;
    }

    // Braces would hide a variable that an argument declares from the statements that follow. They are left out only
    // for that, and only where this changes neither what an 'if' governs nor when a 'using' variable is disposed.
    static bool NeedsBraces(ExpressionStatementSyntax callStatement, BlockSyntax expansion) =>
        !IsInStatementList(callStatement)
        || !DeclaresVariable(callStatement)
        || expansion.Statements.Any(IsUsingDeclaration);

    static bool IsInStatementList(StatementSyntax statement) =>
        statement.Parent is BlockSyntax or SwitchSectionSyntax or GlobalStatementSyntax or LabeledStatementSyntax;

    static bool DeclaresVariable(StatementSyntax statement) =>
        statement
            .DescendantNodes(descendIntoChildren: node => node is not AnonymousFunctionExpressionSyntax)
            .Any(node => node is SingleVariableDesignationSyntax);

    static bool IsUsingDeclaration(StatementSyntax statement) =>
        statement is LocalDeclarationStatementSyntax local && local.UsingKeyword.IsKind(SyntaxKind.UsingKeyword);
}
