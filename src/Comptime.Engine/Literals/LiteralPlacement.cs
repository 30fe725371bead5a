using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Literals;

/// <summary>A place other than the generated file, for a literal that needs private or file-local types.</summary>
/// <param name="Caller">The call that it is made for.</param>
/// <param name="Host">The type to add it to, or null to make it local to the caller's file.</param>
sealed record LiteralPlacement(SyntaxNode Caller, TypeDeclarationSyntax? Host)
{
    /// <returns>
    /// The widest place from which all that a literal uses is accessible, or null if that is anywhere.
    /// </returns>
    /// <exception cref="LiteralException">There is no such place.</exception>
    public static LiteralPlacement? Find(LiteralMembers literal, Site site, WorkingCompilation project)
    {
        var fileLocalTypes = literal.NamedTypes.SelectMany(WithContainers).Where(type => type.IsFileLocal).ToList();
        if (fileLocalTypes.Find(type => type.Locations[0].SourceTree != site.Node.SyntaxTree) is { } ofAnotherFile)
        {
            throw new LiteralException($"the type {ofAnotherFile.Name} is local to another file");
        }

        var hiddenTypes = literal.NamedTypes.Where(type => !IsAccessibleEverywhere(type, project)).ToList();
        if (hiddenTypes.Count > 0 || literal.PrivateMemberOwners.Count > 0)
        {
            return new(site.Node, FindHost(hiddenTypes, literal.PrivateMemberOwners, site, project));
        }

        if (fileLocalTypes.Count > 0)
        {
            return new(site.Node, Host: null);
        }

        return null;
    }

    /// <summary>Whether another site can use the literal that was put here.</summary>
    public bool IsAccessibleFrom(Site site)
    {
        if (Host is null)
        {
            return site.Node.SyntaxTree == Caller.SyntaxTree && NamespaceAround(site.Node) == NamespaceAround(Caller);
        }

        // The literal's class is private if it was made for a caller inside the host, and internal otherwise.
        var isPrivate = Host.Contains(Caller);
        return !isPrivate || Host.Contains(site.Node);
    }

    static TypeDeclarationSyntax FindHost(
        List<INamedTypeSymbol> hiddenTypes,
        IReadOnlyCollection<INamedTypeSymbol> privateMemberOwners,
        Site site,
        WorkingCompilation project
    )
    {
        var outermostFirst = AppendedDeclarations.TypesAround(site.Node).Reverse();
        foreach (var candidate in outermostFirst.Concat(DeclarationsOfOwners(hiddenTypes, project)))
        {
            if (project.ModelOf(candidate).GetDeclaredSymbol(candidate) is not { } host)
            {
                continue;
            }

            var seesTypes = hiddenTypes.TrueForAll(type => project.Compilation.IsSymbolAccessibleWithin(type, host));
            if (seesTypes && privateMemberOwners.All(owner => IsWithin(host, owner)))
            {
                return candidate;
            }
        }

        var inaccessible = hiddenTypes.Concat(privateMemberOwners).First();
        throw new LiteralException($"the type {inaccessible.Name} is not accessible here");
    }

    // The owner of a private type can make one for any caller, which sees it through its base type.
    static IEnumerable<TypeDeclarationSyntax> DeclarationsOfOwners(
        List<INamedTypeSymbol> hiddenTypes,
        WorkingCompilation project
    ) =>
        hiddenTypes
            .Select(type => type.ContainingType)
            .Where(owner => owner is { IsGenericType: false } && IsAccessibleEverywhere(owner, project))
            .SelectMany(SymbolFacts.Declarations)
            .OfType<TypeDeclarationSyntax>()
            .Where(declaration => project.OriginOf(declaration.SyntaxTree) != FileOrigin.Generator);

    static bool IsAccessibleEverywhere(INamedTypeSymbol type, WorkingCompilation project) =>
        project.Compilation.IsSymbolAccessibleWithin(type, project.Compilation.Assembly);

    static bool IsWithin(INamedTypeSymbol type, INamedTypeSymbol outer) =>
        WithContainers(type).Contains(outer, SymbolEqualityComparer.Default);

    static IEnumerable<INamedTypeSymbol> WithContainers(INamedTypeSymbol type) =>
        SymbolFacts.ContainingTypes(type).Append(type);

    static BaseNamespaceDeclarationSyntax? NamespaceAround(SyntaxNode node) =>
        node.FirstAncestorOrSelf<BaseNamespaceDeclarationSyntax>();
}
