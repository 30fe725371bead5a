using System.Collections.Concurrent;
using Comptime.Engine.Load;

namespace Comptime.Engine.Slice;

/// <summary>Which pieces of a draft need which. Pieces are scanned when they are first reached, so most never are.</summary>
sealed class DependencyGraph(WorkingCompilation project)
{
    readonly ConcurrentDictionary<SyntaxNode, UnitDependencies> facts = new();
    readonly ConcurrentDictionary<SyntaxNode, List<SyntaxNode>> initializers = new();
    readonly ConcurrentDictionary<SyntaxNode, HashSet<SyntaxNode>> writes = new();
    readonly Dictionary<SyntaxTree, int> order = project
        .Compilation.SyntaxTrees.Select((tree, index) => (tree, index))
        .ToDictionary();

    public CallMemoizer Memoizer => field ??= new(project, this);

    public UnitDependencies Of(SyntaxNode piece) =>
        facts.GetOrAdd(piece, _ => new DependencyScanner(project, piece).Scan());

    public ReachableCode From(IReadOnlyList<UnitDependencies> roots)
    {
        var required = Close([.. roots.SelectMany(root => root.Needs)], opens: false);
        var reflection = required
            .Select(Of)
            .Concat(roots)
            .Aggregate(ReflectionScope.Named, (sum, piece) => sum | piece.Reflection);
        var pieces = (reflection == ReflectionScope.Members ? Close([.. required], opens: true) : required)
            .OrderBy(PlaceOf)
            .ToList();
        var all = pieces.Select(Of).Concat(roots).ToList();
        return new(
            required,
            pieces,
            [.. all.SelectMany(piece => piece.Libraries)],
            reflection,
            all.Exists(piece => piece.NeedsGuard),
            all.Exists(piece => piece.Varies),
            ContentHash.Of([.. pieces.Select(piece => Of(piece).Digest)])
        );
    }

    public ITypeSymbol OwnerOf(SyntaxNode member) =>
        project.Model(member).GetDeclaredSymbol((TypeDeclarationSyntax)member.Parent!)!;

    public bool IsChangeable(SyntaxNode piece) => Slice.SliceUnits.IsStaticState(piece) && !IsImmutable(piece);

    /// <summary>A node's place in source order.</summary>
    public (int File, int Position) PlaceOf(SyntaxNode node) => (order[node.SyntaxTree], node.SpanStart);

    /// <summary>Whether static state can be changed, or depends on what its initializer reads.</summary>
    public bool IsStateful(SyntaxNode state) =>
        !IsImmutable(state) || Follow([state]).Any(piece => Of(piece).NeedsGuard || Of(piece).CallsBuiltIn);

    HashSet<SyntaxNode> Close(HashSet<SyntaxNode> pieces, bool opens)
    {
        for (var count = -1; count != pieces.Count; )
        {
            count = Follow(pieces).Count;
            pieces.UnionWith(
                pieces
                    .Where(piece => piece is not (EnumDeclarationSyntax or DelegateDeclarationSyntax))
                    .Select(piece => piece as TypeDeclarationSyntax ?? piece.Parent)
                    .OfType<TypeDeclarationSyntax>()
                    .Distinct()
                    .SelectMany(InitializersOf)
                    .Where(initializer => !pieces.Contains(initializer) && CouldBeSeen(initializer, pieces))
                    .ToList()
            );
            pieces.UnionWith(
                opens ? pieces.OfType<TypeDeclarationSyntax>().SelectMany(Slice.SliceUnits.OpenMembers).ToList() : []
            );
        }

        return pieces;
    }

    HashSet<SyntaxNode> Follow(HashSet<SyntaxNode> pieces) => TransitiveClosure.Grow(pieces, piece => Of(piece).Needs);

    // An initializer that nothing names must still run if it can change what is named, as in 'static readonly Unit Metre = Register(…)'.
    bool CouldBeSeen(SyntaxNode initializer, HashSet<SyntaxNode> pieces) =>
        (
            initializer is ConstructorDeclarationSyntax constructor
            && (HasEffects(constructor) || OwnState(constructor).Any(pieces.Contains))
        )
        || (
            pieces.Any(IsChangeable)
            && WritesOf(initializer).Any(state => pieces.Contains(state) && IsChangeable(state))
        );

    // What has no part in setting the type's own fields, such as 'Encoding.RegisterProvider(…);', is there for its effects elsewhere.
    bool HasEffects(ConstructorDeclarationSyntax constructor)
    {
        var own = OwnState(constructor).ToList();
        var locals = (constructor.Body?.Statements ?? [])
            .Where(statement => statement is not LocalFunctionStatementSyntax)
            .ToDictionary(SyntaxNode (statement) => statement, LocalsOf);
        var setters = TransitiveClosure.Grow(
            [.. locals.Keys.Where(statement => WritesOf(statement).Overlaps(own))],
            setter => locals.Keys.Where(other => locals[other].Overlaps(locals[setter]))
        );
        return own.Count == 0
            || locals
                .Keys.Except(setters)
                .SelectMany(statement => statement.DescendantNodesAndSelf())
                .Any(node => node is ExpressionStatementSyntax);
    }

    HashSet<ISymbol> LocalsOf(StatementSyntax statement) =>
        project.Model(statement).AnalyzeDataFlow(statement) is { } flow
            ? new([.. flow.ReadInside, .. flow.WrittenInside], SymbolEqualityComparer.Default)
            : [];

    /// <summary>The static fields and properties of its own type that a static constructor names or changes.</summary>
    IEnumerable<SyntaxNode> OwnState(ConstructorDeclarationSyntax constructor) =>
        InitializersOf((TypeDeclarationSyntax)constructor.Parent!)
            .Where(state => state is not ConstructorDeclarationSyntax)
            .Intersect(Of(constructor).Needs.Concat(WritesOf(constructor)));

    HashSet<SyntaxNode> WritesOf(SyntaxNode code) => writes.GetOrAdd(code, _ => StaticWrites.Of(code, project));

    List<SyntaxNode> InitializersOf(TypeDeclarationSyntax type) =>
        initializers.GetOrAdd(type, _ =>
            [
                .. SymbolFacts
                    .Declarations(project.Model(type).GetDeclaredSymbol(type)!)
                    .OfType<TypeDeclarationSyntax>()
                    .SelectMany(part => part.Members)
                    .Where(Slice.SliceUnits.IsStaticState),
            ]
        );

    bool IsImmutable(SyntaxNode state) =>
        SymbolFacts
            .DeclaredBy(state, project.Model(state))
            .All(member =>
                member switch
                {
                    IFieldSymbol field => field.IsReadOnly && ImmutableTypes.Contains(field.Type),
                    IPropertySymbol property => property.IsReadOnly
                        && state is PropertyDeclarationSyntax { Initializer: not null }
                        && ImmutableTypes.Contains(property.Type),
                    _ => false,
                }
            );
}
