using Comptime.Engine.Discover;

namespace Comptime.Engine.Slice;

/// <summary>Says from what sites reach in which order they can run.</summary>
sealed class SiteOrdering(DependencyGraph graph, EntryFactory createEntry)
{
    /// <summary>Whether a site needs no code that still holds one of some other sites.</summary>
    public bool IsFree(Site site, List<Site> blockers)
    {
        var pieces = ReachOf(site).Required;
        return !blockers.Exists(blocker =>
            pieces.Contains(SliceUnits.Around(blocker.Node))
                && SliceUnits.Around(blocker.Node) is not CompilationUnitSyntax
            || blocker.Node.Ancestors().OfType<StatementSyntax>().Any(pieces.Contains)
            || (site.Macro.CallsBecomeValues && blocker != site && site.Node.Contains(blocker.Node))
        );
    }

    /// <summary>The names of the types whose code a site reaches.</summary>
    public IEnumerable<string> TypesOf(Site site) =>
        ReachOf(site)
            .Required.Select(piece => piece.FirstAncestorOrSelf<TypeDeclarationSyntax>()?.Identifier.ValueText)
            .OfType<string>();

    public bool Reflects(Site site) => ReachOf(site).Reflection >= ReflectionScope.Declarations;

    /// <summary>The declarations that no slice compiles, so that nothing else would find their errors.</summary>
    public IEnumerable<SyntaxNode> Unreached(IEnumerable<SyntaxNode> declarations, IEnumerable<Site> sites) =>
        declarations.Except(sites.SelectMany(site => ReachOf(site).Required));

    ReachableCode ReachOf(Site site) => graph.From(createEntry(site, graph).Roots);
}
