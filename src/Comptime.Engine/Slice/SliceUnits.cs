namespace Comptime.Engine.Slice;

/// <summary>How a project divides into units, the parts that a slice keeps or drops one by one.</summary>
/// <remarks>
/// Most units are members. A type is a unit too, but only its header: each of its members is a unit of its own. A file
/// with top-level statements stands for the header of <c>Program</c>.
/// </remarks>
static class SliceUnits
{
    /// <summary>
    /// The member or type that holds a node. Outside those, it is the node's attribute list, using directive or file.
    /// </summary>
    public static SyntaxNode Around(SyntaxNode node) => node.AncestorsAndSelf().First(IsUnit);

    /// <summary>The code of a unit, without the members of a type or a file.</summary>
    public static IEnumerable<SyntaxNode> OwnCode(SyntaxNode unit) =>
        unit switch
        {
            CompilationUnitSyntax => [],
            TypeDeclarationSyntax type => Header(type),
            _ => [unit],
        };

    /// <summary>A type's attributes, type parameters, primary constructor, bases and constraints.</summary>
    public static IEnumerable<SyntaxNode> Header(TypeDeclarationSyntax type) =>
        type.ChildNodes().Where(child => child is not MemberDeclarationSyntax);

    /// <summary>The members in all parts of a type.</summary>
    public static IEnumerable<MemberDeclarationSyntax> MembersOf(INamedTypeSymbol type) =>
        SymbolFacts.Declarations(type).OfType<TypeDeclarationSyntax>().SelectMany(part => part.Members);

    /// <summary>The members that outside code may use of a type that it is handed.</summary>
    public static IEnumerable<SyntaxNode> OpenMembers(TypeDeclarationSyntax type) =>
        type.Members.Where(member => IsOpen(member, type));

    /// <summary>Whether a unit holds static state, or sets it up.</summary>
    public static bool IsStaticState(SyntaxNode unit) =>
        unit switch
        {
            BaseFieldDeclarationSyntax field => IsStatic(field),
            ConstructorDeclarationSyntax constructor => IsStatic(constructor),
            PropertyDeclarationSyntax property => IsStatic(property) && HasBackingField(property),
            _ => false,
        };

    /// <summary>The parameters of a primary constructor that have fields, because some member uses them.</summary>
    public static IEnumerable<string> CapturedParameters(ISymbol symbol)
    {
        if (symbol is not INamedTypeSymbol type)
        {
            return [];
        }

        // The compiler calls the field for 'size' '<size>P'.
        return type.GetMembers()
            .OfType<IFieldSymbol>()
            .Where(field => field.Name is ['<', .., '>', 'P'])
            .Select(field => field.Name[1..^2]);
    }

    static bool IsUnit(SyntaxNode node) =>
        node switch
        {
            EnumMemberDeclarationSyntax or BaseNamespaceDeclarationSyntax or GlobalStatementSyntax => false,
            MemberDeclarationSyntax or UsingDirectiveSyntax or CompilationUnitSyntax => true,
            AttributeListSyntax => node.Parent is CompilationUnitSyntax,
            _ => false,
        };

    static bool IsOpen(MemberDeclarationSyntax member, TypeDeclarationSyntax type) =>
        member switch
        {
            BaseTypeDeclarationSyntax or DelegateDeclarationSyntax or DestructorDeclarationSyntax => false,
            MethodDeclarationSyntax method when CanCreate(method, type) => true,
            _ => !IsStatic(member),
        };

    static bool CanCreate(MethodDeclarationSyntax method, TypeDeclarationSyntax type) =>
        method.ReturnType.ToString().TrimEnd('?') == type.Identifier.Text || method.Identifier.Text == "TryParse";

    static bool IsStatic(MemberDeclarationSyntax member) => member.Modifiers.Any(SyntaxKind.StaticKeyword);

    static bool HasBackingField(PropertyDeclarationSyntax property) =>
        property.Initializer is not null
        || property.DescendantNodes().Any(node => node is FieldExpressionSyntax)
        || (property.AccessorList is { } list && list.Accessors.Any(IsAutomatic));

    static bool IsAutomatic(AccessorDeclarationSyntax accessor) => accessor is { Body: null, ExpressionBody: null };
}
