using System.Collections.Concurrent;

namespace Comptime.Model;

/// <summary>
/// Knows which code runs in the build alone: macros, the arguments of their calls, and the private helpers that nothing
/// else uses. There, a call to a macro is an ordinary call.
/// </summary>
/// <remarks>
/// A candidate is a declaration whose uses can all be found, such as a private static method. It is a helper if those
/// uses all lead back to macros.
/// </remarks>
sealed class BuildOnlyCode(MacroCatalog catalog, MacroReferences references)
{
    readonly HashSet<SyntaxNode> macroDeclarations =
    [
        .. catalog.Declared.SelectMany(macro => SymbolFacts.Declarations(macro.Symbol)),
    ];
    readonly ConcurrentDictionary<SyntaxNode, List<SyntaxNode>> usesByCandidate = new();
    readonly ConcurrentDictionary<SyntaxNode, bool> isHelperByCandidate = new();

    public bool Contains(SyntaxNode node) => IsInMacroOrCall(node) || node.Ancestors().Any(IsHelper);

    public bool IsMacro(SyntaxNode declaration) => macroDeclarations.Contains(declaration);

    /// <summary>Whether only macros use a declaration, directly or through other such helpers.</summary>
    public bool IsHelper(SyntaxNode declaration) =>
        IsCandidate(declaration) && isHelperByCandidate.GetOrAdd(declaration, IsUsedOnlyByMacros);

    bool IsInMacroOrCall(SyntaxNode node) =>
        macroDeclarations.Overlaps(node.Ancestors()) || references.IsInsideValueCall(node);

    bool IsUsedOnlyByMacros(SyntaxNode candidate)
    {
        foreach (var user in SelfAndUsers(candidate))
        {
            // A user that no macro reaches stays in the program, and needs the candidate there.
            if (IsUsedByOrdinaryCode(user) || !IsReachedFromMacro(user))
            {
                return false;
            }
        }

        return true;
    }

    bool IsUsedByOrdinaryCode(SyntaxNode candidate) =>
        UsesOf(candidate).Any(use => !IsInMacroOrCall(use) && CandidateAround(use) is null);

    bool IsReachedFromMacro(SyntaxNode candidate) => SelfAndUsers(candidate).SelectMany(UsesOf).Any(IsInMacroOrCall);

    /// <summary>A candidate, and all candidates that use it, however indirectly.</summary>
    HashSet<SyntaxNode> SelfAndUsers(SyntaxNode candidate) => TransitiveClosure.Grow([candidate], DirectUsers);

    IEnumerable<SyntaxNode> DirectUsers(SyntaxNode candidate) =>
        UsesOf(candidate).Where(use => !IsInMacroOrCall(use)).Select(CandidateAround).OfType<SyntaxNode>();

    SyntaxNode? CandidateAround(SyntaxNode use) => use.Ancestors().FirstOrDefault(IsCandidate);

    List<SyntaxNode> UsesOf(SyntaxNode candidate) => usesByCandidate.GetOrAdd(candidate, FindUses);

    List<SyntaxNode> FindUses(SyntaxNode candidate)
    {
        var symbols = new HashSet<ISymbol>(SymbolsOf(candidate), SymbolEqualityComparer.Default);
        HashSet<string> spellings = [.. symbols.SelectMany(ExtensionBlocks.NamesOf)];
        var uses = ScopesOf(candidate, symbols)
            .SelectMany(scope => scope.DescendantNodes())
            .OfType<SimpleNameSyntax>()
            .Where(name => spellings.Contains(name.Identifier.ValueText) && CanMeanAny(name, symbols));
        return [.. uses];
    }

    /// <summary>The code that can name a candidate: the member around a local, or all of a member's type.</summary>
    static IEnumerable<SyntaxNode> ScopesOf(SyntaxNode candidate, HashSet<ISymbol> symbols)
    {
        if (candidate is not StatementSyntax)
        {
            return SymbolFacts.Declarations(ExtensionBlocks.OwnerOf(symbols.First()));
        }

        // Each top-level statement is a member of its own, but they all share their locals.
        if (candidate.Parent is GlobalStatementSyntax)
        {
            return [candidate.SyntaxTree.GetRoot()];
        }

        return [candidate.FirstAncestorOrSelf<MemberDeclarationSyntax>()!];
    }

    bool CanMeanAny(SimpleNameSyntax name, HashSet<ISymbol> symbols)
    {
        var binding = catalog.ModelOf(name).GetSymbolInfo(name);
        if (binding.Symbol is not null)
        {
            return symbols.Contains(SymbolFacts.Definition(binding.Symbol));
        }

        return binding.CandidateSymbols.Any(symbol => symbols.Contains(SymbolFacts.Definition(symbol)));
    }

    IEnumerable<ISymbol> SymbolsOf(SyntaxNode declaration) =>
        SymbolFacts.DeclaredBy(declaration, catalog.ModelOf(declaration));

    bool IsCandidate(SyntaxNode node) =>
        node switch
        {
            LocalFunctionStatementSyntax => true,
            LocalDeclarationStatementSyntax local => local.IsConst,
            MethodDeclarationSyntax method => IsCandidateMember(method),
            PropertyDeclarationSyntax property => IsCandidateMember(property),
            FieldDeclarationSyntax field => IsCandidateMember(field),
            _ => false,
        };

    bool IsCandidateMember(MemberDeclarationSyntax member)
    {
        var modifiers = member.Modifiers;
        var isStatic = modifiers.Any(SyntaxKind.StaticKeyword) || modifiers.Any(SyntaxKind.ConstKeyword);
        if (!isStatic || modifiers.Any(SyntaxKind.PartialKeyword))
        {
            return false;
        }

        return SymbolsOf(member).All(IsUsedByNameAlone);
    }

    static bool IsUsedByNameAlone(ISymbol member)
    {
        if (member.DeclaredAccessibility != Accessibility.Private || !member.CanBeReferencedByName)
        {
            return false;
        }

        // The runtime, the compiler and native code call these, and no name in the source shows it.
        var hasUnseenCaller = member.Name == "Main" || ImplicitCalls.CanCall(member) || IsCalledByNativeCode(member);
        return !hasUnseenCaller;
    }

    static bool IsCalledByNativeCode(ISymbol member) =>
        member.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "UnmanagedCallersOnlyAttribute");
}
