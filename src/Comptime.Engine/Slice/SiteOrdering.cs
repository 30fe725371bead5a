using Comptime.Engine.Discover;

namespace Comptime.Engine.Slice;

/// <summary>Says in which order sites can run, from the code that each of them needs.</summary>
sealed class SiteOrdering(
    DependencyGraph graph,
    EntryFactory createEntry,
    Predicate<HashSet<string>> librariesReadTypes
)
{
    /// <summary>Tells whether a site needs no code that still holds one of some other sites.</summary>
    /// <remarks>It goes through those only once, and only if it is asked.</remarks>
    public Predicate<Site> FreeOf(List<Site> blockers)
    {
        if (blockers.Count == 0)
        {
            return _ => true;
        }

        var blockedUnits = new Lazy<HashSet<SyntaxNode>>(() => [.. blockers.SelectMany(UnitsAround)]);
        var blockersByAncestor = new Lazy<ILookup<SyntaxNode, Site>>(() => ByAncestor(blockers));
        return site =>
            !blockedUnits.Value.Overlaps(CodeOf(site).Required)
            && !blockersByAncestor.Value[site.Node].Any(blocker => IsEvaluatedAsPartOf(blocker, site));
    }

    /// <summary>Those of some other sites that stand in the code which a site needs.</summary>
    public IEnumerable<Site> BlockersOf(Site site, List<Site> others)
    {
        if (others.Count == 0)
        {
            return [];
        }

        var required = CodeOf(site).Required;
        return others.Where(blocker => required.Overlaps(UnitsAround(blocker)) || IsEvaluatedAsPartOf(blocker, site));
    }

    /// <summary>The names of the types whose code a site needs.</summary>
    public IEnumerable<string> TypesOf(Site site) =>
        CodeOf(site)
            .Required.Select(unit => unit.FirstAncestorOrSelf<TypeDeclarationSyntax>())
            .OfType<TypeDeclarationSyntax>()
            .Select(type => type.Identifier.ValueText);

    /// <summary>Whether a site looks at the project's declarations through reflection.</summary>
    public bool Reflects(Site site) => CodeOf(site).Reflection.SeesDeclarations();

    /// <summary>Whether a site looks at types through the model.</summary>
    public bool ReadsTypes(Site site)
    {
        var code = CodeOf(site);
        return code.Required.Any(unit => graph.Of(unit).ReadsTypes) || librariesReadTypes(code.Libraries);
    }

    /// <summary>The declarations that no slice compiles, so that nothing else would find their errors.</summary>
    public IEnumerable<SyntaxNode> Unreached(IEnumerable<SyntaxNode> declarations, IEnumerable<Site> sites) =>
        declarations.Except(sites.SelectMany(site => CodeOf(site).Required));

    ReachableCode CodeOf(Site site) => graph.From(createEntry(site, graph).Roots);

    static ILookup<SyntaxNode, Site> ByAncestor(List<Site> sites) =>
        sites
            .SelectMany(site => site.Node.AncestorsAndSelf(), (site, ancestor) => (site, ancestor))
            .ToLookup(pair => pair.ancestor, pair => pair.site);

    static IEnumerable<SyntaxNode> UnitsAround(Site site)
    {
        // A file is a unit only as the declaration of Program, without its top-level statements.
        var unit = SliceUnits.Around(site.Node);
        if (unit is not CompilationUnitSyntax)
        {
            yield return unit;
        }

        // A local function or constant is a unit apart from the member around it.
        foreach (var statement in site.Node.Ancestors().OfType<StatementSyntax>())
        {
            yield return statement;
        }
    }

    static bool IsEvaluatedAsPartOf(Site inner, Site outer) =>
        outer.Macro.CallsBecomeValues && inner != outer && outer.Node.Contains(inner.Node);
}
