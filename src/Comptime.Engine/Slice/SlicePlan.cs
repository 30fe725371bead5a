namespace Comptime.Engine.Slice;

/// <summary>What becomes of a unit in the slice.</summary>
enum UnitTreatment
{
    Keep,

    /// <summary>Its declaration stays, without its code.</summary>
    Stub,

    Drop,
}

/// <summary>Decides how much of each file and unit of the project goes into a slice.</summary>
sealed class SlicePlan
{
    readonly HashSet<SyntaxNode> kept;
    readonly HashSet<SyntaxNode> containers;
    readonly ReflectionScope reflection;
    readonly Dictionary<SyntaxNode, UnitTreatment> reduced = [];

    /// <param name="required">The units that the entries cannot do without.</param>
    /// <param name="kept">Those, and the other units to keep whole if they compile.</param>
    /// <param name="scopes">The nodes around the entries, and the types of which only the name is needed.</param>
    /// <param name="reflection">How much the entries can see beyond those units.</param>
    public SlicePlan(
        HashSet<SyntaxNode> required,
        HashSet<SyntaxNode> kept,
        IEnumerable<SyntaxNode> scopes,
        ReflectionScope reflection
    )
    {
        Required = required;
        this.kept = kept;
        this.reflection = reflection;
        containers = [.. kept.SelectMany(ContainersOf), .. scopes.SelectMany(scope => scope.AncestorsAndSelf())];
    }

    public HashSet<SyntaxNode> Required { get; }

    public bool Includes(SyntaxTree file)
    {
        if (reflection.SeesDeclarations())
        {
            return true;
        }

        var root = file.GetCompilationUnitRoot();
        return IsContainer(root) || root.Usings.Any(directive => directive.GlobalKeyword != default);
    }

    /// <summary>Whether a node holds a kept unit or a site, and so must stay even if it is not needed itself.</summary>
    public bool IsContainer(SyntaxNode node) => containers.Contains(node);

    public bool Drops(SyntaxNode unit) => TreatmentOf(unit) == UnitTreatment.Drop;

    public UnitTreatment TreatmentOf(SyntaxNode unit)
    {
        if (reduced.TryGetValue(unit, out var treatment))
        {
            return treatment;
        }

        if (kept.Contains(unit) || reflection == ReflectionScope.Everything)
        {
            return UnitTreatment.Keep;
        }

        // The stub of a static constructor would throw at the first use of its type.
        var isStaticConstructor = unit is ConstructorDeclarationSyntax && SliceUnits.IsStaticState(unit);
        if (reflection.SeesDeclarations() && !isStaticConstructor)
        {
            return UnitTreatment.Stub;
        }

        return UnitTreatment.Drop;
    }

    /// <summary>Whether the slice could do with less of a unit than it has now.</summary>
    public bool CanReduce(SyntaxNode unit) => !Required.Contains(unit) && !Drops(unit);

    /// <summary>Makes a stub of a whole unit that does not compile, if it can be one, and otherwise drops it.</summary>
    public void Reduce(SyntaxNode unit)
    {
        var becomesStub = TreatmentOf(unit) == UnitTreatment.Keep && CanBeStubbed(unit);
        reduced[unit] = becomesStub ? UnitTreatment.Stub : UnitTreatment.Drop;
    }

    // State is never left without its initializer: it would have the wrong value, and nothing would say so.
    static bool CanBeStubbed(SyntaxNode unit) =>
        unit is BaseMethodDeclarationSyntax or BasePropertyDeclarationSyntax
        && !SliceUnits.IsStaticState(unit)
        && unit is not PropertyDeclarationSyntax { Initializer: not null };

    // A file that is kept as the declaration of Program is its own container.
    static IEnumerable<SyntaxNode> ContainersOf(SyntaxNode unit) =>
        unit is CompilationUnitSyntax ? unit.AncestorsAndSelf() : unit.Ancestors();
}
