namespace Comptime.Model;

/// <summary>Finds the attributes and directives that may mark a macro, by their spelling. It binds nothing.</summary>
sealed class MarkerSearch
{
    const string AttributeSuffix = "Attribute";

    /// <summary>A file with none of these can mark a macro only through an alias from another file.</summary>
    static readonly HashSet<string> ComptimeIdentifiers =
    [
        "macro", // From the directive, "use macro".
        .. Markers.BuiltInTypes,
        .. MacroKinds.MarkerSpellings,
    ];

    readonly Compilation compilation;
    readonly List<SyntaxTree> filesThatNameComptime;

    public MarkerSearch(Compilation compilation)
    {
        this.compilation = compilation;
        filesThatNameComptime = [.. FilesWithAny(ComptimeIdentifiers)];
        Usings = [.. filesThatNameComptime.SelectMany(UsingsIn).Where(NamesTypeOfComptime)];
    }

    /// <summary>The directives that give a type of Comptime another name, or import its members.</summary>
    public ImmutableArray<UsingDirectiveSyntax> Usings { get; }

    /// <summary>The other names that the <see cref="Usings"/> give.</summary>
    public IEnumerable<string> Aliases =>
        Usings.Select(directive => directive.Alias?.Name.Identifier.ValueText).OfType<string>();

    /// <summary>Each directive, and each attribute that is spelled like a marker, in source order.</summary>
    public IEnumerable<SyntaxNode> Candidates()
    {
        var spellings = new HashSet<string>(ComptimeIdentifiers);
        foreach (var alias in Aliases)
        {
            spellings.Add(alias);
            spellings.Add(WithoutAttributeSuffix(alias));
        }

        // An alias may be global, and then any file can use it.
        var files = Aliases.Any() ? FilesWithAny(spellings) : filesThatNameComptime;
        return files.SelectMany(file => file.GetRoot().DescendantNodes().Where(node => IsCandidate(node, spellings)));
    }

    IEnumerable<SyntaxTree> FilesWithAny(HashSet<string> identifiers) =>
        compilation.SyntaxTrees.Where(tree => IdentifierIndex.HasAny(tree, identifiers));

    static IEnumerable<UsingDirectiveSyntax> UsingsIn(SyntaxTree tree) =>
        tree.GetRoot().DescendantNodes(descendIntoChildren: CanHoldUsings).OfType<UsingDirectiveSyntax>();

    static bool CanHoldUsings(SyntaxNode node) => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax;

    static bool NamesTypeOfComptime(UsingDirectiveSyntax directive)
    {
        // 'using Comptime;' names the namespace, which is spelled like the marker [Comptime].
        var lastName = directive.NamespaceOrType.GetLastToken().ValueText;
        return lastName != Markers.AssemblyName && ComptimeIdentifiers.Contains(lastName);
    }

    static bool IsCandidate(SyntaxNode node, HashSet<string> spellings)
    {
        if (node is AttributeSyntax attribute)
        {
            return spellings.Contains(attribute.Name.GetLastToken().ValueText);
        }

        return Markers.IsDirective(node);
    }

    public static string WithoutAttributeSuffix(string name)
    {
        if (!name.EndsWith(AttributeSuffix, StringComparison.Ordinal))
        {
            return name;
        }

        return name.Remove(name.Length - AttributeSuffix.Length);
    }
}
