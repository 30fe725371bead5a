namespace Comptime.Model;

/// <summary>Finds what a name means, without binding the code around it once more.</summary>
/// <remarks>
/// A semantic model keeps what it has bound, but that has no node for the type after <c>new</c>, for the method of a
/// call, or for a namespace. Asked about such a name, the model binds the whole initializer or expression body again in
/// search of one. In a table, that takes quadratic time.
/// </remarks>
static class NameBinding
{
    /// <summary>The same as <c>model.GetSymbolInfo(node)</c>, but for the <c>?</c> marks of a type.</summary>
    public static SymbolInfo Of(SyntaxNode node, SemanticModel model)
    {
        if (node is not (NameSyntax or MemberAccessExpressionSyntax) || node.IsPartOfStructuredTrivia())
        {
            return model.GetSymbolInfo(node);
        }

        var fullName = WithQualifier((ExpressionSyntax)node);
        return AsCallee(fullName, model)
            ?? AsType(fullName, model)
            ?? AsNamespace(fullName, model)
            ?? model.GetSymbolInfo(node);
    }

    /// <summary>For the last name in <c>Tables.Primes</c>, all of that. For any other name, the name itself.</summary>
    public static ExpressionSyntax WithQualifier(ExpressionSyntax name) =>
        name.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == name => access,
            QualifiedNameSyntax qualified when qualified.Right == name => qualified,
            MemberBindingExpressionSyntax binding => binding,
            _ => name,
        };

    static SymbolInfo? AsCallee(ExpressionSyntax name, SemanticModel model)
    {
        if (name.Parent is not InvocationExpressionSyntax call)
        {
            return null;
        }

        // In the call of a delegate, the name means the variable or member that holds it.
        var binding = model.GetSymbolInfo(call);
        if (binding.Symbol is IMethodSymbol method && IsCalledByName(method))
        {
            return binding;
        }

        // Only 'nameof' looks like a call and is a constant. It means no symbol.
        if (model.GetConstantValue(call).HasValue)
        {
            return binding;
        }

        return null;
    }

    static bool IsCalledByName(IMethodSymbol method) =>
        method.MethodKind is MethodKind.Ordinary or MethodKind.ReducedExtension or MethodKind.LocalFunction;

    static SymbolInfo? AsType(ExpressionSyntax name, SemanticModel model)
    {
        if (!IsTypeInExpression(name))
        {
            return null;
        }

        var binding = BindAlone(name, model);
        return binding.Symbol is null or IErrorTypeSymbol ? null : binding;
    }

    static SymbolInfo? AsNamespace(ExpressionSyntax name, SemanticModel model)
    {
        if (name.Parent is not MemberAccessExpressionSyntax || !IsDottedName(name))
        {
            return null;
        }

        // A variable or a member is an operation, and can hide a namespace. To fail to bind it as one is slow too,
        // since Roslyn then searches every reference for a forwarded type.
        if (model.GetOperation(name) is not null)
        {
            return null;
        }

        var binding = BindAlone(name, model);
        return binding.Symbol is INamespaceSymbol ? binding : null;
    }

    static bool IsDottedName(ExpressionSyntax expression)
    {
        while (expression is MemberAccessExpressionSyntax access)
        {
            expression = access.Expression;
        }

        return expression is IdentifierNameSyntax or AliasQualifiedNameSyntax;
    }

    static SymbolInfo BindAlone(ExpressionSyntax name, SemanticModel model) =>
        model.GetSpeculativeSymbolInfo(name.SpanStart, name, SpeculativeBindingOption.BindAsTypeOrNamespace);

    /// <summary>Whether a name is part of a type that an expression spells out, where no value could stand.</summary>
    static bool IsTypeInExpression(ExpressionSyntax name)
    {
        SyntaxNode type = name;
        while (type.Parent is TypeSyntax or TupleElementSyntax or TypeArgumentListSyntax)
        {
            type = type.Parent;
        }

        var isTypeArgument = name.Ancestors().TakeWhile(node => node != type.Parent).Any(IsTypeArgumentList);
        return type.Parent switch
        {
            ObjectCreationExpressionSyntax or ArrayCreationExpressionSyntax => true,
            TypeOfExpressionSyntax or DefaultExpressionSyntax => !type.DescendantNodes().Any(IsOmittedTypeArgument),
            CastExpressionSyntax cast when cast.Type == type => true,
            BinaryExpressionSyntax test when test.IsKind(SyntaxKind.AsExpression) && test.Right == type => true,
            ExpressionSyntax => isTypeArgument,
            _ => false,
        };
    }

    static bool IsTypeArgumentList(SyntaxNode node) => node is TypeArgumentListSyntax;

    static bool IsOmittedTypeArgument(SyntaxNode node) => node is OmittedTypeArgumentSyntax;
}
