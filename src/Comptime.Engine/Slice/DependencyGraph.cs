using System.Collections.Concurrent;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Slice;

/// <summary>Which units of the project need which.</summary>
/// <remarks>
/// A unit is scanned when it is first reached, so most never are. Several threads may ask at once, but only one may
/// use the <see cref="Memoizer"/>.
/// </remarks>
sealed class DependencyGraph
{
    readonly WorkingCompilation project;
    readonly ConcurrentDictionary<SyntaxNode, UnitDependencies> dependenciesByUnit = new();
    readonly ConcurrentDictionary<string, UnitDependencies> dependenciesBySharedEntry = new();
    readonly ConcurrentDictionary<UnitDependencies, ReachableCode> reachByRoot = new();
    readonly Dictionary<SyntaxTree, int> fileIndexes;
    readonly StaticInitializers initializers;

    public DependencyGraph(WorkingCompilation project)
    {
        this.project = project;
        fileIndexes = project.Compilation.SyntaxTrees.Index().ToDictionary(file => file.Item, file => file.Index);
        initializers = new(project, this);
        Initialization = new(project, this);
        Memoizer = new(project, this);
    }

    public InitializationOrder Initialization { get; }

    public CallMemoizer Memoizer { get; }

    /// <summary>What one unit needs directly.</summary>
    public UnitDependencies Of(SyntaxNode unit) =>
        dependenciesByUnit.GetOrAdd(unit, _ => DependencyScanner.ScanUnit(project, unit));

    /// <summary>All that some code needs, however indirectly.</summary>
    public ReachableCode From(IReadOnlyList<UnitDependencies> roots) =>
        roots is [var root] ? reachByRoot.GetOrAdd(root, _ => FindReach(roots)) : FindReach(roots);

    /// <summary>Whether some code needs such a unit, however indirectly. The search ends at the first.</summary>
    public bool NeedsAny(IEnumerable<UnitDependencies> roots, Func<SyntaxNode, bool> isWanted)
    {
        HashSet<SyntaxNode> seen = [.. roots.SelectMany(root => root.Needs)];
        var pending = new Queue<SyntaxNode>(seen);
        while (pending.TryDequeue(out var unit))
        {
            if (isWanted(unit))
            {
                return true;
            }

            foreach (var needed in Of(unit).Needs.Where(seen.Add))
            {
                pending.Enqueue(needed);
            }
        }

        return false;
    }

    /// <summary>The dependencies of an entry that many sites share. They are scanned for the first of them.</summary>
    public UnitDependencies OfSharedEntry(string name, Func<UnitDependencies> scan) =>
        dependenciesBySharedEntry.GetOrAdd(name, _ => scan());

    ReachableCode FindReach(IReadOnlyList<UnitDependencies> roots)
    {
        var required = Complete(roots.SelectMany(root => root.Needs), roots, addsOpenMembers: false);
        var reflection = ReflectionScope.Named;
        foreach (var dependencies in required.Select(Of).Concat(roots))
        {
            reflection |= dependencies.Reflection;
        }

        // The wider scopes need nothing here: for them, the slice's plan takes in the whole project.
        var visible =
            reflection == ReflectionScope.Members ? Complete(required, roots, addsOpenMembers: true) : required;
        var units = visible.OrderBy(PlaceOf).ToList();
        var all = units.Select(Of).Concat(roots).ToList();
        var namedTypes = all.SelectMany(dependencies => dependencies.NamedTypes).ToList();
        return new(
            Required: required,
            Units: units,
            Libraries: [.. all.SelectMany(dependencies => dependencies.Libraries)],
            Reflection: reflection,
            NeedsGuard: all.Exists(dependencies => dependencies.NeedsGuard),
            Varies: all.Exists(dependencies => dependencies.Varies),
            Digest: ContentHash.Of([.. units.Select(unit => Of(unit).Digest)])
        )
        {
            EmptyTypes = [.. all.SelectMany(dependencies => dependencies.ModelledTypes).Union(namedTypes)],
            RealTypes = all.Exists(dependencies => dependencies.MakesAttributes)
                ? TypeNamesOf(units.Concat(namedTypes))
                : [],
        };
    }

    string[] TypeNamesOf(IEnumerable<SyntaxNode> units)
    {
        var names = new HashSet<string>();
        foreach (var unit in units)
        {
            if (unit is CompilationUnitSyntax)
            {
                names.Add(WellKnownMemberNames.TopLevelStatementsEntryPointTypeName);
            }
            else if (unit is BaseTypeDeclarationSyntax or DelegateDeclarationSyntax)
            {
                names.Add(TypeText.MetadataName((INamedTypeSymbol)project.ModelOf(unit).GetDeclaredSymbol(unit)!));
            }
        }

        return [.. names];
    }

    /// <summary>The type that declares a member.</summary>
    public ITypeSymbol OwnerOf(SyntaxNode member) =>
        project.ModelOf(member).GetDeclaredSymbol((TypeDeclarationSyntax)member.Parent!)!;

    /// <summary>A node's place in source order.</summary>
    public (int File, int Position) PlaceOf(SyntaxNode node) => (fileIndexes[node.SyntaxTree], node.SpanStart);

    /// <summary>Whether a unit is static state that can be changed.</summary>
    public bool IsChangeable(SyntaxNode unit) => SliceUnits.IsStaticState(unit) && !IsImmutable(unit);

    /// <summary>Whether static state can be changed, or depends on what its initializer reads.</summary>
    public bool IsStateful(SyntaxNode state)
    {
        if (!IsImmutable(state))
        {
            return true;
        }

        HashSet<SyntaxNode> units = [state];
        AddNeeds(units);
        return units.Select(Of).Any(dependencies => dependencies.NeedsGuard || dependencies.CallsBuiltIn)
            || (units.Any(unit => Of(unit).ReadsTypes) && !OnlyLooksUpTypes(state));
    }

    // What an initializer reads of the model is recorded for the first macro alone. A type itself can be found again.
    bool OnlyLooksUpTypes(SyntaxNode state)
    {
        bool IsLookup(EqualsValueClauseSyntax initializer) =>
            initializer.Value is InvocationExpressionSyntax call
            && call.ArgumentList.Arguments.All(argument => argument.Expression is TypeOfExpressionSyntax)
            && project.ModelOf(call).GetSymbolInfo(call).Symbol is { } method
            && Markers.OpensModel(method);

        return state.DescendantNodes().OfType<EqualsValueClauseSyntax>().All(IsLookup);
    }

    /// <summary>Some units, with all that they need and the static initializers that could affect them.</summary>
    /// <param name="start">The units.</param>
    /// <param name="roots">The code that they are needed for.</param>
    /// <param name="addsOpenMembers">Whether each type brings the members that outside code may use.</param>
    HashSet<SyntaxNode> Complete(
        IEnumerable<SyntaxNode> start,
        IReadOnlyList<UnitDependencies> roots,
        bool addsOpenMembers
    )
    {
        HashSet<SyntaxNode> units = [.. start];
        while (true)
        {
            AddNeeds(units);
            var countWithNeeds = units.Count;

            units.UnionWith(InspectedTypes([.. units.Select(Of), .. roots]));
            units.UnionWith(initializers.MissingFrom(units));
            if (addsOpenMembers)
            {
                units.UnionWith(units.OfType<TypeDeclarationSyntax>().SelectMany(SliceUnits.OpenMembers).ToList());
            }

            if (units.Count == countWithNeeds)
            {
                return units;
            }
        }
    }

    /// <summary>The types that some code only names, but whose bases or members it could find out about.</summary>
    static List<SyntaxNode> InspectedTypes(List<UnitDependencies> code)
    {
        if (code.Exists(part => part.InspectsTypes || part.Reflection.SeesDeclarations()))
        {
            return [.. code.SelectMany(part => part.NamedTypes.Concat(part.ArgumentTypes))];
        }

        var usesOnlyModel =
            code.Exists(part => part.ReadsTypes) && code.TrueForAll(part => part.Reflection == ReflectionScope.Named);
        return usesOnlyModel ? [] : [.. code.SelectMany(part => part.NamedTypes)];
    }

    void AddNeeds(HashSet<SyntaxNode> units) => TransitiveClosure.Grow(units, unit => Of(unit).Needs);

    bool IsImmutable(SyntaxNode state)
    {
        var isInitializedProperty = state is PropertyDeclarationSyntax { Initializer: not null };

        bool NeverChanges(ISymbol member) =>
            member switch
            {
                IFieldSymbol { IsReadOnly: true } field => ImmutableTypes.Contains(field.Type),
                IPropertySymbol { IsReadOnly: true } property => isInitializedProperty
                    && ImmutableTypes.Contains(property.Type),
                _ => false,
            };

        return SymbolFacts.DeclaredBy(state, project.ModelOf(state)).All(NeverChanges);
    }
}
