namespace Comptime.Analyzers;

/// <summary>
/// The code that cannot be hot-reloaded: what is compiled together with a macro call, what macros run, and what they
/// can read or wrap.
/// </summary>
sealed class HotReloadFootprint(MacroAnalysis analysis)
{
    const string SetBody = "SetBody";
    const string BodySyntax = "BodySyntax";

    readonly MacroCatalog catalog = analysis.Catalog;

    /// <summary>A text for each piece of that code, which changes when hot reload would compile it again.</summary>
    /// <param name="razorIdentifiers">
    /// The identifiers in Razor files that call macros. Their arguments may use any static member of those names.
    /// </param>
    public IEnumerable<string> Code(HashSet<string> razorIdentifiers)
    {
        var references = catalog.Compilation.SyntaxTrees.SelectMany(analysis.References.In).ToList();
        var calls = references.ConvertAll(reference => reference.Node);
        var uses = analysis.AttachedUses.All().ToList();

        var macros = catalog.Declared.Select(macro => macro.Symbol);
        var declarations = macros.Concat(StaticMembersNamed(razorIdentifiers)).SelectMany(SymbolFacts.Declarations);
        var runByMacros = TransitiveClosure.Grow([.. calls, .. declarations], DependenciesOf);
        var compiledWithMacros = calls.SelectMany(CompiledWith).ToList();
        foreach (var usesOfClass in uses.GroupBy(use => use.Attribute.AttributeClass, SymbolEqualityComparer.Default))
        {
            var macroCode = CodeOfAttribute(usesOfClass.First());
            runByMacros.UnionWith(macroCode);
            compiledWithMacros.AddRange(UsesThatReachBodies([.. usesOfClass], macroCode).SelectMany(CodeOfTarget));
        }

        // Razor's output is not here to be searched. An attribute on a component may wrap the bodies in its other part.
        var isUsedInRazor = analysis.AttachedAttributes.Spellings.Overlaps(razorIdentifiers);
        if (isUsedInRazor)
        {
            compiledWithMacros.AddRange(
                catalog.Compilation.SyntaxTrees.Where(IsCodeBehind).Select(tree => tree.GetRoot())
            );
        }

        var code = compiledWithMacros.Union(runByMacros).Select(ColumnAndText);
        var callsLibrary = references.Exists(call => !catalog.Declares(call.Macro) && !Markers.IsBuiltIn(call.Symbol));
        return code.Concat(ReadThroughModel(runByMacros, isModelOpen: uses.Count > 0 || isUsedInRazor || callsLibrary));
    }

    public static bool IsRazor(string path) => Path.GetExtension(path) is ".razor" or ".cshtml";

    /// <summary>Of the uses of one attribute class, those for which the outline of the target is not enough.</summary>
    IEnumerable<AttachedUse> UsesThatReachBodies(List<AttachedUse> uses, HashSet<SyntaxNode> macroCode)
    {
        // The code of a library's macro cannot be seen, so it may do anything to its targets.
        if (uses.Exists(use => !catalog.Declares(use.Macro)) || NamesIn(macroCode).Any(ReachesBody))
        {
            return uses;
        }

        // No outline has a local function, since that is part of a body.
        return uses.Where(use => use.Node.Parent!.Parent is LocalFunctionStatementSyntax);
    }

    /// <summary>
    /// The text of what macros may have read through the model. One declaration leads to the next, so a macro that
    /// sees one may have read them all.
    /// </summary>
    IEnumerable<string> ReadThroughModel(HashSet<SyntaxNode> runByMacros, bool isModelOpen)
    {
        var projects = catalog.Compilation.References.OfType<CompilationReference>().Select(other => other.Compilation);
        var trees = projects
            .Append(catalog.Compilation)
            .OfType<CSharpCompilation>()
            .SelectMany(project => project.SyntaxTrees);
        var names = NamesIn(runByMacros).ToList();
        if (names.Exists(name => name.Identifier.ValueText == BodySyntax && !IsReadOfTarget(name)))
        {
            return trees.Select(tree => tree.ToString());
        }

        return isModelOpen || names.Exists(OpensModel) ? trees.Select(DeclarationOutline.Of) : [];
    }

    static IEnumerable<SimpleNameSyntax> NamesIn(IEnumerable<SyntaxNode> code) =>
        code.SelectMany(node => node.DescendantNodesAndSelf()).OfType<SimpleNameSyntax>();

    static bool IsCodeBehind(SyntaxTree tree) => IsRazor(Path.GetFileNameWithoutExtension(tree.FilePath));

    static bool ReachesBody(SimpleNameSyntax name) => name.Identifier.ValueText is SetBody or BodySyntax;

    // An expander gets to declarations through the syntax of an argument.
    bool OpensModel(SimpleNameSyntax name) =>
        MeaningOf(name) is { ContainingType: not null } member
        && (Markers.OpensModel(member) || (member.Name == "Syntax" && ModelCode.IsModelType(member.ContainingType)));

    /// <summary>Whether a member is read straight from the parameter of an attached macro.</summary>
    bool IsReadOfTarget(SimpleNameSyntax member) =>
        member.Parent is MemberAccessExpressionSyntax { Expression: IdentifierNameSyntax receiver }
        && MeaningOf(receiver) is IParameterSymbol parameter
        && catalog.Find(parameter.ContainingSymbol)?.Kind == MacroKinds.Attached;

    ISymbol? MeaningOf(SimpleNameSyntax name) =>
        catalog.Owns(name) ? SymbolFacts.MeaningOf(name, catalog.ModelOf(name)) : null;

    /// <summary>What an attribute's macros can reach from its class, its bases and its type arguments.</summary>
    HashSet<SyntaxNode> CodeOfAttribute(AttachedUse use)
    {
        var classes = SymbolFacts.SelfAndBaseTypes(use.Attribute.AttributeClass!);
        var types = classes.SelectMany(SymbolFacts.SelfAndComponentTypes);
        return TransitiveClosure.Grow([.. types.SelectMany(SymbolFacts.Declarations)], DependenciesOf);
    }

    /// <summary>All parts of a target, and what would compile one of its bodies again.</summary>
    IEnumerable<SyntaxNode> CodeOfTarget(AttachedUse use) =>
        SymbolFacts.Declarations(use.Target).Concat(CompiledWith(use.Node));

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
