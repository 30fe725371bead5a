namespace Comptime.Engine.Slice;

/// <summary>What the compiler needs in order to find the meaning of a name.</summary>
static class NameLookup
{
    /// <summary>All of <c>Config.Separator</c> for the name <c>Separator</c>, or else the node itself.</summary>
    public static SyntaxNode WithQualifier(SyntaxNode name) =>
        name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : name;

    /// <summary>What a name means, or the candidates if the compiler could not choose.</summary>
    public static IEnumerable<ISymbol> PossibleMeanings(SimpleNameSyntax name, SemanticModel model)
    {
        var info = NameBinding.Of(name, model);
        if (info.Symbol is { } meaning)
        {
            return [meaning];
        }

        return info.CandidateSymbols;
    }

    /// <summary>Whether a name is a type that only says where to look, as in <c>Config.Separator</c>.</summary>
    /// <remarks>The instance members and the bases of such a type are not needed.</remarks>
    public static bool OnlyQualifies(SimpleNameSyntax name, SemanticModel model)
    {
        if (name is not IdentifierNameSyntax)
        {
            return false;
        }

        var qualifier = WithQualifier(name);
        if (qualifier.Parent is not MemberAccessExpressionSyntax access || access.Expression != qualifier)
        {
            return false;
        }

        if (NameBinding.Of(name, model).Symbol is not INamedTypeSymbol { IsGenericType: false } type)
        {
            return false;
        }

        var member = NameBinding.Of(access, model).Symbol;
        return SymbolEqualityComparer.Default.Equals(member?.ContainingType, type);
    }

    /// <summary>The types around a name through whose base lists the compiler may find an inherited member.</summary>
    public static IEnumerable<INamedTypeSymbol> TypesThatInherit(
        ISymbol member,
        SimpleNameSyntax name,
        SemanticModel model
    )
    {
        // A public member after a dot is found through what stands before the dot, whatever types are around it.
        var isQualified = WithQualifier(name) != name;
        if (member.ContainingType is null || (isQualified && member.DeclaredAccessibility == Accessibility.Public))
        {
            return [];
        }

        return name.Ancestors()
            .OfType<TypeDeclarationSyntax>()
            .Select(declaration => model.GetDeclaredSymbol(declaration)!)
            .Where(type => TypeHierarchy.DerivesFrom(type, member.ContainingType));
    }
}
