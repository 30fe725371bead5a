namespace Comptime.Analyzers;

/// <summary>The code that cannot be hot-reloaded: what is compiled together with a macro call, and what macros run.</summary>
sealed class HotReloadFootprint(MacroAnalysis analysis)
{
    /// <param name="razorWords">The words of Razor files that call macros. Their arguments may use any static member of those names.</param>
    public IEnumerable<string> Code(HashSet<string> razorWords)
    {
        var named = analysis
            .Catalog.Compilation.GetSymbolsWithName(razorWords.Contains, SymbolFilter.Member)
            .Where(member => member.IsStatic);
        var calls = analysis
            .Catalog.Compilation.SyntaxTrees.SelectMany(analysis.References.In)
            .Select(reference => reference.Node)
            .ToList();
        var declarations = analysis
            .Catalog.Declared.Select(macro => macro.Symbol)
            .Concat(named)
            .SelectMany(SymbolFacts.Declarations);
        var reached = TransitiveClosure.Grow([.. calls, .. declarations], code =>
            analysis.Catalog.Owns(code) ? UsedBy(code) : []
        );

        // A member that moves sideways is compiled again; one that moves up or down is not.
        return calls
            .SelectMany(CompiledWith)
            .Union(reached)
            .Select(node => $"{node.GetLocation().GetLineSpan().StartLinePosition.Character} {node}");
    }

    IEnumerable<SyntaxNode> CompiledWith(SyntaxNode call) =>
        call.FirstAncestorOrSelf<MemberDeclarationSyntax>() switch
        {
            GlobalStatementSyntax statement => statement.Parent!.ChildNodes().OfType<GlobalStatementSyntax>(),
            TypeDeclarationSyntax type => Construction(type)
                .Concat(type.ChildNodes().Where(child => child is not MemberDeclarationSyntax)),
            { Parent: TypeDeclarationSyntax type } member when Constructs(member) => Construction(type),
            { } member => [member],
            null => [],
        };

    /// <summary>Initializers are part of each constructor.</summary>
    IEnumerable<SyntaxNode> Construction(TypeDeclarationSyntax type) =>
        SymbolFacts
            .Declarations(analysis.Catalog.Model(type).GetDeclaredSymbol(type)!)
            .SelectMany(part => part.ChildNodes())
            .Where(Constructs);

    static bool Constructs(SyntaxNode member) =>
        member
            is ConstructorDeclarationSyntax
                or BaseFieldDeclarationSyntax
                or PropertyDeclarationSyntax { Initializer: not null };

    IEnumerable<SyntaxNode> UsedBy(SyntaxNode code) =>
        code.DescendantNodesAndSelf()
            .OfType<SimpleNameSyntax>()
            .SelectMany(DeclarationsOf)
            .Concat(Constructs(code) ? CompiledWith(code) : []);

    // A type that only says where a static member is brings none of its other members.
    IEnumerable<SyntaxNode> DeclarationsOf(SimpleNameSyntax name) =>
        SymbolFacts.MeaningOf(name, analysis.Catalog.Model(name)) switch
        {
            INamedTypeSymbol { TypeKind: not TypeKind.Enum } when name.Parent is MemberAccessExpressionSyntax => [],
            IMethodSymbol { MethodKind: MethodKind.Constructor } constructor => SymbolFacts.Declarations(
                constructor.ContainingType
            ),
            null or INamespaceSymbol or IParameterSymbol or ILocalSymbol { IsConst: false } => [],
            var symbol => SymbolFacts.Declarations(symbol),
        };
}
