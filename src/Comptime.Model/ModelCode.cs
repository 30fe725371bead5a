using System.Collections.Concurrent;

namespace Comptime.Model;

/// <summary>
/// Finds the code that names the model: the <c>Macro…</c> types, which exist only while a macro runs.
/// </summary>
/// <remarks>
/// A declaration whose signature names such a type cannot be used without one, so it is a helper of macros. A type that
/// holds one is a helper as a whole, and counts as part of the model in other signatures.
/// </remarks>
sealed class ModelCode
{
    const string TypePrefix = "Macro";

    readonly MacroCatalog catalog;
    readonly MacroReferences references;
    readonly HashSet<string> ordinaryTypes;
    readonly HashSet<ISymbol> helperSymbols = new(SymbolEqualityComparer.Default);
    readonly HashSet<SyntaxNode> helpers = [];
    readonly HashSet<string> spellings = [];
    readonly ILookup<SyntaxTree, string> privateNamesByTree;
    readonly ConcurrentDictionary<SyntaxTree, List<SimpleNameSyntax>> namesByTree = new();
    readonly ConcurrentDictionary<SyntaxTree, HashSet<SyntaxNode>> usersByTree = new();

    /// <param name="catalog">The compilation's macros.</param>
    /// <param name="references">The places that use them.</param>
    /// <param name="ordinaryTypes">The names of the <c>Macro…</c> types that do not count as the model here.</param>
    public ModelCode(MacroCatalog catalog, MacroReferences references, HashSet<string> ordinaryTypes)
    {
        this.catalog = catalog;
        this.references = references;
        this.ordinaryTypes = ordinaryTypes;
        var libraries = catalog.Compilation.SourceModule.ReferencedAssemblySymbols;
        var api = libraries.FirstOrDefault(library => library.Name == Markers.AssemblyName);
        HashSet<string> newNames = [.. api?.TypeNames.Where(HasTypePrefix) ?? []];
        while (newNames.Count > 0)
        {
            spellings.UnionWith(newNames);
            newNames = FindHelpers(newNames);
            newNames.ExceptWith(spellings);
        }

        // Helpers have everyday names, so that of a private one is bound only in the files of its type.
        spellings.UnionWith(
            helperSymbols.Where(helper => !SymbolFacts.IsPrivate(helper)).Select(helper => helper.Name)
        );
        privateNamesByTree = helperSymbols
            .Where(SymbolFacts.IsPrivate)
            .SelectMany(FilesOfOwner, (helper, tree) => (Tree: tree, helper.Name))
            .ToLookup(entry => entry.Tree, entry => entry.Name);
    }

    /// <summary>The declarations, other than macros, whose signatures name the model.</summary>
    public IReadOnlyCollection<SyntaxNode> Helpers => helpers;

    public static bool IsModelType(ISymbol? type) =>
        type is INamedTypeSymbol { ContainingAssembly.Name: Markers.AssemblyName } && HasTypePrefix(type.Name);

    public bool IsHelper(SyntaxNode declaration) => helpers.Contains(declaration);

    /// <summary>Whether a value of a type is, or holds, a part of the model.</summary>
    public bool IsHeldBy(ITypeSymbol type) =>
        SymbolFacts
            .SelfAndComponentTypes(type)
            .Any(part => CountsAsModel(part) || helperSymbols.Contains(part.OriginalDefinition));

    /// <summary>The names in a file that mean a part of the model, or one of the <see cref="Helpers"/>.</summary>
    public IReadOnlyList<SimpleNameSyntax> NamesIn(SyntaxTree tree) => namesByTree.GetOrAdd(tree, FindNames);

    /// <summary>Whether a member has one of those names in it, or asks for <c>ThisBuild.Types</c>.</summary>
    public bool IsUsedBy(MemberDeclarationSyntax member) =>
        usersByTree.GetOrAdd(member.SyntaxTree, FindUsers).Contains(member);

    bool CountsAsModel(ITypeSymbol? type) => IsModelType(type) && !ordinaryTypes.Contains(type!.Name);

    List<SimpleNameSyntax> FindNames(SyntaxTree tree)
    {
        var names = spellings;
        if (privateNamesByTree.Contains(tree))
        {
            names = [.. spellings, .. privateNamesByTree[tree]];
        }

        return [.. NamesInCode(tree, names).Where(IsInUse).Where(MeansModel)];
    }

    static IEnumerable<SyntaxTree> FilesOfOwner(ISymbol member) =>
        ExtensionBlocks.OwnerOf(member).DeclaringSyntaxReferences.Select(part => part.SyntaxTree);

    HashSet<SyntaxNode> FindUsers(SyntaxTree tree)
    {
        var openers = references.In(tree).Where(reference => Markers.OpensModel(reference.Symbol));
        var uses = openers.Select(reference => reference.Node).Concat(NamesIn(tree));
        return [.. uses.Select(use => use.FirstAncestorOrSelf<MemberDeclarationSyntax>()).OfType<SyntaxNode>()];
    }

    /// <returns>The further names that lead to the model: those of aliases, and of types that are helpers.</returns>
    HashSet<string> FindHelpers(HashSet<string> names)
    {
        var furtherNames = new HashSet<string>();
        foreach (var name in catalog.Compilation.SyntaxTrees.SelectMany(tree => NamesInCode(tree, names)))
        {
            if (name.FirstAncestorOrSelf<UsingDirectiveSyntax>() is { } directive)
            {
                furtherNames.UnionWith(NamesGivenBy(directive));
            }
            else if (DeclarationWithSignature(name) is { } declaration && MeansModel(name))
            {
                var added = SymbolFacts.DeclaredBy(declaration, catalog.ModelOf(name)).Select(AddHelper);
                furtherNames.UnionWith(added.OfType<INamedTypeSymbol>().Select(type => type.Name));
            }
            else if (VirtualMemberOfAttribute(name) is { } member && MeansModel(name))
            {
                foreach (var version in VersionsOf(member))
                {
                    AddHelper(version);
                }
            }
        }

        return furtherNames;
    }

    /// <summary>
    /// The first declaration of the virtual member that holds a name, if that is in an attribute of this project with a
    /// macro. It cannot go without its overrides, so the model in one body makes helpers of them all.
    /// </summary>
    ISymbol? VirtualMemberOfAttribute(SimpleNameSyntax name)
    {
        var declaration = name.FirstAncestorOrSelf<MemberDeclarationSyntax>();
        if (catalog.Attached.Count == 0 || declaration is null || !IsVirtualOrOverride(declaration))
        {
            return null;
        }

        var first = FirstVersionOf(catalog.ModelOf(name).GetDeclaredSymbol(declaration)!);
        if (first.DeclaringSyntaxReferences.IsEmpty || first.IsOverride)
        {
            return null;
        }

        var isBesideMacro = catalog.Attached.Any(macro => AreSame(macro.Symbol.ContainingType, first.ContainingType));
        return isBesideMacro ? first : null;
    }

    static bool IsVirtualOrOverride(MemberDeclarationSyntax member) =>
        member is MethodDeclarationSyntax or PropertyDeclarationSyntax
        && (member.Modifiers.Any(SyntaxKind.VirtualKeyword) || member.Modifiers.Any(SyntaxKind.OverrideKeyword));

    IEnumerable<ISymbol> VersionsOf(ISymbol first) =>
        catalog
            .Compilation.GetSymbolsWithName(first.Name, SymbolFilter.Member)
            .Where(member => AreSame(FirstVersionOf(member), first));

    static ISymbol FirstVersionOf(ISymbol member) =>
        SymbolFacts.OverriddenMembers(member).LastOrDefault() ?? member.OriginalDefinition;

    static bool AreSame(ISymbol one, ISymbol other) => SymbolEqualityComparer.Default.Equals(one, other);

    IEnumerable<string> NamesGivenBy(UsingDirectiveSyntax directive)
    {
        if (directive.Alias is { } alias)
        {
            return [alias.Name.Identifier.ValueText];
        }

        var imported = SymbolFacts.MeaningOf(directive.NamespaceOrType, catalog.ModelOf(directive)) as ITypeSymbol;
        return imported?.GetMembers().Where(member => member.IsStatic).Select(member => member.Name) ?? [];
    }

    /// <returns>The helper, which may be the type around the symbol, or null if it cannot be one.</returns>
    ISymbol? AddHelper(ISymbol declared)
    {
        var helper = SymbolFacts.Definition(declared);
        if (IsPartOfEachInstance(helper) && !SymbolFacts.IsAttributeClass(helper.ContainingType))
        {
            helper = helper.ContainingType;
        }

        // The program keeps an attribute, with all that its uses need.
        var isPartOfAttribute = helper switch
        {
            INamedTypeSymbol type => SymbolFacts.IsAttributeClass(type),
            IMethodSymbol method => method.MethodKind == MethodKind.Constructor,
            _ => false,
        };
        if (isPartOfAttribute || catalog.Find(helper) is not null)
        {
            return null;
        }

        helperSymbols.Add(helper);
        helpers.UnionWith(SymbolFacts.Declarations(helper));
        return helper;
    }

    static bool IsPartOfEachInstance(ISymbol member) =>
        !member.IsStatic
        && (
            member is IFieldSymbol or IMethodSymbol { MethodKind: MethodKind.Constructor }
            || SymbolFacts.HasBackingField(member)
        );

    bool MeansModel(SimpleNameSyntax name) =>
        SymbolFacts.MeaningOf(name, catalog.ModelOf(name)) switch
        {
            null => false,
            ITypeSymbol type => IsHeldBy(type),
            { IsStatic: true } member when CountsAsModel(member.ContainingType) => true,
            { } member => helperSymbols.Contains(SymbolFacts.Definition(member)),
        };

    // The compiler turns 'nameof(MacroType)' into text, and the type is still there to be named.
    bool IsInUse(SimpleNameSyntax name)
    {
        if (name.FirstAncestorOrSelf<UsingDirectiveSyntax>() is not null)
        {
            return false;
        }

        return !SymbolFacts.IsInNameOf(name) || !IsModelType(SymbolFacts.MeaningOf(name, catalog.ModelOf(name)));
    }

    static IEnumerable<SimpleNameSyntax> NamesInCode(SyntaxTree tree, HashSet<string> names) =>
        IdentifierIndex.FindNames(tree, names).Where(name => !name.IsPartOfStructuredTrivia());

    /// <returns>The member, type or local function in whose signature a name stands, or null.</returns>
    static SyntaxNode? DeclarationWithSignature(SimpleNameSyntax name)
    {
        var around = name.Ancestors().First(ancestor => !IsPartOfSignature(ancestor));
        return around is MemberDeclarationSyntax or LocalFunctionStatementSyntax ? around : null;
    }

    static bool IsPartOfSignature(SyntaxNode node) =>
        node
            is TypeSyntax
                or TypeArgumentListSyntax
                or TupleElementSyntax
                or ParameterSyntax
                or BaseParameterListSyntax
                or VariableDeclarationSyntax
                or BaseTypeSyntax
                or BaseListSyntax
                or ExplicitInterfaceSpecifierSyntax
                or TypeConstraintSyntax
                or TypeParameterConstraintClauseSyntax;

    static bool HasTypePrefix(string name) => name.StartsWith(TypePrefix, StringComparison.Ordinal);
}
