namespace Comptime.Engine.Describe;

/// <summary>Writes <c>where</c> clauses.</summary>
sealed class ConstraintWriter(CSharpCompilation compilation)
{
    readonly TypeCodeWriter types = new(compilation);

    /// <summary>The clause of a type parameter, or those of a type's or a method's own type parameters.</summary>
    public string Of(ISymbol symbol)
    {
        var parameters = symbol is ITypeParameterSymbol itself ? [itself] : DeclarationFacts.TypeParametersOf(symbol);
        return Clauses(parameters, ConstraintsOf);
    }

    /// <summary>An explicit implementation inherits its constraints. It may only say what <c>T?</c> means.</summary>
    public string OfExplicitImplementation(IMethodSymbol method) => Clauses(method.TypeParameters, MeaningOfNullable);

    static string Clauses(
        IEnumerable<ITypeParameterSymbol> parameters,
        Func<ITypeParameterSymbol, List<string>> constraintsOf
    )
    {
        var clauses = new List<string>();
        foreach (var parameter in parameters)
        {
            var constraints = constraintsOf(parameter);
            if (constraints.Count > 0)
            {
                clauses.Add($"where {DeclarationFacts.IdentifierOf(parameter)} : {string.Join(", ", constraints)}");
            }
        }

        return string.Join(" ", clauses);
    }

    List<string> MeaningOfNullable(ITypeParameterSymbol parameter) =>
        parameter switch
        {
            { IsValueType: true } => [],
            { IsReferenceType: true } when compilation.LanguageVersion >= LanguageVersion.CSharp8 => ["class"],
            _ when compilation.LanguageVersion >= LanguageVersion.CSharp9 => ["default"],
            _ => [],
        };

    List<string> ConstraintsOf(ITypeParameterSymbol parameter)
    {
        var constraints = new List<string>();
        if (PrimaryConstraintOf(parameter) is { } primary)
        {
            constraints.Add(primary);
        }

        // Once type arguments are filled in, 'where U : I, T' may name a class late, or name object.
        var constraintTypes = parameter
            .ConstraintTypes.Where(type => type.SpecialType != SpecialType.System_Object)
            .OrderBy(type => type.TypeKind != TypeKind.Class);
        constraints.AddRange(constraintTypes.Select(types.Of));
        if (parameter.HasConstructorConstraint)
        {
            constraints.Add("new()");
        }

        if (parameter.AllowsRefLikeType && compilation.LanguageVersion >= LanguageVersion.CSharp13)
        {
            constraints.Add("allows ref struct");
        }

        return constraints;
    }

    string? PrimaryConstraintOf(ITypeParameterSymbol parameter)
    {
        var hasAnnotations = compilation.LanguageVersion >= LanguageVersion.CSharp8;
        var allowsNull = parameter.ReferenceTypeConstraintNullableAnnotation == NullableAnnotation.Annotated;
        return parameter switch
        {
            { HasUnmanagedTypeConstraint: true } => "unmanaged",
            { HasValueTypeConstraint: true } => "struct",
            { HasReferenceTypeConstraint: true } => hasAnnotations && allowsNull ? "class?" : "class",
            { HasNotNullConstraint: true } when hasAnnotations => "notnull",
            _ => null,
        };
    }
}
