using Comptime.Engine.Discover;
using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>Fits an expander's code into the place of one call: as an expression, or else as statements.</summary>
sealed class ExpansionFitter(Site site, WorkingCompilation project, SupportMembers support)
{
    readonly SyntaxNode call = site.Node;
    readonly ITypeSymbol resultType = site.TypeIn(project.ModelOf(site.Node));
    readonly ExpansionLayout layout = new(site.Node);

    bool IsVoid => resultType.SpecialType == SpecialType.System_Void;

    /// <returns>
    /// The change to the call's file, or null if the code does not parse as anything that can stand there.
    /// </returns>
    public TextChange? Fit(string code) => FitAsExpression(code) ?? FitAsStatements(code);

    TextChange? FitAsExpression(string code)
    {
        var expression = SyntaxFactory.ParseExpression(code, options: project.ParseOptions);
        var isThrow = expression is ThrowExpressionSyntax;
        var isThrowStatement = isThrow && call.Parent is ExpressionStatementSyntax;
        if (!layout.CanLayOut(expression) || isThrowStatement)
        {
            return null;
        }

        var text = layout.LayOut(expression);
        if (IsVoid || isThrow)
        {
            return new TextChange(call.Span, text);
        }

        return new TextChange(call.Span, TypeText.For(call, WithResultType(text)));
    }

    // The expansion has the type that the signature promised the editor, and like the call, it is no constant.
    string WithResultType(string expression)
    {
        var canBeTypeArgument = resultType is { IsRefLikeType: false, TypeKind: not TypeKind.Pointer };
        if (!canBeTypeArgument || !TypeText.HasName(resultType))
        {
            return $"({expression})";
        }

        var showsNullability = project.ModelOf(call).GetNullableContext(call.SpanStart).AnnotationsEnabled();
        return $"{support.Use(SupportMembers.NonConstant)}<{TypeText.Of(resultType, showsNullability)}>({expression})";
    }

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
            case LambdaExpressionSyntax when IsVoid:
                return new TextChange(call.Span, layout.LayOut(block));
            case ArrowExpressionClauseSyntax arrow when IsVoid:
                var arrowToSemicolon = TextSpan.FromBounds(arrow.SpanStart, arrow.Parent!.Span.End);
                return new TextChange(arrowToSemicolon, layout.LayOut(block));
            default:
                return null;
        }
    }

    // The code may lack its last semicolon, or end in a comment. So one is added on a new line, and dropped if spare.
    BlockSyntax? ParseAsBlock(string code)
    {
        var parsed = SyntaxFactory.ParseStatement($"{{ {code}\n;}}", options: project.ParseOptions);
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
