using System.Collections.Concurrent;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Slice;

/// <summary>Finds the <see cref="InitializationPoint"/> of a call.</summary>
/// <remarks>
/// A type is initialized in steps: the initializers of its fields and properties in source order, and then the
/// statements of its static constructor.
/// </remarks>
sealed class InitializationOrder(WorkingCompilation project, DependencyGraph graph)
{
    readonly ConcurrentDictionary<ISymbol, Steps> stepsByType = new(SymbolEqualityComparer.Default);
    readonly ConcurrentDictionary<SyntaxNode, HashSet<SyntaxNode>> writesByMacroCall = new();

    /// <returns>The point, or null if the call gives the same once its type is fully initialized.</returns>
    public InitializationPoint? PointOf(SyntaxNode call, IReadOnlyList<UnitDependencies> roots)
    {
        if (StepAround(call) is not { } step)
        {
            return null;
        }

        // This only saves time: most calls read no static state, and a type may have thousands of steps.
        var reach = graph.From(roots);
        if (reach.Reflection != ReflectionScope.Everything && !reach.Units.Exists(SliceUnits.IsStaticState))
        {
            return null;
        }

        var type = graph.OwnerOf(SliceUnits.Around(step));
        var steps = stepsByType.GetOrAdd(type, _ => new Steps(StepsOf((INamedTypeSymbol)type)));
        if (PendingFrom(step, steps, reach).Count == 0)
        {
            return null;
        }

        var earlier = steps.InOrder[..steps.Numbers[step]];
        var macroSteps = new UnitDependencies();
        while (true)
        {
            var writers = earlier.FindAll(other => IsMissingWriter(other, reach, macroSteps));
            if (writers.Count == 0)
            {
                break;
            }

            macroSteps.Needs.UnionWith(writers.Select(SliceUnits.Around));
            reach = graph.From([.. roots, macroSteps]);
        }

        var pending = PendingFrom(step, steps, reach);
        var places = pending.Select(other => $"{graph.Of(SliceUnits.Around(other)).Digest} {IndexInMember(other)}");
        return new(
            pending,
            reach,
            Identity: ContentHash.Of([type.ToDisplayString(), .. places]),
            ChangesState: WritesOfMacro(call).Count > 0,
            RepeatsMacros: macroSteps.Needs.Count > 0,
            ObstacleTo(call, step, type, reach)
        );
    }

    /// <summary>The step that makes a call. A call in a function may run at any time, so it has none.</summary>
    static SyntaxNode? StepAround(SyntaxNode call)
    {
        var member = SliceUnits.Around(call);
        if (!SliceUnits.IsStaticState(member) || call.Ancestors().Any(FunctionSyntax.IsFunction))
        {
            return null;
        }

        return StepsIn(member).FirstOrDefault(step => step.Contains(call));
    }

    List<SyntaxNode> StepsOf(INamedTypeSymbol type) =>
        [
            .. SliceUnits
                .MembersOf(type)
                .Where(SliceUnits.IsStaticState)
                .OrderBy(member => member is ConstructorDeclarationSyntax)
                .ThenBy(graph.PlaceOf)
                .SelectMany(StepsIn),
        ];

    static IEnumerable<SyntaxNode> StepsIn(SyntaxNode member) =>
        member switch
        {
            BaseFieldDeclarationSyntax field => field
                .Declaration.Variables.Select(variable => variable.Initializer)
                .OfType<SyntaxNode>(),
            PropertyDeclarationSyntax { Initializer: { } initializer } => [initializer],
            ConstructorDeclarationSyntax { ExpressionBody: { } body } => [body],
            ConstructorDeclarationSyntax { Body: { } body } => body.Statements,
            _ => [],
        };

    static int IndexInMember(SyntaxNode step) => StepsIn(SliceUnits.Around(step)).ToList().IndexOf(step);

    /// <summary>The steps that some code reaches, and that have not finished when one of them makes a call.</summary>
    static List<SyntaxNode> PendingFrom(SyntaxNode current, Steps steps, ReachableCode reach)
    {
        var candidates =
            reach.Reflection == ReflectionScope.Everything ? steps.InOrder : reach.Units.SelectMany(StepsIn);
        var first = steps.Numbers[current];
        var reached = candidates
            .Where(step => steps.Numbers.TryGetValue(step, out var number) && number >= first)
            .OrderBy(step => steps.Numbers[step])
            .ToList();

        // The constructor stops at its first pending statement, which stands for the rest.
        var firstStatement = reached.FindIndex(step => step is StatementSyntax);
        return firstStatement < 0 ? reached : reached[..(firstStatement + 1)];
    }

    // Macros that share a field see each other's changes. The call gets a sandbox of its own, so they run there again.
    bool IsMissingWriter(SyntaxNode step, ReachableCode reach, UnitDependencies found)
    {
        if (found.Needs.Contains(SliceUnits.Around(step)))
        {
            return false;
        }

        var macroCalls = project.Analysis.References.ValueCallsIn(step.SyntaxTree);
        return step.DescendantNodes().Where(macroCalls.Contains).Any(call => Affects(WritesOfMacro(call), reach));
    }

    HashSet<SyntaxNode> WritesOfMacro(SyntaxNode call) =>
        writesByMacroCall.GetOrAdd(call, _ => [.. StaticWrites.InBuild(call, project).Where(graph.IsChangeable)]);

    bool Affects(HashSet<SyntaxNode> writes, ReachableCode reach) =>
        writes.Any(state => graph.IsChangeable(state) && reach.Units.Contains(state));

    string? ObstacleTo(SyntaxNode call, SyntaxNode step, ITypeSymbol type, ReachableCode reach)
    {
        if (CodeBefore(call, step).Any(code => Affects(StaticWrites.Of(code, project), reach)))
        {
            return "the statement or initializer around it changes a static field that it reads. "
                + "Give the call a statement or a field of its own, outside any loop";
        }

        var reachedCode = reach.Required.SelectMany(SliceUnits.OwnCode).Append(call);
        if (type is INamedTypeSymbol { IsGenericType: true } && reachedCode.Any(code => NamesConstructed(code, type)))
        {
            return $"it uses '{type.Name}' with type arguments, which may or may not be the type being initialized. "
                + "Move what it reads to a type that is not generic";
        }

        return null;
    }

    /// <summary>The parts of a step that may have had an effect by the time of a call in it.</summary>
    static IEnumerable<SyntaxNode> CodeBefore(SyntaxNode call, SyntaxNode step)
    {
        var loops = call.Ancestors().Where(IsLoop);
        var effects = step.DescendantNodes().Where(node => node.Span.End <= call.SpanStart && HasEffect(node));
        return loops.Concat(effects);
    }

    static bool IsLoop(SyntaxNode node) =>
        node is ForStatementSyntax or CommonForEachStatementSyntax or WhileStatementSyntax or DoStatementSyntax;

    static bool HasEffect(SyntaxNode node) =>
        node
            is InvocationExpressionSyntax
                or BaseObjectCreationExpressionSyntax
                or AssignmentExpressionSyntax
                or PrefixUnaryExpressionSyntax
                or PostfixUnaryExpressionSyntax;

    bool NamesConstructed(SyntaxNode code, ITypeSymbol definition)
    {
        var model = project.ModelOf(code);
        return code.DescendantNodes()
            .OfType<SimpleNameSyntax>()
            .Select(name => SymbolFacts.MeaningOf(name, model))
            .Any(member =>
                member is { IsStatic: true, ContainingType: { IsDefinition: false } owner }
                && SymbolEqualityComparer.Default.Equals(owner.OriginalDefinition, definition)
            );
    }

    /// <summary>The steps of one type.</summary>
    sealed class Steps(List<SyntaxNode> inOrder)
    {
        public List<SyntaxNode> InOrder { get; } = inOrder;

        public Dictionary<SyntaxNode, int> Numbers { get; } =
            inOrder.Index().ToDictionary(step => step.Item, step => step.Index);
    }
}
