using System.Collections.Concurrent;

namespace Comptime.Model;

/// <summary>
/// Knows which code runs in the build alone: macros, the arguments of their calls, what has the model in its signature,
/// and the helpers that nothing else uses. There, a call to a macro is an ordinary call.
/// </summary>
/// <remarks>
/// A candidate is a declaration whose uses can all be found, such as a private static method. It is a helper if those
/// uses all lead back to macros.
/// </remarks>
sealed class BuildOnlyCode(
    MacroCatalog catalog,
    MacroReferences references,
    AttachedAttributes attachedAttributes,
    ModelCode modelCode
)
{
    readonly HashSet<SyntaxNode> macroDeclarations =
    [
        .. catalog.Declared.SelectMany(macro => SymbolFacts.Declarations(macro.Symbol)),
    ];
    readonly ConcurrentDictionary<SyntaxNode, List<SyntaxNode>> usesByCandidate = new();
    readonly ConcurrentDictionary<SyntaxNode, bool> isHelperByCandidate = new();
    readonly ConcurrentDictionary<ISymbol, ILookup<string, SimpleNameSyntax>> namesByType = new(
        SymbolEqualityComparer.Default
    );

    public ModelCode ModelCode => modelCode;

    public bool Contains(SyntaxNode node) => IsInMacroOrCall(node) || node.Ancestors().Any(IsHelper);

    /// <summary>Those of a file's <see cref="ModelCode.NamesIn"/> that stand in code which the program keeps.</summary>
    public IEnumerable<SimpleNameSyntax> ModelNamesInProgram(SyntaxTree tree) =>
        modelCode.NamesIn(tree).Where(name => !Contains(name));

    public bool IsMacro(SyntaxNode declaration) => macroDeclarations.Contains(declaration);

    /// <summary>Whether only macros use a declaration, directly or through other such helpers.</summary>
    public bool IsHelper(SyntaxNode declaration) =>
        modelCode.IsHelper(declaration)
        || (
            catalog.Owns(declaration)
            && IsCandidate(declaration)
            && isHelperByCandidate.GetOrAdd(declaration, IsUsedOnlyByMacros)
        );

    bool IsInMacroOrCall(SyntaxNode node) =>
        node.Ancestors().Any(around => IsMacro(around) || modelCode.IsHelper(around))
        || references.IsInsideValueCall(node);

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
        return [.. NamesThatCanReach(candidate, symbols, spellings).Where(name => CanMeanAny(name, symbols))];
    }

    IEnumerable<SimpleNameSyntax> NamesThatCanReach(
        SyntaxNode candidate,
        HashSet<ISymbol> symbols,
        HashSet<string> spellings
    )
    {
        if (candidate is not StatementSyntax && !SymbolFacts.IsPrivate(symbols.First()))
        {
            return catalog
                .Compilation.SyntaxTrees.SelectMany(tree => IdentifierIndex.FindNames(tree, spellings))
                .Where(name => !name.IsPartOfStructuredTrivia());
        }

        var names = NamesInScopeOf(candidate, symbols);
        return spellings.SelectMany(spelling => names[spelling]);
    }

    /// <summary>The names that can mean a candidate: in the member around a local, or in a member's type.</summary>
    ILookup<string, SimpleNameSyntax> NamesInScopeOf(SyntaxNode candidate, HashSet<ISymbol> symbols)
    {
        if (candidate is not StatementSyntax)
        {
            var owner = ExtensionBlocks.OwnerOf(symbols.First());
            return namesByType.GetOrAdd(owner, type => NamesBySpelling(SymbolFacts.Declarations(type)));
        }

        // Each top-level statement is a member of its own, but they all share their locals.
        SyntaxNode member = candidate.FirstAncestorOrSelf<MemberDeclarationSyntax>()!;
        if (candidate.Parent is GlobalStatementSyntax)
        {
            member = candidate.SyntaxTree.GetRoot();
        }

        return IdentifierIndex.NamesIn(member);
    }

    static ILookup<string, SimpleNameSyntax> NamesBySpelling(IEnumerable<SyntaxNode> scopes) =>
        scopes
            .SelectMany(scope => scope.DescendantNodes())
            .OfType<SimpleNameSyntax>()
            .ToLookup(name => name.Identifier.ValueText);

    bool CanMeanAny(SimpleNameSyntax name, HashSet<ISymbol> symbols)
    {
        var binding = NameBinding.Of(name, catalog.ModelOf(name));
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
            BaseTypeDeclarationSyntax or DelegateDeclarationSyntax => IsCandidateType((MemberDeclarationSyntax)node),
            _ => false,
        };

    bool IsCandidateMember(MemberDeclarationSyntax member)
    {
        var modifiers = member.Modifiers;
        if (modifiers.Any(SyntaxKind.PartialKeyword))
        {
            return false;
        }

        // What uses the model cannot stay in a program, so there the whole project is worth a search.
        if (modelCode.IsUsedBy(member))
        {
            return SymbolsOf(member).All(symbol => IsUsedByNameAlone(symbol) && CanBeCalledOnlyHere(symbol));
        }

        var isStatic = modifiers.Any(SyntaxKind.StaticKeyword) || modifiers.Any(SyntaxKind.ConstKeyword);
        if (!isStatic && !IsInAttachedAttribute(member))
        {
            return false;
        }

        return SymbolsOf(member).All(symbol => SymbolFacts.IsPrivate(symbol) && IsUsedByNameAlone(symbol));
    }

    // An attribute can be applied under another name than its own.
    bool IsCandidateType(MemberDeclarationSyntax type) =>
        IsInAttachedAttribute(type)
        && !type.Modifiers.Any(SyntaxKind.PartialKeyword)
        && SymbolsOf(type)
            .OfType<INamedTypeSymbol>()
            .Any(symbol => SymbolFacts.IsPrivate(symbol) && !SymbolFacts.IsAttributeClass(symbol));

    bool IsInAttachedAttribute(MemberDeclarationSyntax member) =>
        catalog.Attached.Count > 0
        && member.Parent is ClassDeclarationSyntax type
        && attachedAttributes.Spellings.Contains(type.Identifier.ValueText)
        && attachedAttributes.MacrosOf(catalog.ModelOf(type).GetDeclaredSymbol(type)).Count > 0;

    bool CanBeCalledOnlyHere(ISymbol member) =>
        !MacroVisibility.IsPublic(member, catalog.Compilation)
        && !member.IsVirtual
        && !SymbolFacts.ContractsOf(member).Any();

    static bool IsUsedByNameAlone(ISymbol member)
    {
        if (!member.CanBeReferencedByName)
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
