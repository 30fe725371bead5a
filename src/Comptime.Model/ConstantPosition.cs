namespace Comptime.Model;

/// <summary>The places where C# demands a constant.</summary>
static class ConstantPosition
{
    public static bool IsConstantType(ITypeSymbol type) =>
        type.TypeKind == TypeKind.Enum
        || type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_String;

    public static bool Contains(SyntaxNode expression) =>
        expression.Parent switch
        {
            EqualsValueClauseSyntax { Parent: ParameterSyntax or EnumMemberDeclarationSyntax } => true,
            EqualsValueClauseSyntax { Parent.Parent.Parent: LocalDeclarationStatementSyntax local } => local.IsConst,
            EqualsValueClauseSyntax { Parent.Parent.Parent: FieldDeclarationSyntax field } => field.Modifiers.Any(
                SyntaxKind.ConstKeyword
            ),
            AttributeArgumentSyntax
            or CaseSwitchLabelSyntax
            or ConstantPatternSyntax
            or RelationalPatternSyntax
            or GotoStatementSyntax => true,
            ArgumentSyntax { Parent.Parent: VariableDeclaratorSyntax } => true,
            ArrayRankSpecifierSyntax
            {
                Parent.Parent: ArrayCreationExpressionSyntax { Initializer: not null }
                    or StackAllocArrayCreationExpressionSyntax { Initializer: not null }
            } => true,
            InterpolationAlignmentClauseSyntax => true,
            BinaryExpressionSyntax
            or PrefixUnaryExpressionSyntax
            or PostfixUnaryExpressionSyntax
            or ParenthesizedExpressionSyntax
            or CastExpressionSyntax
            or ConditionalExpressionSyntax
            or CheckedExpressionSyntax
            or InterpolationSyntax
            or InterpolatedStringExpressionSyntax
            or InitializerExpressionSyntax
            or ArrayCreationExpressionSyntax
            or ImplicitArrayCreationExpressionSyntax
            or ExpressionElementSyntax
            or CollectionExpressionSyntax => Contains(expression.Parent),
            _ => false,
        };
}
