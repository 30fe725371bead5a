namespace Comptime.Engine.Describe;

/// <summary>Questions about a type that take more than one step.</summary>
static class TypeFacts
{
    /// <summary>A type whose members and base types are known, as those of <c>List&lt;&gt;</c> are not.</summary>
    public static ITypeSymbol Bound(ITypeSymbol type) =>
        type is INamedTypeSymbol { IsUnboundGenericType: true } ? type.OriginalDefinition : type;

    /// <summary>False for a name that means nothing yet. Roslyn only guesses what kind of type that is.</summary>
    public static bool IsFound(ITypeSymbol type) => NonNullable(type).TypeKind != TypeKind.Error;

    public static bool IsNullable(ITypeSymbol type) =>
        type.NullableAnnotation == NullableAnnotation.Annotated || IsNullableValue(type);

    public static bool MayBeRefStruct(ITypeSymbol type) =>
        type is { IsRefLikeType: true } or ITypeParameterSymbol { AllowsRefLikeType: true };

    public static ITypeSymbol NonNullable(ITypeSymbol type)
    {
        if (IsNullableValue(type))
        {
            return ((INamedTypeSymbol)Bound(type)).TypeArguments[0];
        }

        return type.WithNullableAnnotation(NullableAnnotation.NotAnnotated);
    }

    public static IEnumerable<ITypeSymbol> ArgumentsOf(ITypeSymbol type) =>
        Bound(type) switch
        {
            // From the eighth element on, a tuple's own type arguments are nested.
            INamedTypeSymbol { IsTupleType: true } tuple => tuple.TupleElements.Select(element => element.Type),
            INamedTypeSymbol named => named.TypeArguments,
            _ => [],
        };

    /// <summary>All interfaces of a type. Those of a type parameter are what its constraints promise.</summary>
    public static IEnumerable<ITypeSymbol> InterfacesOf(ITypeSymbol type)
    {
        if (type is not ITypeParameterSymbol parameter)
        {
            return Bound(type).AllInterfaces;
        }

        return parameter
            .ConstraintTypes.SelectMany(constraint => InterfacesOf(constraint).Prepend(constraint))
            .Where(constraint => constraint.TypeKind == TypeKind.Interface)
            .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default);
    }

    /// <returns>The type of <c>await value</c>, or null if the type has no <c>GetAwaiter</c> of its own.</returns>
    public static ITypeSymbol? AwaitedType(ITypeSymbol type)
    {
        var awaiter = ResultOfCall(Bound(type), WellKnownMemberNames.GetAwaiter);
        return ResultOfCall(awaiter, WellKnownMemberNames.GetResult);
    }

    /// <summary>A hash that is the same in every build, and for all ways to write one run-time type.</summary>
    public static int StableHash(ITypeSymbol type)
    {
        var names = SymbolFacts
            .SelfAndComponentTypes(Bound(type))
            .Select(part => part.TypeKind == TypeKind.Dynamic ? nameof(Object) : part.Name);
        return string.Concat(names).Aggregate(0, (hash, letter) => unchecked((hash * 31) + letter));
    }

    static bool IsNullableValue(ITypeSymbol type) =>
        type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    static ITypeSymbol? ResultOfCall(ITypeSymbol? receiver, string name)
    {
        for (var type = receiver; type is not null; type = type.BaseType)
        {
            foreach (var member in type.GetMembers(name))
            {
                if (member is IMethodSymbol { IsStatic: false, Parameters: [], Arity: 0 } method)
                {
                    return method.ReturnType;
                }
            }
        }

        return null;
    }
}
