using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Comptime.Engine.Load;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Slice;

/// <summary>Finds the static state that some code may change, itself or through what it calls.</summary>
static class StaticWrites
{
    /// <summary>Many initializers call the same code, and it is bound only for the first.</summary>
    static readonly ConditionalWeakTable<
        Compilation,
        ConcurrentDictionary<(SyntaxNode Code, bool RunsMacros), DirectEffects>
    > EffectsByCompilation = [];

    /// <summary>What code changes as it runs in the program, where macro calls are mere values.</summary>
    public static HashSet<SyntaxNode> Of(SyntaxNode code, WorkingCompilation project) =>
        Find(code, project, runsMacros: false);

    /// <summary>What code changes as it runs in the build, where macro calls are ordinary ones.</summary>
    public static HashSet<SyntaxNode> InBuild(SyntaxNode code, WorkingCompilation project) =>
        Find(code, project, runsMacros: true);

    static HashSet<SyntaxNode> Find(SyntaxNode code, WorkingCompilation project, bool runsMacros)
    {
        var known = EffectsByCompilation.GetOrCreateValue(project.Compilation);

        DirectEffects EffectsOf(SyntaxNode unit) =>
            known.GetOrAdd((unit, runsMacros), _ => Scan(unit, project, runsMacros));

        var reached = TransitiveClosure.Grow([code], unit => EffectsOf(unit).Runs);
        return [.. reached.SelectMany(unit => EffectsOf(unit).Writes)];
    }

    static DirectEffects Scan(SyntaxNode code, WorkingCompilation project, bool runsMacros)
    {
        var model = project.ModelOf(code);
        var effects = new DirectEffects(Runs: [], Writes: []);
        var uses = UsesIn(code, project, runsMacros).Where(use => use.Symbol is not null);
        foreach (var places in uses.GroupBy(use => use.Symbol, use => use.Place, SymbolEqualityComparer.Default))
        {
            var units = UnitsRunBy(places.Key).ToList();
            effects.Runs.UnionWith(units);

            var state = units.FindAll(SliceUnits.IsStaticState);
            if (state.Count > 0 && places.Any(place => MayWrite(place, model)))
            {
                effects.Writes.UnionWith(state);
            }
        }

        return effects;
    }

    static bool MayWrite(SyntaxNode place, SemanticModel model) => !ReadOnlyUses.Contains(model.GetOperation(place));

    /// <summary>What code names, and what the compiler calls for it.</summary>
    static IEnumerable<SymbolUse> UsesIn(SyntaxNode code, WorkingCompilation project, bool runsMacros)
    {
        var model = project.ModelOf(code);
        var macroCalls = runsMacros ? [] : project.Analysis.References.ValueCallsIn(code.SyntaxTree);
        foreach (var name in code.DescendantNodesAndSelf(node => !macroCalls.Contains(node)).OfType<SimpleNameSyntax>())
        {
            yield return new(NameBinding.WithQualifier(name), SymbolFacts.MeaningOf(name, model));
        }

        foreach (var operation in ImplicitCalls.OperationsIn(code, model))
        {
            // A reference to a member has a name, so the loop above has found it.
            if (operation is IMemberReferenceOperation || macroCalls.Overlaps(operation.Syntax.AncestorsAndSelf()))
            {
                continue;
            }

            foreach (var symbol in ImplicitCalls.MembersUsedBy(operation, model))
            {
                yield return new(operation.Syntax, symbol);
            }
        }
    }

    /// <summary>The units that a use of a symbol may run or touch.</summary>
    static IEnumerable<SyntaxNode> UnitsRunBy(ISymbol? symbol) =>
        symbol switch
        {
            IMethodSymbol { MethodKind: MethodKind.Constructor } constructor => UnitsRunByConstructor(constructor),
            IMethodSymbol method => DeclarationsOf(method).Concat(ConstructorsPassedTo(method).SelectMany(UnitsRunBy)),
            IPropertySymbol or IFieldSymbol or IEventSymbol => DeclarationsOf(symbol),
            _ => [],
        };

    // To create an object runs its initializers and base constructors too. From then on, any of its overrides and
    // interface implementations may be called.
    static IEnumerable<SyntaxNode> UnitsRunByConstructor(IMethodSymbol constructor)
    {
        var type = constructor.ContainingType;
        var members = type.GetMembers()
            .Where(member => IsInstanceState(member) || member.IsOverride)
            .Concat(SymbolFacts.InterfaceImplementations(type))
            .Append(constructor);

        // A primary constructor is declared by its whole type, of which only the members above can run.
        var ownUnits = members.SelectMany(DeclarationsOf).Where(unit => unit is not TypeDeclarationSyntax);
        var baseConstructors = type.BaseType?.InstanceConstructors ?? [];
        return ownUnits.Concat(baseConstructors.SelectMany(UnitsRunBy));
    }

    static bool IsInstanceState(ISymbol member) => member is IFieldSymbol or IPropertySymbol && !member.IsStatic;

    static IEnumerable<SyntaxNode> DeclarationsOf(ISymbol member) =>
        SymbolFacts.Declarations(member).OfType<MemberDeclarationSyntax>();

    /// <summary>The constructors that a generic method may call through <c>new()</c>.</summary>
    static IEnumerable<IMethodSymbol> ConstructorsPassedTo(IMethodSymbol method) =>
        method
            .TypeArguments.Where((_, index) => method.TypeParameters[index].HasConstructorConstraint)
            .OfType<INamedTypeSymbol>()
            .SelectMany(type => type.InstanceConstructors);

    /// <summary>The units that some code itself may run or touch, and the static state that it may change.</summary>
    sealed record DirectEffects(HashSet<SyntaxNode> Runs, HashSet<SyntaxNode> Writes);

    readonly record struct SymbolUse(SyntaxNode Place, ISymbol? Symbol);
}
