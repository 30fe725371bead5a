using Comptime.Engine.Load;

namespace Comptime.Engine.Rewrite;

/// <summary>Finds the build-only declarations that have to stay, although no code that stays names them.</summary>
/// <param name="project">The project.</param>
/// <param name="exportsMacros">Whether some macro stays, to run in the builds of other projects.</param>
sealed class KeptHelpers(WorkingCompilation project, bool exportsMacros)
{
    /// <summary>Those of some declarations that stay.</summary>
    public List<SyntaxNode> Among(IReadOnlyCollection<SyntaxNode> declarations)
    {
        var kept = declarations.Where(declaration => SymbolsOf(declaration).Any(IsNeededFromOutside)).ToList();
        if (exportsMacros || kept.Count > 0)
        {
            kept.AddRange(declarations.Where(declaration => SymbolsOf(declaration).Any(CanBeUsedWithoutName)));
        }

        return kept;
    }

    IEnumerable<ISymbol> SymbolsOf(SyntaxNode declaration) =>
        SymbolFacts.DeclaredBy(declaration, project.ModelOf(declaration));

    bool IsNeededFromOutside(ISymbol member)
    {
        // What becomes of a macro depends on its kind too.
        var isMacro = project.Analysis.Catalog.Find(member) is not null;
        if (!isMacro && MacroVisibility.IsSeenByOtherAssemblies(member, project.Compilation))
        {
            return true;
        }

        // Without this member, its type would not compile.
        return SymbolFacts.ContractsOf(member).Any(contract => contract.IsAbstract && !IsRemovable(contract));
    }

    bool IsRemovable(ISymbol contract)
    {
        var analysis = project.Analysis;
        return SymbolFacts
            .Declarations(contract)
            .SelectMany(declaration => declaration.AncestorsAndSelf())
            .Any(declaration => analysis.BuildOnly.IsMacro(declaration) || analysis.Model.IsHelper(declaration));
    }

    static bool CanBeUsedWithoutName(ISymbol member)
    {
        if (member is INamedTypeSymbol type)
        {
            return type.IsExtension;
        }

        var isDispatched = member.IsAbstract || member.IsVirtual || SymbolFacts.ContractsOf(member).Any();
        return isDispatched || !member.CanBeReferencedByName || ImplicitCalls.CanCall(member);
    }
}
