namespace Comptime.Engine.Describe.Code;

/// <summary>Makes the code that a macro gave for a node fit in that node's place.</summary>
/// <remarks>Text that is not C# goes in as it is, since a macro may be writing a message or a query.</remarks>
static class ReplacementFitter
{
    /// <returns>The change, or null if only a name can stand there and the code is another expression.</returns>
    public static TextChange? Fit(SyntaxNode node, string code)
    {
        var options = node.SyntaxTree.Options;
        var lastLineIsComment = SyntaxFactory
            .ParseTokens(code, options: (CSharpParseOptions)options)
            .SelectMany(token => token.GetAllTrivia())
            .Any(trivia => trivia.IsKind(SyntaxKind.SingleLineCommentTrivia) && trivia.Span.End == code.Length);
        if (lastLineIsComment)
        {
            code += "\n";
        }

        var parsed = SyntaxFactory.ParseExpression(code, options: options);
        if (parsed.ContainsDiagnostics && parsed.GetDiagnostics().Any(IsError))
        {
            return new TextChange(node.Span, NeedsBraces(node, code) ? $"{{ {code} }}" : code);
        }

        if (CodeShapes.NameDeclaredBy(node) is { } name)
        {
            return FitDeclaration(node, name, parsed, code);
        }

        if (node is not ExpressionSyntax original)
        {
            return new TextChange(node.Span, code);
        }

        return FitExpression(original, parsed, code) is { } fitted ? new TextChange(node.Span, fitted) : null;
    }

    static bool IsError(Diagnostic diagnostic) => diagnostic.Severity == DiagnosticSeverity.Error;

    static TextChange? FitDeclaration(SyntaxNode node, SyntaxToken name, ExpressionSyntax parsed, string code)
    {
        if (parsed is IdentifierNameSyntax)
        {
            return new TextChange(name.Span, code);
        }

        if (node is VariableDeclaratorSyntax && parsed is AssignmentExpressionSyntax { Left: IdentifierNameSyntax })
        {
            return new TextChange(node.Span, code);
        }

        return null;
    }

    static string? FitExpression(ExpressionSyntax original, ExpressionSyntax parsed, string code)
    {
        var startsWithName = CodeShapes.FirstOperandOf(parsed) is SimpleNameSyntax;
        if (IsLabel(original))
        {
            return parsed is IdentifierNameSyntax ? code : null;
        }

        if (IsAfterDot(original))
        {
            return startsWithName ? code : null;
        }

        if (CodeShapes.ContinuesConditionalAccess(original))
        {
            return FitAfterQuestionMark(code, startsWithName);
        }

        if (original is NameSyntax or MemberAccessExpressionSyntax && SymbolFacts.IsInNameOf(original))
        {
            return IsDottedName(parsed) ? code : null;
        }

        // The member of 'new { a.Size }' is named after its value, and other code uses that name.
        if (original.Parent is AnonymousObjectMemberDeclaratorSyntax { NameEquals: null })
        {
            var name = original.GetLastToken().Text;
            return IsDottedName(parsed) && parsed.GetLastToken().Text == name ? code : $"{name} = {code}";
        }

        return NeedsParentheses(original, parsed) ? $"({code})" : code;
    }

    // The code of such a node starts with '.' or '[', and a macro that renames a member gives only the name.
    static string? FitAfterQuestionMark(string code, bool startsWithName)
    {
        if (startsWithName)
        {
            return "." + code;
        }

        return code.StartsWith('[') ? code : null;
    }

    /// <summary>Whether a node is the <c>A</c> in <c>A: 1</c> or in <c>new T { A = 1 }</c>.</summary>
    static bool IsLabel(ExpressionSyntax node) =>
        node is IdentifierNameSyntax
        && node.Parent switch
        {
            BaseExpressionColonSyntax or NameEqualsSyntax => true,
            AssignmentExpressionSyntax assignment when assignment.Left == node => assignment.Parent?.Kind()
                is SyntaxKind.ObjectInitializerExpression
                    or SyntaxKind.WithInitializerExpression,
            _ => false,
        };

    static bool IsAfterDot(ExpressionSyntax node) =>
        node.Parent switch
        {
            MemberAccessExpressionSyntax access => access.Name == node,
            QualifiedNameSyntax name => name.Right == node,
            AliasQualifiedNameSyntax or MemberBindingExpressionSyntax => true,
            _ => false,
        };

    static bool IsDottedName(ExpressionSyntax expression)
    {
        while (expression is MemberAccessExpressionSyntax access)
        {
            expression = access.Expression;
        }

        return expression is TypeSyntax or ThisExpressionSyntax;
    }

    static bool NeedsParentheses(ExpressionSyntax original, ExpressionSyntax parsed)
    {
        if (CodeShapes.RefusesParentheses(parsed) || SyntaxFacts.IsInNamespaceOrTypeContext(original))
        {
            return false;
        }

        return !CodeShapes.IsPrimary(parsed) && IsOperand(original);
    }

    /// <summary>Whether what stands beside a node could take a part of other code in its place.</summary>
    static bool IsOperand(ExpressionSyntax node) =>
        node.Parent switch
        {
            ParenthesizedExpressionSyntax or CheckedExpressionSyntax or AnonymousFunctionExpressionSyntax => false,
            InitializerExpressionSyntax => false,
            AssignmentExpressionSyntax assignment => assignment.Left == node,
            ExpressionSyntax or PatternSyntax or InterpolationSyntax or WhenClauseSyntax => true,
            QueryClauseSyntax or SelectOrGroupClauseSyntax or OrderingSyntax or CaseSwitchLabelSyntax => true,
            _ => false,
        };

    /// <summary>Whether statements must become one, as after an <c>if</c> or a <c>try</c>.</summary>
    static bool NeedsBraces(SyntaxNode node, string code)
    {
        if (node is not StatementSyntax || node.Parent is BlockSyntax or SwitchSectionSyntax)
        {
            return false;
        }

        var block = (BlockSyntax)SyntaxFactory.ParseStatement($"{{{code}\n}}", options: node.SyntaxTree.Options);
        if (block.GetDiagnostics().Any(IsError) || block.Statements is [BlockSyntax])
        {
            return false;
        }

        return node is BlockSyntax
            || block.Statements is not [ExpressionStatementSyntax or ReturnStatementSyntax or ThrowStatementSyntax];
    }
}
