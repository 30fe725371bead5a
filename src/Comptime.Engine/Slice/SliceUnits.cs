namespace Comptime.Engine.Slice;

/// <summary>How declarations divide into pieces, and which cannot do without each other.</summary>
static class SliceUnits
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

    /// <summary>The member that holds a node. Outside any member, that is its attribute list, its using directive or its file.</summary>
    public static SyntaxNode Around(SyntaxNode node) =>
        node.AncestorsAndSelf()
            .First(ancestor =>
                ancestor
                    is (
                            MemberDeclarationSyntax
                            and not (
                                EnumMemberDeclarationSyntax
                                or BaseNamespaceDeclarationSyntax
                                or GlobalStatementSyntax
                            )
                        )
                        or AttributeListSyntax { Parent: CompilationUnitSyntax }
                        or UsingDirectiveSyntax
                        or CompilationUnitSyntax
            );

    public static IEnumerable<SyntaxNode> Header(TypeDeclarationSyntax type) =>
        type.ChildNodes().Where(child => child is not MemberDeclarationSyntax);

    /// <summary>Whether a piece holds static state, or sets it up.</summary>
    public static bool IsStaticState(SyntaxNode piece) =>
        piece is MemberDeclarationSyntax member
        && member.Modifiers.Any(SyntaxKind.StaticKeyword)
        && piece switch
        {
            BaseFieldDeclarationSyntax or ConstructorDeclarationSyntax => true,
            PropertyDeclarationSyntax property => property.Initializer is not null
                || property.DescendantNodes().Any(node => node is FieldExpressionSyntax)
                || (
                    property.AccessorList?.Accessors.Any(accessor => accessor is { Body: null, ExpressionBody: null })
                    ?? false
                ),
            _ => false,
        };

    /// <summary>What must stand beside a declaration, for it to compile and to behave as it does in the program.</summary>
    public static IEnumerable<ISymbol?> Companions(ISymbol symbol) =>
        symbol switch
        {
            INamedTypeSymbol
            {
                IsExtension: false,
                TypeKind: TypeKind.Class or TypeKind.Struct or TypeKind.Interface
            } type =>
            [
                .. type.GetMembers().Where(member => !member.IsImplicitlyDeclared && IsEssential(member, type)),
                .. SymbolFacts.Implementations(type),
            ],
            IMethodSymbol method => [InSource(method.OverriddenMethod)],
            IPropertySymbol property => [InSource(property.OverriddenProperty)],
            IEventSymbol happening => [InSource(happening.OverriddenEvent)],
            _ => [],
        };

    /// <summary>The parameters of a primary constructor that the compiler keeps in fields, because some member uses them.</summary>
    public static IEnumerable<string> CapturedParameters(ISymbol? type) =>
        from field in (type as INamedTypeSymbol)?.GetMembers().OfType<IFieldSymbol>() ?? []
        where field.Name is ['<', .., '>', 'P']
        select field.Name[1..^2];

    /// <summary>What outside code may use of a type that it is handed.</summary>
    public static IEnumerable<SyntaxNode> OpenMembers(TypeDeclarationSyntax type) =>
        type.Members.Where(member =>
            member switch
            {
                BaseTypeDeclarationSyntax or DelegateDeclarationSyntax or DestructorDeclarationSyntax => false,
                MethodDeclarationSyntax method
                    when method.ReturnType.ToString().TrimEnd('?') == type.Identifier.Text
                        || method.Identifier.Text == "TryParse" => true,
                _ => !member.Modifiers.Any(SyntaxKind.StaticKeyword),
            }
        );

    static ISymbol? InSource(ISymbol? symbol) => symbol is { DeclaringSyntaxReferences.IsEmpty: false } ? symbol : null;

    static bool IsEssential(ISymbol member, INamedTypeSymbol type) =>
        member switch
        {
            INamedTypeSymbol
            or IMethodSymbol { AssociatedSymbol: not null }
            or IMethodSymbol { MethodKind: MethodKind.Destructor } => false,
            IMethodSymbol
            {
                MethodKind: MethodKind.Constructor or MethodKind.UserDefinedOperator or MethodKind.Conversion
            } => true,
            { IsOverride: true } or { IsAbstract: true } => true,
            { IsStatic: true } => type.TypeKind == TypeKind.Interface && member.IsVirtual,
            IFieldSymbol or IEventSymbol => true,
            _ when PatternNames.Contains(member.Name) || (type.IsRecord && member.Name is "Equals" or "PrintMembers") =>
                true,

            // A record prints its properties, and any object is rebuilt through those that hold or show its state.
            IPropertySymbol property => type.IsRecord
                || !property.IsReadOnly
                || type.GetMembers()
                    .Any(field =>
                        SymbolEqualityComparer.Default.Equals((field as IFieldSymbol)?.AssociatedSymbol, property)
                    )
                || type.InstanceConstructors.SelectMany(constructor => constructor.Parameters)
                    .Any(parameter => parameter.Name.Equals(property.Name, StringComparison.OrdinalIgnoreCase))
                || SymbolFacts
                    .Declarations(property)
                    .Any(declaration =>
                        declaration
                            is PropertyDeclarationSyntax { ExpressionBody.Expression: IdentifierNameSyntax name }
                        && type.GetMembers(name.Identifier.ValueText) is [IFieldSymbol { IsStatic: false }]
                    ),
            _ => false,
        };
}
