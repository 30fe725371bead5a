namespace Comptime.Analyzers;

/// <summary>
/// The code that cannot be hot-reloaded: what is compiled together with a macro call, and what macros run.
/// </summary>
sealed class HotReloadFootprint(MacroAnalysis analysis)
{
    readonly MacroCatalog catalog = analysis.Catalog;

    /// <summary>A text for each piece of that code, which changes when hot reload would compile it again.</summary>
    /// <param name="razorIdentifiers">
    /// The identifiers in Razor files that call macros. Their arguments may use any static member of those names.
    /// </param>
    public IEnumerable<string> Code(HashSet<string> razorIdentifiers)
    {
        var references = catalog.Compilation.SyntaxTrees.SelectMany(analysis.References.In);
        var calls = references.Select(reference => reference.Node).ToList();

        var macros = catalog.Declared.Select(macro => macro.Symbol);
        var declarations = macros.Concat(StaticMembersNamed(razorIdentifiers)).SelectMany(SymbolFacts.Declarations);
        var runByMacros = TransitiveClosure.Grow([.. calls, .. declarations], DependenciesOf);

        return calls.SelectMany(CompiledWith).Union(runByMacros).Select(ColumnAndText);
    }

    // A member that moves sideways is compiled again; one that moves up or down is not.
    static string ColumnAndText(SyntaxNode node)
    {
        var column = node.GetLocation().GetLineSpan().StartLinePosition.Character;
        return $"{column} {node}";
    }

    IEnumerable<ISymbol> StaticMembersNamed(HashSet<string> names) =>
        catalog.Compilation.GetSymbolsWithName(names.Contains, SymbolFilter.Member).Where(member => member.IsStatic);

    /// <summary>The code that ends up in the same method as a node, so that an edit to it compiles the node.</summary>
    IEnumerable<SyntaxNode> CompiledWith(SyntaxNode node)
    {
        var member = node.FirstAncestorOrSelf<MemberDeclarationSyntax>();
        if (member is null)
        {
            return [];
        }

        if (member is GlobalStatementSyntax)
        {
            return member.Parent!.ChildNodes().OfType<GlobalStatementSyntax>();
        }

        // The node is in the type's header, such as in an argument for its base type.
        if (member is TypeDeclarationSyntax type)
        {
            var header = type.ChildNodes().Where(child => child is not MemberDeclarationSyntax);
            return ConstructionCodeOf(type).Concat(header);
        }

        if (member.Parent is TypeDeclarationSyntax owner && IsConstructionCode(member))
        {
            return ConstructionCodeOf(owner);
        }

        return [member];
    }

    /// <summary>The constructors in all parts of a type, and the initializers, which are part of each one.</summary>
    IEnumerable<SyntaxNode> ConstructionCodeOf(TypeDeclarationSyntax type)
    {
        var symbol = catalog.ModelOf(type).GetDeclaredSymbol(type)!;
        return SymbolFacts.Declarations(symbol).SelectMany(part => part.ChildNodes()).Where(IsConstructionCode);
    }

    static bool IsConstructionCode(SyntaxNode member) =>
        member switch
        {
            ConstructorDeclarationSyntax or BaseFieldDeclarationSyntax => true,
            PropertyDeclarationSyntax property => property.Initializer is not null,
            _ => false,
        };

    IEnumerable<SyntaxNode> DependenciesOf(SyntaxNode code)
    {
        if (!catalog.Owns(code))
        {
            return [];
        }

        var declarations = code.DescendantNodesAndSelf().OfType<SimpleNameSyntax>().SelectMany(DeclarationsBehind);
        if (IsConstructionCode(code))
        {
            return declarations.Concat(CompiledWith(code));
        }

        return declarations;
    }

    IEnumerable<SyntaxNode> DeclarationsBehind(SimpleNameSyntax name)
    {
        var symbol = SymbolFacts.MeaningOf(name, catalog.ModelOf(name));
        if (symbol is null or INamespaceSymbol or IParameterSymbol or ILocalSymbol { IsConst: false })
        {
            return [];
        }

        // A type that only says where a static member is brings none of its other members.
        if (symbol is INamedTypeSymbol { TypeKind: not TypeKind.Enum } && name.Parent is MemberAccessExpressionSyntax)
        {
            return [];
        }

        if (symbol is IMethodSymbol { MethodKind: MethodKind.Constructor })
        {
            return SymbolFacts.Declarations(symbol.ContainingType);
        }

        return SymbolFacts.Declarations(symbol);
    }
}
