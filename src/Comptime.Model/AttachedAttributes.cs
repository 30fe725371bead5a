using System.Collections.Concurrent;

namespace Comptime.Model;

/// <summary>The attribute classes that have attached macros, their own or inherited, and their names.</summary>
sealed class AttachedAttributes
{
    readonly MacroCatalog catalog;
    readonly ILookup<ISymbol, Macro> macrosByOwner;
    readonly ConcurrentDictionary<ISymbol, List<Macro>> macrosByClass = new(SymbolEqualityComparer.Default);
    readonly Lazy<NameSearch> search;

    public AttachedAttributes(MacroCatalog catalog)
    {
        this.catalog = catalog;
        macrosByOwner = catalog.Attached.ToLookup<Macro, ISymbol>(macro => macro.Owner, SymbolEqualityComparer.Default);
        search = new(SearchNames);
    }

    /// <summary>Every name by which source can apply such a class. Other classes may have these names too.</summary>
    public HashSet<string> Spellings => search.Value.Spellings;

    /// <summary>The project's own such classes.</summary>
    public IEnumerable<INamedTypeSymbol> Declared =>
        search
            .Value.Subclasses.Select(part => catalog.ModelOf(part).GetDeclaredSymbol(part)!)
            .Concat(catalog.Declared.Where(macro => macro.Kind == MacroKinds.Attached).Select(macro => macro.Owner))
            .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default)
            .Where(type => MacrosOf(type).Count > 0);

    public bool CanBeNamedBy(TypeSyntax name) => LastNameOf(name) is { } spelling && Spellings.Contains(spelling);

    /// <summary>The macros that run for a use of a class: those of its base first, then in source order.</summary>
    public IReadOnlyList<Macro> MacrosOf(INamedTypeSymbol? type)
    {
        if (type is null || catalog.Attached.Count == 0)
        {
            return [];
        }

        return macrosByClass.GetOrAdd(type.OriginalDefinition, _ => FindMacros(type));
    }

    List<Macro> FindMacros(INamedTypeSymbol type)
    {
        var classes = SymbolFacts.SelfAndBaseTypes(type).Reverse();
        var macros = classes.SelectMany(owner => macrosByOwner[owner.OriginalDefinition]).ToList();

        // A call to the base's method already runs the override.
        var methods = new HashSet<ISymbol>(macros.Select(macro => macro.Symbol), SymbolEqualityComparer.Default);
        return macros.FindAll(macro => !methods.Overlaps(SymbolFacts.OverriddenMembers(macro.Symbol)));
    }

    NameSearch SearchNames()
    {
        var found = new NameSearch([], []);
        var classes = catalog.Attached.Select(macro => macro.Owner).Concat(SubclassesInLibraries());
        HashSet<string> newNames = [.. classes.Select(type => type.Name)];
        var allNames = new HashSet<string>();
        while (newNames.Count > 0)
        {
            allNames.UnionWith(newNames);
            newNames = OtherNamesFor(newNames, found.Subclasses);
            newNames.ExceptWith(allNames);
        }

        found.Spellings.UnionWith(allNames);
        found.Spellings.UnionWith(allNames.Select(MarkerSearch.WithoutAttributeSuffix));
        return found;
    }

    /// <summary>The aliases for some names, and the classes that derive from them. This binds nothing.</summary>
    HashSet<string> OtherNamesFor(HashSet<string> names, List<ClassDeclarationSyntax> subclasses)
    {
        bool IsOneOfNames(TypeSyntax type) => LastNameOf(type) is { } name && names.Contains(name);

        var otherNames = new HashSet<string>();
        var files = catalog.Compilation.SyntaxTrees.Where(tree => IdentifierIndex.HasAny(tree, names));
        foreach (var node in files.SelectMany(file => file.GetRoot().DescendantNodes(SyntaxOutline.HoldsMembers)))
        {
            if (node is UsingDirectiveSyntax { Alias: { } alias } directive && IsOneOfNames(directive.NamespaceOrType))
            {
                otherNames.Add(alias.Name.Identifier.ValueText);
            }
            else if (node is ClassDeclarationSyntax { BaseList: { } bases } type && IsOneOfNames(bases.Types[0].Type))
            {
                otherNames.Add(type.Identifier.ValueText);
                subclasses.Add(type);
            }
        }

        return otherNames;
    }

    // Only a library that exports such a class, or refers to one that does, can hold a subclass of it.
    List<INamedTypeSymbol> SubclassesInLibraries()
    {
        var openClasses = catalog.Attached.Select(macro => macro.Owner).Where(type => !type.IsSealed);
        HashSet<string> holders = [.. openClasses.Select(type => type.ContainingAssembly.Name)];
        holders.Remove(catalog.Compilation.Assembly.Name);

        var subclasses = new List<INamedTypeSymbol>();
        var unsearched = catalog.Compilation.SourceModule.ReferencedAssemblySymbols.ToList();
        while (holders.Count > 0 && unsearched.Find(library => IsOrRefersToAny(library, holders)) is { } library)
        {
            unsearched.Remove(library);
            foreach (var type in SymbolFacts.TypesIn(library.GlobalNamespace).Where(type => MacrosOf(type).Count > 0))
            {
                subclasses.Add(type);
                holders.Add(library.Name);
            }
        }

        return subclasses;
    }

    static bool IsOrRefersToAny(IAssemblySymbol library, HashSet<string> names) =>
        names.Contains(library.Name)
        || library.Modules.SelectMany(module => module.ReferencedAssemblies).Any(other => names.Contains(other.Name));

    static string? LastNameOf(TypeSyntax type) =>
        type switch
        {
            SimpleNameSyntax simple => simple.Identifier.ValueText,
            QualifiedNameSyntax qualified => qualified.Right.Identifier.ValueText,
            AliasQualifiedNameSyntax qualified => qualified.Name.Identifier.ValueText,
            _ => null,
        };

    /// <param name="Spellings">The names.</param>
    /// <param name="Subclasses">The project's classes whose base has one of those names.</param>
    sealed record NameSearch(HashSet<string> Spellings, List<ClassDeclarationSyntax> Subclasses);
}
