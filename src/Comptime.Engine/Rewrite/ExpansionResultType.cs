using Comptime.Engine.Literals;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>Gives an expansion the type that the signature promised the editor.</summary>
sealed class ExpansionResultType(
    SyntaxNode call,
    ITypeSymbol type,
    CallSurroundings surroundings,
    SupportMembers support
)
{
    /// <summary>Code that stands where the call's result is used.</summary>
    /// <param name="expression">The expansion.</param>
    /// <param name="text">Its text, laid out.</param>
    public string AsValue(ExpressionSyntax expression, string text)
    {
        // Before a parenthesis, '(name)' would be read as a cast.
        var operand = expression is NameSyntax or MemberAccessExpressionSyntax ? $"(({text}))" : $"({text})";
        if (!TypeText.HasName(type))
        {
            return operand;
        }

        var model = surroundings.Model;
        var ownType = model
            .GetSpeculativeTypeInfo(call.SpanStart, expression, SpeculativeBindingOption.BindAsExpression)
            .Type;
        var cast = $"(({surroundings.NameOf(type)})({text}))";

        // A query provider cannot translate a call of ours, and even a cast that changes nothing is a node of the tree.
        if (surroundings.IsInExpressionTree || !CallSurroundings.CanBeTypeArgument(type))
        {
            if (SymbolEqualityComparer.Default.Equals(ownType, type))
            {
                return operand;
            }

            // A cast would accept an expansion of the wrong type. The call below has the compiler refuse it.
            if (!model.ClassifyConversion(call.SpanStart, expression, type).IsExplicit)
            {
                return cast;
            }
        }

        // Like the call, this is no constant. With a dynamic argument, it would be dynamic itself.
        var argument = ownType?.TypeKind == TypeKind.Dynamic ? cast : text;
        return $"{support.Use(SupportMembers.NonConstant)}<{surroundings.NameOf(type)}>({argument})";
    }

    /// <summary>Code that stands as a statement, for an expansion that cannot, such as <c>a + b</c>.</summary>
    public string AsStatement(string text)
    {
        var method = support.Use(SupportMembers.NonConstant);
        if (!CallSurroundings.CanBeTypeArgument(type))
        {
            // '_ = value' would assign to a variable of that name, if there is one.
            var cast = TypeText.HasName(type) ? $"({surroundings.NameOf(type)})" : "";
            return $"{method}({cast}({text}) is var _)";
        }

        return TypeText.HasName(type) ? $"{method}<{surroundings.NameOf(type)}>({text})" : $"{method}({text})";
    }
}
