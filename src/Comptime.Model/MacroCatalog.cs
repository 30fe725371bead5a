using System.Collections.Concurrent;

namespace Comptime.Model;

/// <summary>
/// The macros that a compilation can see: its own, the built-in ones, and those that its references export.
/// </summary>
sealed class MacroCatalog
{
    readonly ConcurrentDictionary<SyntaxTree, SemanticModel> models = new();
    readonly Dictionary<ISymbol, Macro> macrosByDefinition = new(SymbolEqualityComparer.Default);
    readonly List<Macro> declared = [];
    readonly List<Macro> attached = [];
    readonly List<SyntaxNode> markerNodes = [];
    readonly MarkerSearch markerSearch;

    /// <param name="compilation">The compilation.</param>
    /// <param name="libraries">The references that may export macros.</param>
    public MacroCatalog(Compilation compilation, IEnumerable<IAssemblySymbol> libraries)
    {
        Compilation = compilation;
        markerSearch = new MarkerSearch(compilation);
        AddDeclaredMacros();
        AddImportedMacros(libraries);
    }

    public Compilation Compilation { get; }

    /// <summary>The project's own macros, in source order.</summary>
    public IReadOnlyList<Macro> Declared => declared;

    /// <summary>The attached macros: the project's own in source order, then the imported ones.</summary>
    public IReadOnlyList<Macro> Attached => attached;

    /// <summary>Every marking attribute and directive, also where it marks something that cannot be a macro.</summary>
    public IReadOnlyList<SyntaxNode> MarkerNodes => markerNodes;

    /// <summary>The project's own macros and the imported ones.</summary>
    public IEnumerable<ISymbol> Members => macrosByDefinition.Keys;

    /// <summary>The names by which source can call the <see cref="Members"/>.</summary>
    public IEnumerable<string> Names => Members.SelectMany(ExtensionBlocks.NamesOf);

    /// <inheritdoc cref="MarkerSearch.Usings"/>
    public ImmutableArray<UsingDirectiveSyntax> Usings => markerSearch.Usings;

    /// <inheritdoc cref="MarkerSearch.Aliases"/>
    public IEnumerable<string> Aliases => markerSearch.Aliases;

    /// <summary>The model of a node's file. Each file has just one, since a model keeps what it has bound.</summary>
    public SemanticModel ModelOf(SyntaxNode node) =>
        models.GetOrAdd(node.SyntaxTree, tree => Compilation.GetSemanticModel(tree));

    /// <summary>
    /// Whether a node is part of this compilation. In an editor, a referenced project is source too, but no model of
    /// this compilation can bind it.
    /// </summary>
    public bool Owns(SyntaxNode node) => Compilation.ContainsSyntaxTree(node.SyntaxTree);

    /// <summary>Whether a macro is the project's own, and neither a library's nor a built-in.</summary>
    public bool Declares(Macro macro) =>
        SymbolEqualityComparer.Default.Equals(macro.Symbol.ContainingAssembly, Compilation.Assembly);

    /// <returns>The macro that a symbol stands for, or null.</returns>
    public Macro? Find(ISymbol? symbol)
    {
        if (symbol is null)
        {
            return null;
        }

        var definition = SymbolFacts.Definition(symbol);
        if (macrosByDefinition.TryGetValue(definition, out var macro))
        {
            return macro;
        }

        if (Markers.IsBuiltIn(symbol))
        {
            return new Macro(definition, MacroKinds.Value);
        }

        return null;
    }

    /// <summary>What a marker marks. A directive in a getter marks the property.</summary>
    ISymbol? SymbolMarkedBy(SyntaxNode marker)
    {
        // An attribute stands in a list and a directive in a block, and those belong to the declaration.
        var declaration = marker.Parent!.Parent!;
        var model = ModelOf(marker);
        if (declaration is AnonymousFunctionExpressionSyntax lambda)
        {
            return model.GetSymbolInfo(lambda).Symbol;
        }

        var symbol = model.GetDeclaredSymbol(declaration);
        var isDirective = marker is StatementSyntax;
        if (isDirective && symbol is IMethodSymbol { MethodKind: MethodKind.PropertyGet } getter)
        {
            return getter.AssociatedSymbol;
        }

        return symbol;
    }

    void AddDeclaredMacros()
    {
        foreach (var marker in markerSearch.Candidates().Where(IsMarker))
        {
            markerNodes.Add(marker);
            var marked = SymbolMarkedBy(marker);
            if (marked is IMethodSymbol or IPropertySymbol)
            {
                AddMarkedMember(SymbolFacts.Definition(marked));
            }
        }
    }

    void AddImportedMacros(IEnumerable<IAssemblySymbol> libraries)
    {
        foreach (var macro in libraries.SelectMany(MacrosIn))
        {
            if (macro.Kind == MacroKinds.Attached)
            {
                attached.Add(macro);
            }

            // No code can call a method that has no symbol.
            if (macro.Symbol is not INamedTypeSymbol)
            {
                macrosByDefinition[macro.Symbol] = macro;
            }
        }
    }

    IEnumerable<Macro> MacrosIn(IAssemblySymbol library)
    {
        // In an editor, a referenced project is source. It still has its markers, and no record yet.
        if (library.Locations.Any(location => location.IsInSource))
        {
            var methods = SymbolFacts
                .TypesIn(library.GlobalNamespace)
                .Where(SymbolFacts.IsAttributeClass)
                .SelectMany(type => type.GetMembers().OfType<IMethodSymbol>());
            var marked = methods.Select(CreateMacro).Where(macro => macro.Kind == MacroKinds.Attached);
            return marked.Concat(ExportRecords.Read(library, Compilation));
        }

        return ExportRecords.Read(library, Compilation);
    }

    bool IsMarker(SyntaxNode candidate)
    {
        if (candidate is not AttributeSyntax attribute)
        {
            return true;
        }

        // The project may have an attribute of its own with a marker's name.
        var type = ModelOf(attribute).GetTypeInfo(attribute).Type as INamedTypeSymbol;
        return MacroKinds.MarkedBy(type) is not null;
    }

    void AddMarkedMember(ISymbol member)
    {
        // A member can have both an attribute and the directive.
        if (macrosByDefinition.ContainsKey(member))
        {
            return;
        }

        var macro = CreateMacro(member);
        AddDeclared(macro);

        // An expander has no marker of its own, and several macros can share one.
        if (macro.CallsBecomeCode && macro.Expander is { } expander && !macrosByDefinition.ContainsKey(expander))
        {
            AddDeclared(new Macro(expander, MacroKinds.Expander));
        }
    }

    void AddDeclared(Macro macro)
    {
        macrosByDefinition.Add(macro.Symbol, macro);
        declared.Add(macro);
        if (macro.Kind == MacroKinds.Attached)
        {
            attached.Add(macro);
        }
    }

    static Macro CreateMacro(ISymbol member)
    {
        foreach (var attribute in member.GetAttributes())
        {
            if (MacroKinds.MarkedBy(attribute.AttributeClass) is { } kind)
            {
                return new Macro(member, kind, AsksForExport(attribute), ArgumentOf(attribute));
            }
        }

        // Without an attribute, its marker is the directive.
        return new Macro(member, MacroKinds.Value);
    }

    static bool AsksForExport(AttributeData marker) =>
        marker.NamedArguments.Any(argument => argument is { Key: "Export", Value.Value: true });

    static string ArgumentOf(AttributeData marker)
    {
        var argument = marker.ConstructorArguments.FirstOrDefault();
        if (argument is { Kind: TypedConstantKind.Primitive, Value: string text })
        {
            return text;
        }

        return "";
    }
}
