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
    readonly ConcurrentDictionary<ConstructorDeclarationSyntax, bool> hasOutsideEffectsByConstructor = new();

    /// <summary>The initializers that could affect some units, and are not yet among them.</summary>
    public List<SyntaxNode> MissingFrom(HashSet<SyntaxNode> units)
    {
        // The parts of a type share one list.
        var lists = TypesOf(units).Select(InitializersOf).Distinct().Where(list => list.Count > 0).ToList();

        // This only saves time: to find what code writes, all that it calls must be bound.
        var holdChangeableState = lists.Count > 0 && units.Any(graph.IsChangeable);
        var candidates = lists.SelectMany(list =>
            list.TakeWhile(member => holdChangeableState || member is ConstructorDeclarationSyntax)
        );
        return
        [
            .. candidates.Where(member => !units.Contains(member) && CouldAffect(member, units, holdChangeableState)),
        ];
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
            var hasOutsideEffects = hasOutsideEffectsByConstructor.GetOrAdd(constructor, HasOutsideEffects);
            if (hasOutsideEffects || OwnStateOf(constructor).Any(units.Contains))
            {
                return true;
            }
        }

        return holdChangeableState
            && WritesOf(initializer).Any(state => units.Contains(state) && graph.IsChangeable(state));
    }

    // A statement that has no part in setting the type's own fields, such as 'Encoding.RegisterProvider(…);', is there
    // for its effects elsewhere.
    bool HasOutsideEffects(ConstructorDeclarationSyntax constructor)
    {
        var ownState = OwnStateOf(constructor).ToHashSet();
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
    HashSet<SyntaxNode> StatementsThatSet(HashSet<SyntaxNode> state, List<SyntaxNode> statements)
    {
        var variables = statements.ToDictionary(statement => statement, VariablesOf);
        var statementsByVariable = statements
            .SelectMany(statement => variables[statement], (statement, variable) => (statement, variable))
            .ToLookup(pair => pair.variable, pair => pair.statement, SymbolEqualityComparer.Default);
        var followed = new HashSet<ISymbol>(SymbolEqualityComparer.Default);

        IEnumerable<SyntaxNode> SharingVariablesWith(SyntaxNode statement) =>
            variables[statement].Where(followed.Add).SelectMany(variable => statementsByVariable[variable]);

        HashSet<SyntaxNode> writers = [.. statements.Where(statement => state.Overlaps(WritesOf(statement)))];
        return TransitiveClosure.Grow(writers, SharingVariablesWith);
    }

    List<ISymbol> VariablesOf(SyntaxNode statement)
    {
        var model = project.ModelOf(statement);
        var nodes = statement.DescendantNodes().ToList();
        var named = nodes.OfType<SimpleNameSyntax>().Select(name => SymbolFacts.MeaningOf(name, model)).ToList();

        // Flow analysis goes through the whole constructor each time. It is needed only to see into a local function.
        var usesLocalFunction = named.Exists(symbol =>
            symbol is IMethodSymbol { MethodKind: MethodKind.LocalFunction }
        );
        if (usesLocalFunction && model.AnalyzeDataFlow((StatementSyntax)statement) is { } flow)
        {
            return [.. flow.ReadInside, .. flow.WrittenInside];
        }

        var declared = nodes
            .Where(node =>
                node is VariableDeclaratorSyntax { Initializer: not null } or SingleVariableDesignationSyntax
            )
            .Select(node => model.GetDeclaredSymbol(node));
        return [.. named.Concat(declared).OfType<ILocalSymbol>()];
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

    /// <summary>The members that hold or set up static state, in all parts of a type. Constructors are first.</summary>
    List<SyntaxNode> InitializersOf(TypeDeclarationSyntax type) =>
        initializersByPart.GetOrAdd(type, _ => FindInitializers(type));

    List<SyntaxNode> FindInitializers(TypeDeclarationSyntax type)
    {
        var symbol = project.ModelOf(type).GetDeclaredSymbol(type)!;
        return initializersByType.GetOrAdd(symbol, _ => ConstructorsFirst(SliceUnits.MembersOf(symbol)));
    }

    static List<SyntaxNode> ConstructorsFirst(IEnumerable<SyntaxNode> members)
    {
        var initializers = members.Where(SliceUnits.IsStaticState);
        return [.. initializers.OrderBy(member => member is not ConstructorDeclarationSyntax)];
    }
}
