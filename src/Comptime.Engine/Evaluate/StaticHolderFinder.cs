using System.Collections.Concurrent;
using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Slice;
using Comptime.Engine.Text;

namespace Comptime.Engine.Evaluate;

/// <summary>Finds the project's static fields whose objects must keep their identity in a site's result.</summary>
sealed class StaticHolderFinder(WorkingCompilation project, DependencyGraph graph)
{
    readonly ConcurrentDictionary<SyntaxNode, List<ISymbol>> holdersByUnit = new();
    readonly ConcurrentDictionary<ISymbol, bool> isUsedByProgram = new(SymbolEqualityComparer.Default);
    readonly ConcurrentDictionary<SyntaxNode, HashSet<SyntaxNode>> codeRunByUnit = new();

    public StaticHolder[] For(Site site, ReachableCode reach)
    {
        var holders = new List<ISymbol>();
        foreach (var unit in reach.Units.Where(SliceUnits.IsStaticState))
        {
            foreach (var holder in HoldersIn(unit))
            {
                if (isUsedByProgram.GetOrAdd(holder, IsUsedByProgram) && !GetsValueFrom(site, holder, unit))
                {
                    holders.Add(holder);
                }
            }
        }

        // Reflection can read fields that no code names, in the build and in the program alike.
        if (reach.Reflection == ReflectionScope.Everything)
        {
            var unnamed = AllStaticState().Except(reach.Units).Where(unit => !unit.Contains(site.Node));
            holders.AddRange(unnamed.SelectMany(HoldersIn));
        }

        return [.. holders.Select(Describe)];
    }

    static StaticHolder Describe(ISymbol holder) => new(TypeText.MetadataName(holder.ContainingType), holder.Name);

    IEnumerable<SyntaxNode> AllStaticState() =>
        project
            .Compilation.SyntaxTrees.Where(tree => project.OriginOf(tree) != FileOrigin.Literals)
            .SelectMany(tree => tree.GetRoot().DescendantNodes(SyntaxOutline.HoldsMembers))
            .Where(SliceUnits.IsStaticState);

    List<ISymbol> HoldersIn(SyntaxNode unit) => holdersByUnit.GetOrAdd(unit, FindHolders);

    List<ISymbol> FindHolders(SyntaxNode unit)
    {
        var members = SymbolFacts.DeclaredBy(unit, project.ModelOf(unit));
        List<ISymbol> holders = [.. members.Where(member => member.CanBeReferencedByName && IsHolder(member, unit))];

        // A helper of the macros is removed from the program with them.
        if (holders.Count > 0 && project.Analysis.BuildOnly.IsHelper(unit))
        {
            return [];
        }

        return holders;
    }

    static bool IsHolder(ISymbol member, SyntaxNode declaration) =>
        member switch
        {
            IFieldSymbol field => field.IsReadOnly && MayHaveIdentity(field.Type),
            IPropertySymbol property => HasOnlyAutomaticGetter(declaration) && MayHaveIdentity(property.Type),
            _ => false,
        };

    static bool HasOnlyAutomaticGetter(SyntaxNode declaration) =>
        declaration is PropertyDeclarationSyntax { AccessorList.Accessors: [{ Body: null, ExpressionBody: null }] };

    // The sandbox decides by the object itself. This spares most slices the code that reports their fields.
    static bool MayHaveIdentity(ITypeSymbol type) =>
        !type.IsValueType
        && type.TypeKind != TypeKind.Delegate
        && !type.AllInterfaces.Any(found => found.SpecialType == SpecialType.System_Collections_IEnumerable);

    bool IsUsedByProgram(ISymbol holder)
    {
        // The program may find the members of a smart enum without their names, in a list that the constructor fills.
        var holdsItsOwnType = SymbolEqualityComparer.Default.Equals(TypeOf(holder), holder.ContainingType);
        if (holdsItsOwnType || MacroVisibility.IsSeenByOtherAssemblies(holder, project.Compilation))
        {
            return true;
        }

        HashSet<string> names = [holder.Name];
        return project
            .Compilation.SyntaxTrees.SelectMany(tree => IdentifierIndex.FindNames(tree, names))
            .Any(name => Means(name, holder) && !IsBeingSet(name) && !project.Analysis.BuildOnly.Contains(name));
    }

    static ITypeSymbol TypeOf(ISymbol holder) =>
        holder is IFieldSymbol field ? field.Type : ((IPropertySymbol)holder).Type;

    bool Means(SyntaxNode name, ISymbol holder) =>
        SymbolFacts.MeaningOf(name, project.ModelOf(name)) is { } meaning
        && SymbolEqualityComparer.Default.Equals(meaning.OriginalDefinition, holder);

    static bool IsBeingSet(SyntaxNode name) =>
        name.Parent is AssignmentExpressionSyntax assignment && assignment.Left == name;

    /// <summary>Whether a site runs to give a field its value, so that the field is still null there.</summary>
    bool GetsValueFrom(Site site, ISymbol holder, SyntaxNode unit)
    {
        var assignments = site.Node.Ancestors().OfType<AssignmentExpressionSyntax>();
        if (assignments.Any(assignment => Means(assignment.Left, holder)))
        {
            return true;
        }

        // One declaration may hold several fields, each with an initializer of its own.
        if (unit.Contains(site.Node))
        {
            return holder.DeclaringSyntaxReferences.Any(declaration => declaration.Span.Contains(site.Node.Span));
        }

        return codeRunByUnit.GetOrAdd(unit, FindCodeRunBy).Overlaps(site.Node.AncestorsAndSelf());
    }

    // A type brings members that its initializers do not call, such as ToString.
    HashSet<SyntaxNode> FindCodeRunBy(SyntaxNode initializer) =>
        TransitiveClosure.Grow([initializer], unit =>
            graph.Of(unit).Needs.Where(needed => !SyntaxOutline.HoldsMembers(needed))
        );
}
