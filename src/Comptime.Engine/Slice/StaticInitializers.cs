using System.Collections.Concurrent;
using Comptime.Engine.Load;

namespace Comptime.Engine.Slice;

/// <summary>Finds the static initializers and constructors that a slice must run, though nothing names them.</summary>
/// <remarks>
/// A macro that reads a list of all currencies needs <c>static readonly Currency Euro = Register(…)</c> to have run.
/// </remarks>
sealed class StaticInitializers(WorkingCompilation project, DependencyGraph graph)
{
    readonly ConcurrentDictionary<ISymbol, List<SyntaxNode>> initializersByType = new(SymbolEqualityComparer.Default);
    readonly ConcurrentDictionary<SyntaxNode, List<SyntaxNode>> initializersByPart = new();
    readonly ConcurrentDictionary<SyntaxNode, HashSet<SyntaxNode>> writesByCode = new();

    /// <summary>The initializers that could affect some units, and are not yet among them.</summary>
    public List<SyntaxNode> MissingFrom(HashSet<SyntaxNode> units)
    {
        // The parts of a type share one list.
        var others = TypesOf(units)
            .Select(InitializersOf)
            .Distinct()
            .SelectMany(initializers => initializers)
            .Where(initializer => !units.Contains(initializer))
            .ToList();
        var holdChangeableState = others.Count > 0 && units.Any(graph.IsChangeable);
        return others.FindAll(initializer => CouldAffect(initializer, units, holdChangeableState));
    }

    // To use a nested enum or delegate does not initialize the type around it.
    static IEnumerable<TypeDeclarationSyntax> TypesOf(IEnumerable<SyntaxNode> units) =>
        units
            .Where(unit => unit is not (EnumDeclarationSyntax or DelegateDeclarationSyntax))
            .Select(unit => unit as TypeDeclarationSyntax ?? unit.Parent)
            .OfType<TypeDeclarationSyntax>()
            .Distinct();

    bool CouldAffect(SyntaxNode initializer, HashSet<SyntaxNode> units, bool holdChangeableState)
    {
        if (initializer is ConstructorDeclarationSyntax constructor)
        {
            if (HasOutsideEffects(constructor) || OwnStateOf(constructor).Any(units.Contains))
            {
                return true;
            }
        }

        // The first test only saves time: to find what code writes, all that it calls must be bound.
        return holdChangeableState
            && WritesOf(initializer).Any(state => units.Contains(state) && graph.IsChangeable(state));
    }

    // A statement that has no part in setting the type's own fields, such as 'Encoding.RegisterProvider(…);', is there
    // for its effects elsewhere.
    bool HasOutsideEffects(ConstructorDeclarationSyntax constructor)
    {
        var ownState = OwnStateOf(constructor).ToList();
        if (ownState.Count == 0)
        {
            return true;
        }

        var statements = constructor.Body?.Statements ?? [];
        List<SyntaxNode> executed = [.. statements.Where(statement => statement is not LocalFunctionStatementSyntax)];
        return executed
            .Except(StatementsThatSet(ownState, executed))
            .SelectMany(statement => statement.DescendantNodesAndSelf())
            .Any(node => node is ExpressionStatementSyntax);
    }

    /// <summary>The statements that write some state, and those tied to them through shared variables.</summary>
    HashSet<SyntaxNode> StatementsThatSet(List<SyntaxNode> state, List<SyntaxNode> statements)
    {
        var variables = statements.ToDictionary(statement => statement, VariablesOf);

        IEnumerable<SyntaxNode> SharingVariablesWith(SyntaxNode statement) =>
            statements.Where(other => variables[other].Overlaps(variables[statement]));

        HashSet<SyntaxNode> writers = [.. statements.Where(statement => WritesOf(statement).Overlaps(state))];
        return TransitiveClosure.Grow(writers, SharingVariablesWith);
    }

    HashSet<ISymbol> VariablesOf(SyntaxNode statement)
    {
        var variables = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        if (project.ModelOf(statement).AnalyzeDataFlow((StatementSyntax)statement) is { } flow)
        {
            variables.UnionWith(flow.ReadInside);
            variables.UnionWith(flow.WrittenInside);
        }

        return variables;
    }

    /// <summary>The static fields and properties of its own type that a static constructor names or changes.</summary>
    IEnumerable<SyntaxNode> OwnStateOf(ConstructorDeclarationSyntax constructor)
    {
        var type = (TypeDeclarationSyntax)constructor.Parent!;
        var state = InitializersOf(type).Where(member => member is not ConstructorDeclarationSyntax);
        var used = graph.Of(constructor).Needs.Concat(WritesOf(constructor));
        return state.Intersect(used);
    }

    HashSet<SyntaxNode> WritesOf(SyntaxNode code) => writesByCode.GetOrAdd(code, _ => StaticWrites.Of(code, project));

    /// <summary>The members that hold or set up static state, in all parts of a type.</summary>
    List<SyntaxNode> InitializersOf(TypeDeclarationSyntax type) =>
        initializersByPart.GetOrAdd(type, _ => FindInitializers(type));

    List<SyntaxNode> FindInitializers(TypeDeclarationSyntax type)
    {
        var symbol = project.ModelOf(type).GetDeclaredSymbol(type)!;
        return initializersByType.GetOrAdd(symbol, _ =>
            [.. SliceUnits.MembersOf(symbol).Where(SliceUnits.IsStaticState)]
        );
    }
}
