using Comptime.Engine.Load;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Slice;

/// <summary>Finds the static state that some code may change, itself or through what it calls.</summary>
static class StaticWrites
{
    /// <summary>What code changes as it runs in the program, where macro calls are mere values.</summary>
    public static HashSet<SyntaxNode> Of(SyntaxNode code, WorkingCompilation project) =>
        Find(code, project, runsMacros: false);

    /// <summary>What code changes as it runs in the build, where macro calls are ordinary ones.</summary>
    public static HashSet<SyntaxNode> InBuild(SyntaxNode code, WorkingCompilation project) =>
        Find(code, project, runsMacros: true);

    static HashSet<SyntaxNode> Find(SyntaxNode code, WorkingCompilation project, bool runsMacros)
    {
        var written = new HashSet<SyntaxNode>();
        HashSet<SyntaxNode> seen = [code];
        var pending = new Stack<SyntaxNode>(seen);
        while (pending.TryPop(out var current))
        {
            var model = project.ModelOf(current);
            foreach (var (place, symbol) in UsesIn(current, project, runsMacros))
            {
                foreach (var unit in UnitsRunBy(symbol))
                {
                    if (SliceUnits.IsStaticState(unit) && MayWrite(place, model))
                    {
                        written.Add(unit);
                    }

                    if (seen.Add(unit))
                    {
                        pending.Push(unit);
                    }
                }
            }
        }

        return written;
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

    readonly record struct SymbolUse(SyntaxNode Place, ISymbol? Symbol);
}
