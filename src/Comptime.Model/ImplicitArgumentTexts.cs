using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Model;

/// <summary>
/// Finds the calls that the compiler adds, such as a collection's <c>Add</c>, and that get the text of some code
/// through <c>[CallerArgumentExpression]</c>. When that code is replaced, they have no argument list in which to
/// pass the old text.
/// </summary>
static class ImplicitArgumentTexts
{
    public const string Attribute = "CallerArgumentExpressionAttribute";

    /// <returns>A method that gets the text around a node and cannot be told the old one, or null.</returns>
    public static IMethodSymbol? FindReader(SyntaxNode node, SemanticModel model)
    {
        // Binding operations costs time, and most calls stand in none of these.
        if (!node.Ancestors().Any(ancestor => CanAddCalls(ancestor, node)))
        {
            return null;
        }

        var innermost = node.AncestorsAndSelf()
            .Select(code => model.GetOperation(code))
            .FirstOrDefault(operation => operation is not null);
        for (var inner = innermost; inner?.Parent is { } outer; inner = outer)
        {
            if (ReadersOf(inner, outer, model).OfType<IMethodSymbol>().FirstOrDefault(TakesText) is { } reader)
            {
                return reader;
            }
        }

        return null;
    }

    /// <summary>
    /// Whether an element of a collection initializer still calls the same method if its optional arguments are
    /// written out.
    /// </summary>
    public static bool CanSpellOut(IInvocationOperation add, SemanticModel model)
    {
        if (add.Syntax.Parent?.IsKind(SyntaxKind.CollectionInitializerExpression) != true)
        {
            return false;
        }

        var method = add.TargetMethod;
        if (method.Name != "Add" || !add.IsImplicit || method.Parameters.Any(parameter => parameter.IsParams))
        {
            return false;
        }

        var collectionType = (add.Instance ?? add.Arguments[0].Value).Type;
        var parameterCount = add.Instance is null ? method.Parameters.Length - 1 : method.Parameters.Length;
        var overloads = model
            .LookupSymbols(add.Syntax.SpanStart, collectionType, method.Name, includeReducedExtensionMethods: true)
            .OfType<IMethodSymbol>()
            .Where(overload => overload.Parameters.Length == parameterCount);

        // An overload that could do without the omitted arguments has lost to this method already. Any other may win.
        var omitted = add.Arguments.Count(argument => argument.ArgumentKind == ArgumentKind.DefaultValue);
        return overloads.All(overload => overload.Parameters.Count(parameter => parameter.IsOptional) >= omitted);
    }

    /// <summary>Whether a call goes to a string handler of the project's, which can be given an overload.</summary>
    public static bool CanAddOverload(IInvocationOperation call, SemanticModel model)
    {
        var method = call.TargetMethod;
        if (call.Parent is not IInterpolatedStringAppendOperation || method.ContainingType.IsGenericType)
        {
            return false;
        }

        var compilation = model.Compilation;
        var file = method.ContainingType.Locations[0].SourceTree;
        if (file is null || !compilation.ContainsSyntaxTree(file) || IsGenerated(file))
        {
            return false;
        }

        var types = method.TypeArguments.Append(method.Parameters[0].Type);
        return types.SelectMany(SymbolFacts.SelfAndComponentTypes).All(type => FitsInAnyField(type, compilation));
    }

    static bool IsGenerated(SyntaxTree file) => file.FilePath.EndsWith(".g.cs", StringComparison.OrdinalIgnoreCase);

    static bool FitsInAnyField(ITypeSymbol type, Compilation compilation) =>
        type is { IsRefLikeType: false, IsAnonymousType: false }
        && type is IArrayTypeSymbol or INamedTypeSymbol { IsFileLocal: false }
        && compilation.IsSymbolAccessibleWithin(type, compilation.Assembly);

    static bool CanAddCalls(SyntaxNode ancestor, SyntaxNode node) =>
        ancestor is InterpolationSyntax or CollectionExpressionSyntax or QueryExpressionSyntax
        || ancestor.IsKind(SyntaxKind.CollectionInitializerExpression)
        || (ancestor is CommonForEachStatementSyntax loop && loop.Expression.Contains(node));

    static IEnumerable<ISymbol?> ReadersOf(IOperation inner, IOperation outer, SemanticModel model) =>
        outer switch
        {
            IInvocationOperation { IsImplicit: true } call when inner is IArgumentOperation argument =>
            [
                ReaderOf(argument, call, model),
            ],
            ICollectionExpressionOperation collection => CollectionCalls.AddMethodsOf(collection, model),
            ISpreadOperation => ImplicitCalls.MembersUsedBy(outer, model),
            IForEachLoopOperation loop when loop.Collection == inner => ImplicitCalls.MembersUsedBy(outer, model),
            _ => [],
        };

    static IMethodSymbol? ReaderOf(IArgumentOperation argument, IInvocationOperation call, SemanticModel model)
    {
        var isRead = call
            .Arguments.Where(other => other.ArgumentKind == ArgumentKind.DefaultValue)
            .Any(other => SourceOfText(other.Parameter!) == argument.Parameter!.Name);
        if (isRead && !CanSpellOut(call, model) && !CanAddOverload(call, model))
        {
            return call.TargetMethod;
        }

        return null;
    }

    static bool TakesText(IMethodSymbol method) =>
        method.Parameters.Any(parameter => SourceOfText(parameter) is not null);

    /// <summary>The name of the parameter whose text a parameter takes, if any.</summary>
    static string? SourceOfText(IParameterSymbol parameter)
    {
        var attribute = parameter.GetAttributes().FirstOrDefault(each => each.AttributeClass?.Name == Attribute);
        return attribute?.ConstructorArguments.FirstOrDefault().Value as string;
    }
}
