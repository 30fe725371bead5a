namespace Comptime.Engine.Slice;

/// <summary>What must stand beside a declaration, for it to compile and to behave as it does in the program.</summary>
static class CompanionMembers
{
    /// <summary>Members that the compiler finds by name, and calls without the source naming them.</summary>
    static readonly HashSet<string> PatternNames =
    [
        "Add",
        "Count",
        "Current",
        "Deconstruct",
        "Dispose",
        "DisposeAsync",
        "GetAsyncEnumerator",
        "GetAwaiter",
        "GetEnumerator",
        "GetPinnableReference",
        "GetResult",
        "IsCompleted",
        "Length",
        "MoveNext",
        "MoveNextAsync",
        "Slice",
        "this[]",
        "Clear",
    ];

    public static IEnumerable<ISymbol> Of(ISymbol symbol)
    {
        if (symbol is INamedTypeSymbol type && IsClassStructOrInterface(type))
        {
            var essential = type.GetMembers()
                .Where(member => !member.IsImplicitlyDeclared && IsEssential(member, type));
            return essential.Concat(SymbolFacts.InterfaceImplementations(type));
        }

        if (OverriddenBy(symbol) is { DeclaringSyntaxReferences.IsEmpty: false } overridden)
        {
            return [overridden];
        }

        return [];
    }

    static bool IsClassStructOrInterface(INamedTypeSymbol type) =>
        !type.IsExtension && type.TypeKind is TypeKind.Class or TypeKind.Struct or TypeKind.Interface;

    static ISymbol? OverriddenBy(ISymbol member) =>
        member switch
        {
            IMethodSymbol method => method.OverriddenMethod,
            IPropertySymbol property => property.OverriddenProperty,
            IEventSymbol @event => @event.OverriddenEvent,
            _ => null,
        };

    /// <summary>Whether a type needs a member even if no code names it. The first row that fits decides.</summary>
    static bool IsEssential(ISymbol member, INamedTypeSymbol type) =>
        member switch
        {
            INamedTypeSymbol => false,
            IMethodSymbol { AssociatedSymbol: not null } => false, // An accessor goes with its property or event.
            IMethodSymbol { MethodKind: MethodKind.Destructor } => false,
            IMethodSymbol { MethodKind: MethodKind.Constructor } => true,
            IMethodSymbol { MethodKind: MethodKind.UserDefinedOperator or MethodKind.Conversion } => true,
            { IsOverride: true } or { IsAbstract: true } => true,
            { IsStatic: true } => type.TypeKind == TypeKind.Interface && member.IsVirtual,
            IFieldSymbol or IEventSymbol => true,
            _ when IsCalledByCompiler(member, type) => true,
            IPropertySymbol when type.IsRecord => true, // A record prints its properties.
            IPropertySymbol property => HoldsOrShowsState(property, type),
            _ => false,
        };

    static bool IsCalledByCompiler(ISymbol member, INamedTypeSymbol type) =>
        PatternNames.Contains(member.Name) || (type.IsRecord && member.Name is "Equals" or "PrintMembers");

    // An object that a macro returns is rebuilt through these properties.
    static bool HoldsOrShowsState(IPropertySymbol property, INamedTypeSymbol type) =>
        !property.IsReadOnly
        || SymbolFacts.HasBackingField(property)
        || MatchesConstructorParameter(property, type)
        || ReturnsInstanceField(property, type);

    static bool MatchesConstructorParameter(IPropertySymbol property, INamedTypeSymbol type) =>
        type
            .InstanceConstructors.SelectMany(constructor => constructor.Parameters)
            .Any(parameter => parameter.Name.Equals(property.Name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a property is written like <c>int Size => size;</c>.</summary>
    static bool ReturnsInstanceField(IPropertySymbol property, INamedTypeSymbol type) =>
        SymbolFacts
            .Declarations(property)
            .OfType<PropertyDeclarationSyntax>()
            .Select(declaration => declaration.ExpressionBody?.Expression)
            .OfType<IdentifierNameSyntax>()
            .Any(name => type.GetMembers(name.Identifier.ValueText) is [IFieldSymbol { IsStatic: false }]);
}
