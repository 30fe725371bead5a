namespace Comptime.Engine.Slice;

/// <summary>What the compiler needs in order to find the meaning of a name.</summary>
static class NameLookup
{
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

        var qualifier = NameBinding.WithQualifier(name);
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

    /// <summary>Whether the compiler may find a member through the base lists of the types around its name.</summary>
    public static bool MayBeInherited(ISymbol member, SimpleNameSyntax name)
    {
        // A public member after a dot is found through what stands before the dot, whatever types are around it.
        var isQualified = NameBinding.WithQualifier(name) != name;
        return member.ContainingType is not null
            && !(isQualified && member.DeclaredAccessibility == Accessibility.Public);
    }
}
