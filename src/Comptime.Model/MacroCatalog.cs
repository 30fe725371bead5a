using System.Collections.Concurrent;

namespace Comptime.Model;

/// <summary>The macros that a compilation can see: its own, the built-in ones, and those that its references export.</summary>
sealed class MacroCatalog
{
    static readonly HashSet<string> Telltales = ["macro", .. Markers.BuiltInTypes, .. MacroKinds.MarkerSpellings];

    readonly ConcurrentDictionary<SyntaxTree, SemanticModel> models = new();
    readonly Dictionary<ISymbol, Macro> macros = new(SymbolEqualityComparer.Default);
    readonly List<Macro> declared = [];
    readonly List<SyntaxNode> markers = [];

    /// <param name="compilation">The compilation.</param>
    /// <param name="libraries">The references that may export macros.</param>
    public MacroCatalog(Compilation compilation, IEnumerable<IAssemblySymbol> libraries)
    {
        Compilation = compilation;
        var telling = compilation.SyntaxTrees.Where(tree => IdentifierIndex.HasAny(tree, Telltales)).ToList();
        Usings =
        [
            .. telling
                .SelectMany(tree =>
                    tree.GetRoot()
                        .DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax)
                )
                .OfType<UsingDirectiveSyntax>()
                .Where(directive =>
                    directive.NamespaceOrType.GetLastToken().ValueText is not Markers.Assembly and var last
                    && Telltales.Contains(last)
                ),
        ];

        HashSet<string> spellings =
        [
            .. Telltales,
            .. Aliases.SelectMany(alias => new[] { alias, WithoutSuffix(alias) }),
        ];
        foreach (
            var tree in Aliases.Any()
                ? compilation.SyntaxTrees.Where(tree => IdentifierIndex.HasAny(tree, spellings))
                : telling
        )
        {
            foreach (var node in tree.GetRoot().DescendantNodes().Where(node => IsMarker(node, spellings)))
            {
                markers.Add(node);
                Declare(OwnerOf(node));
            }
        }

        foreach (var macro in libraries.SelectMany(library => ExportRecords.Of(library, compilation)))
        {
            macros[macro.Symbol] = macro;
        }
    }

    public Compilation Compilation { get; }

    /// <summary>The project's own macros, in source order.</summary>
    public IReadOnlyList<Macro> Declared => declared;

    /// <summary>Every marking attribute and directive, also where it marks something that cannot be a macro.</summary>
    public IReadOnlyList<SyntaxNode> MarkerNodes => markers;

    /// <summary>The project's own macros and the imported ones.</summary>
    public IEnumerable<ISymbol> Members => macros.Keys;

    public IEnumerable<string> Names => Members.SelectMany(ExtensionBlocks.NamesOf);

    /// <summary>The directives that give a type of Comptime another name, or import its members.</summary>
    public ImmutableArray<UsingDirectiveSyntax> Usings { get; }

    public IEnumerable<string> Aliases =>
        Usings.Select(directive => directive.Alias?.Name.Identifier.ValueText).OfType<string>();

    public SemanticModel Model(SyntaxNode node) =>
        models.GetOrAdd(node.SyntaxTree, tree => Compilation.GetSemanticModel(tree));

    /// <summary>In an editor, a referenced project is source too, but no model of this compilation can bind it.</summary>
    public bool Owns(SyntaxNode node) => Compilation.ContainsSyntaxTree(node.SyntaxTree);

    public Macro? Find(ISymbol? symbol) =>
        symbol is null ? null
        : macros.TryGetValue(SymbolFacts.Definition(symbol), out var macro) ? macro
        : Markers.IsBuiltIn(symbol) ? new Macro(SymbolFacts.Definition(symbol), MacroKinds.Value)
        : null;

    /// <summary>What a marker marks. A directive in a getter marks the property.</summary>
    public ISymbol? OwnerOf(SyntaxNode marker) =>
        marker.Parent!.Parent switch
        {
            AnonymousFunctionExpressionSyntax function => Model(marker).GetSymbolInfo(function).Symbol,
            var owner => Model(marker).GetDeclaredSymbol(owner!) is var symbol
            && marker is StatementSyntax
            && symbol is IMethodSymbol { MethodKind: MethodKind.PropertyGet } getter
                ? getter.AssociatedSymbol
                : symbol,
        };

    bool IsMarker(SyntaxNode node, HashSet<string> spellings) =>
        node is AttributeSyntax attribute
            ? spellings.Contains(attribute.Name.GetLastToken().ValueText)
                && MacroKinds.MarkedBy(Model(node).GetTypeInfo(attribute).Type as INamedTypeSymbol) is not null
            : Markers.IsDirective(node);

    void Declare(ISymbol? owner)
    {
        if (
            owner is not (IMethodSymbol or IPropertySymbol)
            || macros.ContainsKey(owner = SymbolFacts.Definition(owner))
        )
        {
            return;
        }

        var attribute = owner
            .GetAttributes()
            .FirstOrDefault(attribute => MacroKinds.MarkedBy(attribute.AttributeClass) is not null);
        var macro = new Macro(
            owner,
            MacroKinds.MarkedBy(attribute?.AttributeClass) ?? MacroKinds.Value,
            attribute?.NamedArguments.Any(argument => argument is { Key: "Export", Value.Value: true }) ?? false,
            attribute?.ConstructorArguments.FirstOrDefault()
                is { Kind: TypedConstantKind.Primitive, Value: string name }
                ? name
                : ""
        );
        Add(macro);
        if (macro is { CallsBecomeCode: true, Expander: { } expander } && !macros.ContainsKey(expander))
        {
            Add(new Macro(expander, MacroKinds.Expander));
        }
    }

    void Add(Macro macro)
    {
        macros.Add(macro.Symbol, macro);
        declared.Add(macro);
    }

    static string WithoutSuffix(string name) =>
        name.EndsWith("Attribute", StringComparison.Ordinal) ? name.Remove(name.Length - "Attribute".Length) : name;
}
