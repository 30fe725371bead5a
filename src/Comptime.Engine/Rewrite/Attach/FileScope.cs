using System.Runtime.CompilerServices;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>The usings and namespaces around written types. Code of one scope shares a file.</summary>
/// <param name="TopLines">The lines before the first namespace.</param>
/// <param name="Namespaces">The namespaces, outermost first.</param>
sealed record FileScope(IReadOnlyList<string> TopLines, IReadOnlyList<FileScope.Namespace> Namespaces)
{
    /// <summary>To search a file for each of its types would take quadratic time: 4 s for 5,000 types.</summary>
    static readonly ConditionalWeakTable<CompilationUnitSyntax, HashSet<string>> FileLocalNames = [];

    /// <summary>The same for two scopes in which all names mean the same.</summary>
    public string Key
    {
        get
        {
            if (TopLines.Count == 0 && Namespaces.All(space => space.Usings.Count == 0))
            {
                return "";
            }

            var inner = Namespaces.SelectMany(space => space.Usings.Prepend(space.Name));
            return string.Join('\n', TopLines.Concat(inner));
        }
    }

    /// <summary>The namespace of a declaration, with no usings but the global ones.</summary>
    public static FileScope Plain(ISymbol declaration)
    {
        var names = new Stack<string>();
        for (var space = declaration.ContainingNamespace; !space.IsGlobalNamespace; space = space.ContainingNamespace)
        {
            names.Push(TypeText.Identifier(space.Name));
        }

        return new([], names.Count == 0 ? [] : [new Namespace(string.Join('.', names), [])]);
    }

    /// <summary>The scope in which the user has declared something.</summary>
    public static FileScope Around(SyntaxNode node)
    {
        var file = node.SyntaxTree.GetCompilationUnitRoot();
        var fileLocalNames = FileLocalNames.GetValue(file, FindFileLocalNames);
        var namespaces = node.Ancestors()
            .OfType<BaseNamespaceDeclarationSyntax>()
            .Reverse()
            .Select(space => new Namespace(TextOf(space.Name), Directives(space.Externs, space.Usings)));
        return new(Directives(file.Externs, file.Usings), [.. namespaces]);

        // A global using counts already, and one that names a file-local type would not compile in another file.
        List<string> Directives(IEnumerable<SyntaxNode> externs, IEnumerable<UsingDirectiveSyntax> usings)
        {
            var repeated = usings.Where(directive =>
                !directive.GlobalKeyword.IsKind(SyntaxKind.GlobalKeyword)
                && !directive.NamespaceOrType.DescendantTokens().Any(token => fileLocalNames.Contains(token.ValueText))
            );
            return [.. externs.Concat(repeated).Select(TextOf)];
        }
    }

    static HashSet<string> FindFileLocalNames(CompilationUnitSyntax file) =>
        [
            .. file.DescendantNodes(outer => outer is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax)
                .OfType<BaseTypeDeclarationSyntax>()
                .Where(type => type.Modifiers.Any(SyntaxKind.FileKeyword))
                .Select(type => type.Identifier.ValueText),
        ];

    static string TextOf(SyntaxNode node)
    {
        var text = node.ToString();
        var mayHoldComments = text.AsSpan().ContainsAny("/\r\n");
        return mayHoldComments ? string.Join(' ', node.DescendantTokens().Select(token => token.Text)) : text;
    }

    /// <param name="Name">Its name, as code.</param>
    /// <param name="Usings">The directives at its start.</param>
    public sealed record Namespace(string Name, IReadOnlyList<string> Usings);
}
