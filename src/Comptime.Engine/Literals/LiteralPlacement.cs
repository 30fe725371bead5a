using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Literals;

/// <summary>A place other than the generated file, for a literal that needs private or file-local types.</summary>
/// <param name="Caller">The call that it is made for.</param>
/// <param name="Host">The type to add it to, or null to make it local to the caller's file.</param>
sealed record LiteralPlacement(SyntaxNode Caller, TypeDeclarationSyntax? Host)
{
    /// <returns>The widest place from which all that a literal uses is accessible, or null if that is anywhere.</returns>
    /// <exception cref="LiteralException">There is no such place.</exception>
    public static LiteralPlacement? Find(LiteralMembers literal, Site site, WorkingCompilation project)
    {
        var compilation = project.Compilation;
        var local = literal
            .Named.SelectMany(type => SymbolFacts.Containers(type).Append(type))
            .Where(type => type.IsFileLocal)
            .ToList();
        if (local.Find(type => type.Locations[0].SourceTree != site.Node.SyntaxTree) is { } foreign)
        {
            throw new LiteralException($"the type {foreign.Name} is local to another file");
        }

        var hidden = literal
            .Named.Where(type => !compilation.IsSymbolAccessibleWithin(type, compilation.Assembly))
            .ToList();
        if (hidden.Count + literal.Within.Count == 0)
        {
            return local.Count == 0 ? null : new(site.Node, null);
        }

        // The owner of a private type can make one for any caller, which sees it through its base type.
        var owners = hidden
            .Select(type => type.ContainingType)
            .Where(owner =>
                owner is { IsGenericType: false } && compilation.IsSymbolAccessibleWithin(owner, compilation.Assembly)
            )
            .SelectMany(SymbolFacts.Declarations)
            .OfType<TypeDeclarationSyntax>()
            .Where(owner => project.OriginOf(owner.SyntaxTree) != FileOrigin.Generator);
        var host = AppendedDeclarations
            .TypesAround(site.Node)
            .Reverse()
            .Concat(owners)
            .FirstOrDefault(candidate =>
                project.Model(candidate).GetDeclaredSymbol(candidate) is { } within
                && hidden.TrueForAll(type => compilation.IsSymbolAccessibleWithin(type, within))
                && literal.Within.All(type =>
                    SymbolFacts.Containers(within).Append(within).Contains(type, SymbolEqualityComparer.Default)
                )
            );
        return host is not null
            ? new(site.Node, host)
            : throw new LiteralException(
                $"the type {hidden.Concat(literal.Within).First().Name} is not accessible here"
            );
    }

    /// <summary>Whether another site can use what was put here.</summary>
    public bool Serves(Site site) =>
        Host is not null
            ? !Host.Contains(Caller) || Host.Contains(site.Node)
            : site.Node.SyntaxTree == Caller.SyntaxTree
                && site.Node.FirstAncestorOrSelf<BaseNamespaceDeclarationSyntax>()
                    == Caller.FirstAncestorOrSelf<BaseNamespaceDeclarationSyntax>();
}
