namespace Comptime.Model;

/// <summary>The places where C# demands a constant.</summary>
static class ConstantPosition
{
    /// <summary>Whether a constant can have this type: an enum, a bool, a char, a number or a string.</summary>
    public static bool IsConstantType(ITypeSymbol type) =>
        type.TypeKind == TypeKind.Enum
        || type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_String;

    /// <summary>Whether an expression must be constant, by itself or as a part of a larger one.</summary>
    public static bool RequiresConstant(SyntaxNode expression)
    {
        var parent = expression.Parent;
        while (parent is not null && IsConstantOnlyIfItsPartsAre(parent))
        {
            parent = parent.Parent;
        }

        return DemandsConstant(parent);
    }

    static bool DemandsConstant(SyntaxNode? parent) =>
        parent switch
        {
            EqualsValueClauseSyntax initializer => InitializesConstant(initializer),
            AttributeArgumentSyntax => true,
            CaseSwitchLabelSyntax or GotoStatementSyntax => true,
            ConstantPatternSyntax or RelationalPatternSyntax => true,
            InterpolationAlignmentClauseSyntax => true,

            // The size in 'fixed byte buffer[8]'.
            ArgumentSyntax { Parent.Parent: VariableDeclaratorSyntax } => true,

            // The size in 'new int[2] { 1, 2 }'.
            ArrayRankSpecifierSyntax size => CreatesArrayWithInitializer(size.Parent?.Parent),
            _ => false,
        };

    static bool InitializesConstant(EqualsValueClauseSyntax initializer)
    {
        if (initializer.Parent is ParameterSyntax or EnumMemberDeclarationSyntax)
        {
            return true;
        }

        // Above a variable stands its list of variables, and above that the whole statement or field.
        var variable = initializer.Parent;
        return variable?.Parent?.Parent switch
        {
            LocalDeclarationStatementSyntax local => local.IsConst,
            FieldDeclarationSyntax field => field.Modifiers.Any(SyntaxKind.ConstKeyword),
            _ => false,
        };
    }

    static bool CreatesArrayWithInitializer(SyntaxNode? node) =>
        node switch
        {
            ArrayCreationExpressionSyntax array => array.Initializer is not null,
            StackAllocArrayCreationExpressionSyntax array => array.Initializer is not null,
            _ => false,
        };

    static bool IsConstantOnlyIfItsPartsAre(SyntaxNode node) =>
        node switch
        {
            BinaryExpressionSyntax or PrefixUnaryExpressionSyntax or PostfixUnaryExpressionSyntax => true,
            ParenthesizedExpressionSyntax or CastExpressionSyntax or CheckedExpressionSyntax => true,
            ConditionalExpressionSyntax => true,
            InterpolatedStringExpressionSyntax or InterpolationSyntax => true,

            // An attribute's argument can be an array of constants.
            ArrayCreationExpressionSyntax or ImplicitArrayCreationExpressionSyntax => true,
            InitializerExpressionSyntax or CollectionExpressionSyntax or ExpressionElementSyntax => true,
            _ => false,
        };
}
