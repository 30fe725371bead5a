namespace Comptime.Engine.Text;

/// <summary>Writes types and constants so that they mean the same wherever they stand.</summary>
static class TypeText
{
    static readonly SymbolDisplayFormat Annotated = SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(
        SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
    );

    public static string Of(ISymbol type, bool showsNullability = false) =>
        type.ToDisplayString(showsNullability ? Annotated : SymbolDisplayFormat.FullyQualifiedFormat);

    /// <summary>Whether code can name a type, as it cannot an anonymous one.</summary>
    public static bool HasName(ITypeSymbol type) =>
        !SymbolFacts.Parts(type).Any(part => part.IsAnonymousType || part.TypeKind == TypeKind.Error);

    /// <summary>A constant of a type, safe beside any operator. The value of an enum is its number.</summary>
    public static string Constant(object? value, ITypeSymbol type)
    {
        if (value is null || type.TypeKind != TypeKind.Enum)
        {
            return value is null ? $"default({Of(type)})" : ScalarLiteral.AsOperand(ScalarLiteral.Of(value));
        }

        return
            type.GetMembers()
                .OfType<IFieldSymbol>()
                .FirstOrDefault(member => value.Equals(member.ConstantValue) && member.GetAttributes().IsEmpty)
                is { } named
            ? $"({Of(type)}.{Identifier(named.Name)})"
            : $"(({Of(type)}){ScalarLiteral.AsOperand(ScalarLiteral.Of(value))})";
    }

    /// <summary>In a hole of an interpolated string, the colon of <c>global::</c> would start a format.</summary>
    public static bool IsInHole(SyntaxNode node) =>
        node.Ancestors()
            .TakeWhile(ancestor => ancestor is ExpressionSyntax or InterpolationSyntax)
            .Any(ancestor => ancestor is InterpolationSyntax);

    /// <summary>Code that is safe in the place of an expression.</summary>
    public static string For(SyntaxNode expression, string code) =>
        IsInHole(expression) && code.Contains("::") ? $"({code})" : code;

    public static string Identifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>The name by which reflection knows a type's definition.</summary>
    public static string MetadataName(INamedTypeSymbol type) =>
        type.ContainingType is { } outer ? $"{MetadataName(outer)}+{type.MetadataName}"
        : type.ContainingNamespace.IsGlobalNamespace ? type.MetadataName
        : $"{type.ContainingNamespace.ToDisplayString().Replace("@", "")}.{type.MetadataName}";
}
