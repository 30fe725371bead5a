using System.Collections.Concurrent;

namespace Comptime.Model;

/// <summary>
/// Knows which code runs in the build alone: macros, the arguments of their calls, and the private helpers that nothing else uses.
/// There, a call to a macro is an ordinary call.
/// </summary>
sealed class BuildOnlyCode(MacroCatalog catalog, MacroReferences references)
{
    readonly HashSet<SyntaxNode> macros =
    [
        .. catalog.Declared.SelectMany(macro => SymbolFacts.Declarations(macro.Symbol)),
    ];
    readonly ConcurrentDictionary<SyntaxNode, List<SyntaxNode>> uses = new();
    readonly ConcurrentDictionary<SyntaxNode, bool> verdicts = new();

    public bool Contains(SyntaxNode node) => IsInMacro(node) || node.Ancestors().Any(IsHelper);

    public bool IsMacro(SyntaxNode declaration) => macros.Contains(declaration);

    /// <summary>Whether only macros use a declaration, directly or through other such helpers.</summary>
    public bool IsHelper(SyntaxNode declaration) =>
        CouldBeHelper(declaration)
        && verdicts.GetOrAdd(declaration, helper =>
            UsersOf(helper)
                .All(user =>
                    UsesOf(user).All(use => IsInMacro(use) || Owner(use) is not null)
                    && UsersOf(user).SelectMany(UsesOf).Any(IsInMacro)
                )
        );

    bool IsInMacro(SyntaxNode node) => macros.Overlaps(node.Ancestors()) || references.IsInsideCall(node);

    /// <summary>A possible helper, and all possible helpers that use it, however indirectly.</summary>
    HashSet<SyntaxNode> UsersOf(SyntaxNode helper) =>
        TransitiveClosure.Grow([helper], used =>
            UsesOf(used).Where(use => !IsInMacro(use)).Select(Owner).OfType<SyntaxNode>()
        );

    SyntaxNode? Owner(SyntaxNode use) => use.Ancestors().FirstOrDefault(CouldBeHelper);

    List<SyntaxNode> UsesOf(SyntaxNode helper) => uses.GetOrAdd(helper, declaration =>
        {
            var symbols = new HashSet<ISymbol>(
                SymbolFacts.DeclaredBy(declaration, catalog.Model(declaration)),
                SymbolEqualityComparer.Default
            );
            HashSet<string> names = [.. symbols.SelectMany(ExtensionBlocks.NamesOf)];
            var scopes =
                declaration is StatementSyntax
                    ?
                    [
                        declaration.Parent is GlobalStatementSyntax
                            ? declaration.SyntaxTree.GetRoot()
                            : declaration.FirstAncestorOrSelf<MemberDeclarationSyntax>()!,
                    ]
                    : SymbolFacts.Declarations(ExtensionBlocks.OwnerOf(symbols.First()));
            return
            [
                .. scopes
                    .SelectMany(scope => scope.DescendantNodes())
                    .OfType<SimpleNameSyntax>()
                    .Where(name =>
                        names.Contains(name.Identifier.ValueText)
                        && catalog.Model(name).GetSymbolInfo(name) is var info
                        && (info.Symbol is { } symbol ? [symbol] : info.CandidateSymbols).Any(meaning =>
                            symbols.Contains(SymbolFacts.Definition(meaning))
                        )
                    ),
            ];
        });

    bool CouldBeHelper(SyntaxNode node) =>
        node switch
        {
            LocalFunctionStatementSyntax => true,
            LocalDeclarationStatementSyntax local => local.IsConst,
            MethodDeclarationSyntax
            or PropertyDeclarationSyntax
            or FieldDeclarationSyntax when node is MemberDeclarationSyntax { Modifiers: var modifiers } => (
                modifiers.Any(SyntaxKind.StaticKeyword) || modifiers.Any(SyntaxKind.ConstKeyword)
            )
                && !modifiers.Any(SyntaxKind.PartialKeyword)
                && SymbolFacts.DeclaredBy(node, catalog.Model(node)).All(IsUsedByNameAlone),
            _ => false,
        };

    static bool IsUsedByNameAlone(ISymbol member) =>
        member is { DeclaredAccessibility: Accessibility.Private, CanBeReferencedByName: true, Name: not "Main" }
        && !ImplicitCalls.CanCall(member)
        && !member.GetAttributes().Any(attribute => attribute.AttributeClass?.Name is "UnmanagedCallersOnlyAttribute");
}
