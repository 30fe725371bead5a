using System.Runtime.CompilerServices;
using Comptime.Engine.Describe;

namespace Comptime.Engine.Slice;

/// <summary>The types that the sandbox needs in order to make attributes, though no code names them.</summary>
/// <param name="Made">The attributes' classes, and the enums among their arguments.</param>
/// <param name="Mentioned">The types in their <c>typeof</c> arguments.</param>
sealed record AttributeClasses(List<ITypeSymbol> Made, List<ITypeSymbol> Mentioned)
{
    static readonly ConditionalWeakTable<Compilation, List<ISymbol>> DeclarationsByProject = [];

    public static bool IsAttribute(INamedTypeSymbol type) =>
        TypeHierarchy.SelfAndBases(type).Any(inherited => inherited is { Name: "Attribute", BaseType.BaseType: null });

    /// <summary>What one attribute needs.</summary>
    public static AttributeClasses For(AttributeData attribute) => For([attribute], classes: []);

    /// <summary>What a call to <c>Attributes&lt;T&gt;()</c> may need, for any declaration of the project.</summary>
    public static AttributeClasses ForAny(INamedTypeSymbol type, Compilation project)
    {
        if (type.IsSealed && !TakesTypesOrObjects(type))
        {
            return new(Made: [type], Mentioned: []);
        }

        bool IsWanted(INamedTypeSymbol? other) => other is not null && TypeHierarchy.IsOrInherits(other, type);

        var declarations = DeclarationsByProject.GetValue(project, FindDeclarations);
        var attributes = declarations
            .SelectMany(declaration => declaration.GetAttributes())
            .Where(attribute => IsWanted(attribute.AttributeClass));

        // The list has no local functions, so a class counts even if it seems to be unused.
        return For([.. attributes], declarations.OfType<INamedTypeSymbol>().Where(IsWanted));
    }

    static AttributeClasses For(List<AttributeData> attributes, IEnumerable<ITypeSymbol> classes)
    {
        var constants = attributes.SelectMany(AttributeNode.ConstantsOf).ToList();
        var enums = constants
            .Select(constant => (constant.Type as IArrayTypeSymbol)?.ElementType ?? constant.Type)
            .Where(type => type?.TypeKind == TypeKind.Enum);
        var mentioned = constants
            .Where(constant => constant.Kind == TypedConstantKind.Type)
            .Select(constant => constant.Value as ITypeSymbol);
        var usedClasses = attributes.Select(attribute => attribute.AttributeClass);
        return new(InOrder([.. classes, .. usedClasses, .. enums]), InOrder(mentioned));
    }

    // The order goes into a key, which must not change when a use moves.
    static List<ITypeSymbol> InOrder(IEnumerable<ITypeSymbol?> types) =>
        [
            .. types
                .OfType<ITypeSymbol>()
                .Distinct<ITypeSymbol>(SymbolEqualityComparer.Default)
                .OrderBy(type => type.ToDisplayString(), StringComparer.Ordinal),
        ];

    static bool TakesTypesOrObjects(INamedTypeSymbol type) =>
        TypeHierarchy
            .SelfAndBases(type)
            .SelectMany(inherited => inherited.GetMembers())
            .SelectMany(InputTypesOf)
            .SelectMany(SymbolFacts.SelfAndComponentTypes)
            .Any(input => input.SpecialType == SpecialType.System_Object || TypeUses.IsSystemType(input));

    static IEnumerable<ITypeSymbol> InputTypesOf(ISymbol member) =>
        member switch
        {
            IMethodSymbol { MethodKind: MethodKind.Constructor } method => method.Parameters.Select(each => each.Type),
            IPropertySymbol { IsReadOnly: false } property => [property.Type],
            IFieldSymbol { DeclaredAccessibility: Accessibility.Public } field => [field.Type],
            _ => [],
        };

    static List<ISymbol> FindDeclarations(Compilation project) => [.. SelfAndParts(project.Assembly.GlobalNamespace)];

    static IEnumerable<ISymbol> SelfAndParts(ISymbol symbol)
    {
        IEnumerable<ISymbol> parts = symbol switch
        {
            INamespaceSymbol space => space.GetMembers(),
            INamedTypeSymbol type => [.. type.TypeParameters, .. type.GetMembers()],
            IMethodSymbol method => [.. method.TypeParameters, .. method.Parameters],
            _ => [],
        };
        return parts.SelectMany(SelfAndParts).Prepend(symbol);
    }
}
