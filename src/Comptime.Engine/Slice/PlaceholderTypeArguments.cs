using Comptime.Engine.Text;

namespace Comptime.Engine.Slice;

/// <summary>Picks type arguments for the generic types around an entry.</summary>
/// <remarks>
/// A call makes no use of the type parameters around it, so any types that meet their constraints will do.
/// </remarks>
static class PlaceholderTypeArguments
{
    /// <summary>Between them, these meet the usual constraints.</summary>
    static readonly string[] CommonTypes = ["System.Object", "System.Int32", "System.String", "System.DayOfWeek"];

    /// <param name="parameter">The type parameter.</param>
    /// <param name="compilation">The project.</param>
    /// <param name="isInSlice">Whether a type of the project can be named.</param>
    public static string For(
        ITypeParameterSymbol parameter,
        Compilation compilation,
        Func<INamedTypeSymbol, bool> isInSlice
    )
    {
        var commonTypes = CommonTypes.Select(compilation.GetTypeByMetadataName).OfType<INamedTypeSymbol>();
        var constraintTypes = parameter.ConstraintTypes.Where(HasNoTypeParameters).OfType<INamedTypeSymbol>();
        var projectTypes = UsableTypesOf(compilation).Where(isInSlice);

        var candidates = commonTypes.Concat(constraintTypes).Concat(projectTypes);
        var found = candidates.FirstOrDefault(type => MeetsConstraints(type, parameter));
        return found is null ? "object" : TypeText.Of(found);
    }

    static bool HasNoTypeParameters(ITypeSymbol type) =>
        !SymbolFacts.SelfAndComponentTypes(type).Any(part => part is ITypeParameterSymbol);

    static IEnumerable<INamedTypeSymbol> UsableTypesOf(Compilation compilation) =>
        compilation
            .GetSymbolsWithName(_ => true, SymbolFilter.Type)
            .OfType<INamedTypeSymbol>()
            .Where(type => type is { IsGenericType: false, IsStatic: false, IsFileLocal: false })
            .Where(type => compilation.IsSymbolAccessibleWithin(type, compilation.Assembly));

    static bool MeetsConstraints(INamedTypeSymbol type, ITypeParameterSymbol parameter)
    {
        if (parameter.HasValueTypeConstraint && !type.IsValueType)
        {
            return false;
        }

        if (parameter.HasReferenceTypeConstraint && !type.IsReferenceType)
        {
            return false;
        }

        if (parameter.HasConstructorConstraint && !CanBeCreatedWithoutArguments(type))
        {
            return false;
        }

        return parameter
            .ConstraintTypes.Where(constraint => constraint is not ITypeParameterSymbol)
            .All(constraint => TypeHierarchy.IsOrInherits(type, constraint));
    }

    static bool CanBeCreatedWithoutArguments(INamedTypeSymbol type) =>
        type.IsValueType || (!type.IsAbstract && type.InstanceConstructors.Any(IsPublicAndParameterless));

    static bool IsPublicAndParameterless(IMethodSymbol constructor) =>
        constructor is { Parameters.IsEmpty: true, DeclaredAccessibility: Accessibility.Public };
}
