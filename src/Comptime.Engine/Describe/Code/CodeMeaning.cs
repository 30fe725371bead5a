namespace Comptime.Engine.Describe.Code;

/// <summary>What a node of syntax means.</summary>
static class CodeMeaning
{
    public static Optional<object?> ConstantOf(SyntaxNode node, SemanticModel model) =>
        node is ExpressionSyntax ? model.GetConstantValue(node) : default;

    /// <returns>What a node refers to or declares, if a programmer could have declared that.</returns>
    public static ISymbol? SymbolOf(SyntaxNode node, SemanticModel model)
    {
        if (CodeShapes.NameDeclaredBy(node) is not null)
        {
            return model.GetDeclaredSymbol(node);
        }

        // Roslyn gives 'a?.B' no symbol, but it refers to B just as 'a.B' does.
        while (node is ConditionalAccessExpressionSyntax access)
        {
            node = access.WhenNotNull;
        }

        if (node is not ExpressionSyntax or LiteralExpressionSyntax or InstanceExpressionSyntax)
        {
            return null;
        }

        // A method in 'nameof' is only a candidate, and so is one whose call does not compile yet.
        var binding = model.GetSymbolInfo(node);
        var symbol = binding.CandidateSymbols is [var onlyCandidate] ? onlyCandidate : binding.Symbol;
        if (symbol is null && SymbolFacts.IsInNameOf(node))
        {
            symbol = binding.CandidateSymbols.FirstOrDefault();
        }

        return IsDeclared(symbol) ? symbol : null;
    }

    public static ITypeSymbol? TypeOf(SyntaxNode node, SemanticModel model)
    {
        if (node is ExpressionSyntax)
        {
            // A lambda, 'null' and '[1, 2]' have only the type that their place gives them.
            var types = model.GetTypeInfo(node);
            var type = types.Type ?? types.ConvertedType;
            if (type is null && node is CollectionExpressionSyntax)
            {
                type = model.GetOperation(node)?.Type;
            }

            if (type is { TypeKind: not TypeKind.Error })
            {
                return type;
            }
        }

        return SymbolOf(node, model) switch
        {
            ITypeSymbol named => named,
            ILocalSymbol local => local.Type,
            IParameterSymbol parameter => parameter.Type,
            IPropertySymbol property => property.Type,
            IFieldSymbol field => field.Type,
            IRangeVariableSymbol variable => TypeOf(variable, model.Compilation),
            _ => null,
        };
    }

    /// <summary>The type of a query's variable. Its symbol has none, so it is taken from a use.</summary>
    /// <returns>The type, which is <c>object</c> for a variable that nothing uses.</returns>
    public static ITypeSymbol TypeOf(IRangeVariableSymbol variable, Compilation compilation)
    {
        var clause = variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        if (clause?.FirstAncestorOrSelf<QueryExpressionSyntax>() is not { } query)
        {
            return compilation.ObjectType;
        }

        var model = compilation.GetSemanticModel(query.SyntaxTree);
        var types = query
            .DescendantNodes()
            .OfType<IdentifierNameSyntax>()
            .Where(name => name.Identifier.ValueText == variable.Name)
            .Where(name => model.GetSymbolInfo(name).Symbol?.Locations.SequenceEqual(variable.Locations) == true)
            .Select(name => model.GetTypeInfo(name).Type);
        return types.FirstOrDefault() ?? compilation.ObjectType;
    }

    static bool IsDeclared(ISymbol? symbol) =>
        symbol
            is not (
                IDiscardSymbol
                or IErrorTypeSymbol
                or IMethodSymbol { MethodKind: MethodKind.BuiltinOperator or MethodKind.AnonymousFunction }
            );
}
