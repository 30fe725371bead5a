using System.Collections.Immutable;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Describe;

/// <summary>An attribute as it was written, from which the sandbox makes an instance.</summary>
/// <remarks>The compiler has already put defaults, caller information and <c>params</c> in the arguments.</remarks>
sealed record AttributeNode(AttributeData Attribute) : ModelNode
{
    public override Location? Location => Attribute.ApplicationSyntaxReference?.GetSyntax().GetLocation();

    /// <summary>The attributes of a symbol that are of a type, or of one derived from it.</summary>
    /// <param name="symbol">The declaration.</param>
    /// <param name="typeName">The type's <see cref="ReflectionNames.Plain"/> name.</param>
    public static IEnumerable<AttributeNode> AllOf(ISymbol symbol, string typeName) =>
        symbol
            .GetAttributes()
            .Where(attribute => IsOrDerivesFrom(attribute.AttributeClass, typeName))
            .Select(attribute => new AttributeNode(attribute));

    /// <summary>All of an attribute's arguments, and the items of those that are arrays.</summary>
    public static IEnumerable<TypedConstant> ConstantsOf(AttributeData attribute) =>
        attribute
            .ConstructorArguments.Concat(attribute.NamedArguments.Select(named => named.Value))
            .SelectMany(SelfAndItems);

    public override Fact Read(Question question, WorkingCompilation project) =>
        question.Fact switch
        {
            "Class" when Attribute.AttributeClass is { } type => Fact.Constant(ReflectionNames.Qualified(type)),
            "Constructor" when IsComplete() => Fact.Constant(ParameterTypes()),
            "Arguments" => Fact.List(Arguments()),
            _ => Fact.None,
        };

    /// <summary>The compiler's errors that keep the attribute from being made.</summary>
    public IReadOnlyList<Diagnostic> Errors(WorkingCompilation project)
    {
        if (IsComplete() || Attribute.ApplicationSyntaxReference?.GetSyntax() is not { } syntax)
        {
            return [];
        }

        return [.. ProblemFactory.ErrorsIn(project.ModelOf(syntax), syntax.Span)];
    }

    static bool IsOrDerivesFrom(INamedTypeSymbol? type, string typeName) =>
        type is not null && (ReflectionNames.Plain(type) == typeName || IsOrDerivesFrom(type.BaseType, typeName));

    static IEnumerable<TypedConstant> SelfAndItems(TypedConstant constant) =>
        ItemsOf(constant).SelectMany(SelfAndItems).Prepend(constant);

    static ImmutableArray<TypedConstant> ItemsOf(TypedConstant constant) =>
        constant is { Kind: TypedConstantKind.Array, IsNull: false } ? constant.Values : [];

    static bool IsBound(TypedConstant constant) =>
        constant switch
        {
            { Kind: TypedConstantKind.Error } => false,
            { Kind: TypedConstantKind.Type, Value: ITypeSymbol type } => TypeText.HasName(type),
            _ => true,
        };

    bool IsComplete()
    {
        if (Attribute.AttributeConstructor is not { } constructor || !TypeText.HasName(constructor.ContainingType))
        {
            return false;
        }

        return constructor.Parameters.Length == Attribute.ConstructorArguments.Length
            && ConstantsOf(Attribute).All(IsBound)
            && HasAllNamedArguments();
    }

    // The compiler leaves out one whose name it does not know.
    bool HasAllNamedArguments() =>
        Attribute.ApplicationSyntaxReference?.GetSyntax() is not AttributeSyntax { ArgumentList: { } list }
        || list.Arguments.Count(argument => argument.NameEquals is not null) == Attribute.NamedArguments.Length;

    // Those of the definition, since 'Tag<int>(T)' and 'Tag<int>(int)' are two constructors.
    string ParameterTypes()
    {
        var parameters = Attribute.AttributeConstructor!.OriginalDefinition.Parameters;
        return string.Join(' ', parameters.Select(parameter => ReflectionNames.Plain(parameter.Type)));
    }

    IEnumerable<ArgumentNode> Arguments() =>
        Attribute
            .ConstructorArguments.Select((constant, index) => new ArgumentNode(this, index, constant))
            .Concat(Attribute.NamedArguments.Select(named => new ArgumentNode(this, Index: 0, named.Value, named.Key)));

    /// <param name="Owner">With the index, it keeps apart constants that are equal but differ: 0.0 and -0.0.</param>
    /// <param name="Index">Its place among the constructor's arguments, or in its array.</param>
    /// <param name="Constant">Its value.</param>
    /// <param name="Member">The field or property that it is assigned to, or null.</param>
    sealed record ArgumentNode(ModelNode Owner, int Index, TypedConstant Constant, string? Member = null) : ModelNode
    {
        public override Fact Read(Question question, WorkingCompilation project) =>
            question.Fact switch
            {
                "Member" => Fact.Constant(Member),
                "Kind" => Fact.Constant(Constant.IsNull ? "Null" : Constant.Kind.ToString()),
                "Type" when Constant.Type is { } type => Fact.Constant(ReflectionNames.Qualified(type)),
                "Items" => Fact.List(ItemsOf(Constant).Select((item, index) => new ArgumentNode(this, index, item))),
                "Value" when Constant.Kind != TypedConstantKind.Array => Fact.Constant(Value()),
                "Text" when Constant is { Kind: TypedConstantKind.Type, Value: ITypeSymbol type } => Fact.Constant(
                    ReflectionNames.Plain(type)
                ),
                _ => Fact.None,
            };

        object? Value() => Constant.Value is ITypeSymbol type ? ReflectionNames.Qualified(type) : Constant.Value;
    }
}
