namespace Comptime.Engine.Text;

/// <summary>Writes types and constants so that they mean the same wherever they stand.</summary>
static class TypeText
{
    static readonly SymbolDisplayFormat PlainFormat = SymbolDisplayFormat.FullyQualifiedFormat;

    static readonly SymbolDisplayFormat NullabilityFormat = PlainFormat.AddMiscellaneousOptions(
        SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
    );

    /// <summary>The full name of a type or a namespace, from <c>global::</c> on.</summary>
    public static string Of(ISymbol type, bool showsNullability = false) =>
        type.ToDisplayString(showsNullability ? NullabilityFormat : PlainFormat);

    /// <summary>Whether code can name a type, as it cannot an anonymous one.</summary>
    public static bool HasName(ITypeSymbol type) =>
        !SymbolFacts.SelfAndComponentTypes(type).Any(part => part.IsAnonymousType || part.TypeKind == TypeKind.Error);

    /// <summary>A constant of a type, safe beside any operator. The value of an enum is its number.</summary>
    public static string Constant(object? value, ITypeSymbol type)
    {
        if (value is null)
        {
            return $"default({Of(type)})";
        }

        // C# has no such constant, but a parameter can have one for its default.
        if (value is DateTime time)
        {
            return $"(new global::System.DateTime({Operand(time.Ticks)}))";
        }

        if (type.TypeKind != TypeKind.Enum)
        {
            return Operand(value);
        }

        if (EnumMemberFor(value, type) is { } member)
        {
            return $"({Of(type)}.{Identifier(member.Name)})";
        }

        return $"(({Of(type)}){Operand(value)})";
    }

    /// <summary>Whether a node stands in a hole of an interpolated string.</summary>
    /// <remarks>There, the colon of <c>global::</c> would start a format.</remarks>
    public static bool IsInHole(SyntaxNode node) =>
        node.Ancestors()
            .TakeWhile(ancestor => ancestor is ExpressionSyntax or InterpolationSyntax)
            .Any(ancestor => ancestor is InterpolationSyntax);

    /// <summary>Code that is safe in the place of an expression.</summary>
    public static string For(SyntaxNode expression, string code)
    {
        var needsParentheses = IsInHole(expression) && code.Contains("::");
        return needsParentheses ? $"({code})" : code;
    }

    /// <summary>A name, with an <c>@</c> if it is a keyword.</summary>
    public static string Identifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>The name by which reflection knows a type's definition.</summary>
    public static string MetadataName(INamedTypeSymbol type)
    {
        if (type.ContainingType is { } outer)
        {
            return $"{MetadataName(outer)}+{type.MetadataName}";
        }

        if (type.ContainingNamespace.IsGlobalNamespace)
        {
            return type.MetadataName;
        }

        var unescapedNamespace = type.ContainingNamespace.ToDisplayString().Replace("@", "");
        return $"{unescapedNamespace}.{type.MetadataName}";
    }

    static string Operand(object value) => ScalarLiteral.AsOperand(ScalarLiteral.Of(value));

    // To name a member that has an attribute, such as [Obsolete], could cause a warning.
    static IFieldSymbol? EnumMemberFor(object value, ITypeSymbol type) =>
        type.GetMembers()
            .OfType<IFieldSymbol>()
            .FirstOrDefault(member => value.Equals(member.ConstantValue) && member.GetAttributes().IsEmpty);
}
