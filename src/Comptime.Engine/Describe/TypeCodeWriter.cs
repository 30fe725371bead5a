using Comptime.Engine.Text;

namespace Comptime.Engine.Describe;

/// <summary>Writes types and constants as code that the project's version of C# takes in any scope.</summary>
sealed class TypeCodeWriter(CSharpCompilation compilation)
{
    static readonly SymbolDisplayFormat PlainFormat = SymbolDisplayFormat.FullyQualifiedFormat;

    static readonly SymbolDisplayFormat AnnotatedFormat = PlainFormat.AddMiscellaneousOptions(
        SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
    );

    /// <summary>A type with its annotations and tuple names. One that is not found stays as written.</summary>
    public string Of(ITypeSymbol type) =>
        Write(type, compilation.LanguageVersion >= LanguageVersion.CSharp8 ? AnnotatedFormat : PlainFormat);

    /// <summary>A type as <c>typeof</c> takes it.</summary>
    public string WithoutAnnotations(ITypeSymbol type) => Write(type, PlainFormat);

    /// <summary>A part of a declaration, from a format that qualifies its types fully.</summary>
    public string Write(IEnumerable<SymbolDisplayPart> parts) => string.Concat(parts.Select(Write));

    public string TypeOfExpression(ITypeSymbol type)
    {
        if (type is INamedTypeSymbol { IsGenericType: true } named && HasOnlyTypeParameters(named))
        {
            type = named.ConstructUnboundGenericType();
        }

        return type.TypeKind == TypeKind.Dynamic ? "typeof(object)" : $"typeof({WithoutAnnotations(type)})";
    }

    /// <summary>A constant with exactly its type and bits. The value of an enum is its number.</summary>
    public string Constant(object value, ITypeSymbol type)
    {
        var literal = ScalarLiteral.Of(value);
        if (type.TypeKind != TypeKind.Enum)
        {
            return literal;
        }

        // To name a member that has an attribute, such as [Obsolete], could cause a warning.
        var member = type.GetMembers()
            .OfType<IFieldSymbol>()
            .FirstOrDefault(field => value.Equals(field.ConstantValue) && field.GetAttributes().IsEmpty);
        if (member is null)
        {
            return $"({Of(type)}){ScalarLiteral.AsOperand(literal)}";
        }

        return $"{Of(type)}.{TypeText.Identifier(member.Name)}";
    }

    static bool HasOnlyTypeParameters(INamedTypeSymbol? type) =>
        type is null
        || (
            type.TypeArguments.All(argument => argument is ITypeParameterSymbol)
            && HasOnlyTypeParameters(type.ContainingType)
        );

    string Write(ITypeSymbol type, SymbolDisplayFormat format) => Write(type.ToDisplayParts(format));

    string Write(SymbolDisplayPart part) =>
        part.Symbol switch
        {
            INamespaceSymbol { IsGlobalNamespace: true, ContainingAssembly: { } assembly } => AliasOf(assembly),
            INamedTypeSymbol { IsNativeIntegerType: true } integer
                when compilation.LanguageVersion < LanguageVersion.CSharp9 => $"global::System.{integer.Name}",
            ITypeParameterSymbol parameter => DeclarationFacts.IdentifierOf(parameter),
            _ => part.ToString(),
        };

    string AliasOf(IAssemblySymbol assembly)
    {
        var aliases = compilation.GetMetadataReference(assembly)?.Properties.Aliases ?? [];
        return aliases.IsEmpty || aliases.Contains("global") ? "global" : TypeText.Identifier(aliases[0]);
    }
}
