using Comptime.Engine.Load;

namespace Comptime.Engine.Slice;

/// <summary>How much of a type some code needs.</summary>
enum TypeUse
{
    /// <summary>It only goes to <c>MacroType.Of</c>, so an empty type of its name does.</summary>
    Modelled,

    /// <summary>The code gets its <see cref="Type"/>. An empty type does, unless the macro inspects types.</summary>
    Named,

    Whole,
}

/// <summary>
/// Finds the places where code needs no more of a type than its name. There, the type need not compile yet, and an
/// edit to it is no reason to run the macro again.
/// </summary>
sealed class TypeUses(WorkingCompilation project)
{
    readonly Dictionary<ISymbol, TypeUse> usesByParameter = new(SymbolEqualityComparer.Default);

    /// <summary>Whether a member of the framework can learn more from a <see cref="Type"/> than its names.</summary>
    public static bool Inspects(ISymbol member)
    {
        if (member.ContainingType.Name is "Type" or "MemberInfo" or "TypeInfo")
        {
            return member.Name
                is not ("Name" or "FullName" or "Namespace" or "ToString" or "op_Equality" or "op_Inequality");
        }

        return member is IMethodSymbol method
            && method.Parameters.SelectMany(each => SymbolFacts.SelfAndComponentTypes(each.Type)).Any(IsSystemType);
    }

    public static bool IsSystemType(ITypeSymbol type) => type is { Name: "Type", ContainingNamespace.Name: "System" };

    /// <summary>Whether a type argument needs its bases or its members, to be accepted.</summary>
    public static bool IsConstrained(ITypeParameterSymbol parameter) =>
        !parameter.ConstraintTypes.IsEmpty
        || parameter.HasConstructorConstraint
        || parameter.HasUnmanagedTypeConstraint;

    /// <summary>What the code around a type's name needs of that type.</summary>
    public TypeUse At(SyntaxNode name)
    {
        var type = name;
        while (IsPartOfType(type))
        {
            type = type.Parent!;
        }

        return type.Parent switch
        {
            TypeOfExpressionSyntax typeOf => IsGivenToModel(typeOf) ? TypeUse.Modelled : TypeUse.Named,
            TypeArgumentListSyntax list => OfArgument(list.Parent!, list.Arguments.IndexOf((TypeSyntax)type)),
            _ => TypeUse.Whole,
        };
    }

    /// <summary>What a generic method or attribute needs of a type argument.</summary>
    public TypeUse Of(ITypeParameterSymbol parameter)
    {
        var definition = parameter.OriginalDefinition;

        // A method that calls itself finds this first answer.
        if (usesByParameter.TryAdd(definition, TypeUse.Whole))
        {
            usesByParameter[definition] = FindUse(definition);
        }

        return usesByParameter[definition];
    }

    TypeUse FindUse(ITypeParameterSymbol parameter)
    {
        var owner = parameter.ContainingSymbol;
        if (Markers.OpensModel(owner))
        {
            return TypeUse.Modelled;
        }

        if (IsConstrained(parameter) || OutsideCode.Declares(owner, project) || !ShowsAllItsCode(owner))
        {
            return TypeUse.Whole;
        }

        var mentions = SymbolFacts
            .Declarations(owner)
            .SelectMany(declaration => declaration.DescendantNodes().OfType<IdentifierNameSyntax>())
            .Where(name => name.Identifier.ValueText == parameter.Name)
            .Where(name => name.Parent is not TypeParameterConstraintClauseSyntax);
        var uses = mentions.Select(At).ToHashSet();
        if (uses.Contains(TypeUse.Whole))
        {
            return TypeUse.Whole;
        }

        return uses.SetEquals([TypeUse.Modelled]) ? TypeUse.Modelled : TypeUse.Named;
    }

    // An override has code of its own, and the other half of a partial method may rename a type parameter.
    static bool ShowsAllItsCode(ISymbol owner) =>
        owner switch
        {
            INamedTypeSymbol type => AttributeClasses.IsAttribute(type),
            IMethodSymbol { IsVirtual: true } or { IsAbstract: true } or { IsOverride: true } => false,
            IMethodSymbol method => !method.IsExtern && SymbolFacts.Declarations(method).Count() == 1,
            _ => false,
        };

    bool IsPartOfType(SyntaxNode node) =>
        node.Parent switch
        {
            // In 'Derived.Nested', the bases of the first may be needed to find the second.
            QualifiedNameSyntax qualified when qualified.Left == node => SymbolEqualityComparer.Default.Equals(
                MeaningOf(qualified)?.ContainingSymbol,
                MeaningOf(node)
            ),
            QualifiedNameSyntax or AliasQualifiedNameSyntax => true,
            ArrayTypeSyntax or NullableTypeSyntax or PointerTypeSyntax => true,
            TupleElementSyntax or TupleTypeSyntax => true,
            _ => false,
        };

    TypeUse OfArgument(SyntaxNode genericName, int index)
    {
        var generic = MeaningOf(genericName);
        if (generic is IMethodSymbol { MethodKind: MethodKind.Constructor })
        {
            generic = generic.ContainingType;
        }

        switch (generic)
        {
            case IMethodSymbol method when index < method.Arity:
                return Of(method.TypeParameters[index]);
            case INamedTypeSymbol type when index < type.Arity && !IsConstrained(type.TypeParameters[index]):
                var useOfGeneric = At(genericName);
                return useOfGeneric == TypeUse.Whole ? Of(type.TypeParameters[index]) : useOfGeneric;
            default:
                return TypeUse.Whole;
        }
    }

    bool IsGivenToModel(TypeOfExpressionSyntax typeOf) =>
        typeOf.Parent is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call }
        && MeaningOf(call) is { } method
        && Markers.OpensModel(method);

    ISymbol? MeaningOf(SyntaxNode node) => NameBinding.Of(node, project.ModelOf(node)).Symbol;
}
