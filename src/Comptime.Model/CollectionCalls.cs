using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Model;

/// <summary>
/// The <c>Add</c> and <c>GetEnumerator</c> methods that a collection expression calls. Roslyn does not show them, so
/// the calls are written out and bound.
/// </summary>
/// <remarks>That is slow, so it is done only where an extension or an optional parameter could be involved.</remarks>
static class CollectionCalls
{
    public static IEnumerable<ISymbol?> AddMethodsOf(ICollectionExpressionOperation collection, SemanticModel model)
    {
        if (collection is not { ConstructMethod.MethodKind: MethodKind.Constructor, Type: { } type })
        {
            return [];
        }

        if (!HasUnusualMethod(type, "Add", collection.Syntax, model))
        {
            return [];
        }

        return collection
            .Elements.Select(CodeOf)
            .Distinct()
            .Select(element => Bind($"{DefaultOf(type)}.Add({element})", collection.Syntax, model));
    }

    public static ISymbol? GetEnumeratorOf(ISpreadOperation spread, SemanticModel model)
    {
        const string Name = WellKnownMemberNames.GetEnumeratorMethodName;
        if (spread.Operand.Type is not { } type || !HasUnusualMethod(type, Name, spread.Syntax, model))
        {
            return null;
        }

        var method = Bind($"({spread.Operand.Syntax}).{Name}()", spread.Syntax, model);

        // Unlike a call that is written out, a spread prefers the interface to an extension.
        var isEnumerable = type.AllInterfaces.Any(face =>
            face.SpecialType == SpecialType.System_Collections_IEnumerable
        );
        if (isEnumerable && method is IMethodSymbol found && ImplicitCalls.IsExtension(found))
        {
            return null;
        }

        return method;
    }

    /// <summary>Whether a method is the one that a <c>[CollectionBuilder]</c> on its result's type names.</summary>
    public static bool IsBuilder(IMethodSymbol method)
    {
        if (method.Parameters.LastOrDefault()?.Type.Name != "ReadOnlySpan")
        {
            return false;
        }

        var types = new List<ITypeSymbol>(method.ReturnType.AllInterfaces);
        for (var type = method.ReturnType; type is not null; type = type.BaseType)
        {
            types.Add(type);
        }

        return types
            .SelectMany(type => type.GetAttributes())
            .Where(attribute => attribute.AttributeClass?.Name == "CollectionBuilderAttribute")
            .Any(attribute => method.Name.Equals(attribute.ConstructorArguments.LastOrDefault().Value));
    }

    static bool HasUnusualMethod(ITypeSymbol type, string name, SyntaxNode place, SemanticModel model) =>
        model
            .LookupSymbols(place.SpanStart, type, name, includeReducedExtensionMethods: true)
            .OfType<IMethodSymbol>()
            .Any(method => ImplicitCalls.IsExtension(method) || method.Parameters.Any(each => each.IsOptional));

    static string CodeOf(IOperation element)
    {
        if (element is ISpreadOperation { ElementType: { } type })
        {
            return DefaultOf(type);
        }

        return element.Syntax.ToString();
    }

    static string DefaultOf(ITypeSymbol type) =>
        $"default({type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)})";

    static ISymbol? Bind(string call, SyntaxNode place, SemanticModel model)
    {
        var expression = SyntaxFactory.ParseExpression(call, options: place.SyntaxTree.Options);
        var option = SpeculativeBindingOption.BindAsExpression;
        return model.GetSpeculativeSymbolInfo(place.SpanStart, expression, option).Symbol;
    }
}
