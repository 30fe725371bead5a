using Comptime.Engine.Text;

namespace Comptime.Engine.Slice;

/// <summary>A call makes no use of the type parameters around it, so to reach its entry, any types that meet their constraints will do.</summary>
static class PlaceholderTypeArguments
{
    /// <param name="parameter">The type parameter.</param>
    /// <param name="compilation">The project.</param>
    /// <param name="isInSlice">Whether a type of the project can be named.</param>
    public static string For(
        ITypeParameterSymbol parameter,
        Compilation compilation,
        Func<INamedTypeSymbol, bool> isInSlice
    )
    {
        string[] common = ["System.Object", "System.Int32", "System.String", "System.DayOfWeek"];
        var own = compilation
            .GetSymbolsWithName(_ => true, SymbolFilter.Type)
            .OfType<INamedTypeSymbol>()
            .Where(type =>
                type is { IsGenericType: false, IsStatic: false, IsFileLocal: false }
                && compilation.IsSymbolAccessibleWithin(type, compilation.Assembly)
            );
        var candidates = common
            .Select(compilation.GetTypeByMetadataName)
            .Concat(
                parameter.ConstraintTypes.Where(bound =>
                    !SymbolFacts.Parts(bound).Any(part => part is ITypeParameterSymbol)
                )
            )
            .OfType<INamedTypeSymbol>()
            .Concat(own.Where(isInSlice));
        return candidates.FirstOrDefault(type => Meets(type, parameter)) is { } found ? TypeText.Of(found) : "object";
    }

    static bool Meets(INamedTypeSymbol type, ITypeParameterSymbol parameter) =>
        (!parameter.HasValueTypeConstraint || type.IsValueType)
        && (!parameter.HasReferenceTypeConstraint || type.IsReferenceType)
        && (
            !parameter.HasConstructorConstraint
            || type.IsValueType
            || (!type.IsAbstract && type.InstanceConstructors.Any(IsPublicAndEmpty))
        )
        && parameter.ConstraintTypes.All(bound =>
            bound is ITypeParameterSymbol
            || Bases(type)
                .Concat(type.AllInterfaces)
                .Any(level => SymbolEqualityComparer.Default.Equals(level.OriginalDefinition, bound.OriginalDefinition))
        );

    static bool IsPublicAndEmpty(IMethodSymbol constructor) =>
        constructor is { Parameters.IsEmpty: true, DeclaredAccessibility: Accessibility.Public };

    static IEnumerable<INamedTypeSymbol> Bases(INamedTypeSymbol? type) =>
        type is null ? [] : Bases(type.BaseType).Prepend(type);
}
