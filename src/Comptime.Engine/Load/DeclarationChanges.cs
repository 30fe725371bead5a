namespace Comptime.Engine.Load;

/// <summary>Finds the types and members whose headers differ between two versions of a file.</summary>
static class DeclarationChanges
{
    /// <summary>Stands for a change that can give any name another meaning, as that of a global using can.</summary>
    public const string AnyName = "*";

    /// <returns>The names of what was added, removed or changed, and of the types that hold it.</returns>
    public static IEnumerable<string> Between(SyntaxTree? before, SyntaxTree? after)
    {
        var differences = HeadersIn(before);
        differences.SymmetricExceptWith(HeadersIn(after));
        return differences.SelectMany(header => new[] { header.Name, header.TypeName });
    }

    static HashSet<Header> HeadersIn(SyntaxTree? tree)
    {
        if (tree is null)
        {
            return [];
        }

        var nodes = tree.GetRoot().DescendantNodes(HoldsDeclarations).ToList();
        var usings = nodes.OfType<UsingDirectiveSyntax>().ToList();
        var headers = usings
            .Where(directive => directive.GlobalKeyword.IsKind(SyntaxKind.GlobalKeyword))
            .Select(directive => new Header(AnyName, AnyName, directive.ToString(), Scope: ""))
            .ToHashSet();

        // Another using or namespace can give a header another meaning.
        var namespaces = nodes.OfType<BaseNamespaceDeclarationSyntax>().Select(space => space.Name);
        var scope = string.Join(' ', usings.Concat<SyntaxNode>(namespaces));
        foreach (var member in nodes.OfType<MemberDeclarationSyntax>())
        {
            if (member is not (GlobalStatementSyntax or BaseNamespaceDeclarationSyntax))
            {
                var typeName = (member.Parent as BaseTypeDeclarationSyntax)?.Identifier.ValueText ?? "";
                var text = TextOf(member);
                headers.UnionWith(NamesOf(member).Select(name => new Header(name, typeName, text, scope)));
            }
        }

        return headers;
    }

    static bool HoldsDeclarations(SyntaxNode node) =>
        node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or BaseTypeDeclarationSyntax;

    static string TextOf(MemberDeclarationSyntax member)
    {
        var tokens = member.DescendantTokens(node =>
            node == member || node is not (MemberDeclarationSyntax or BlockSyntax or ArrowExpressionClauseSyntax)
        );
        return string.Join(' ', tokens.Select(token => token.Text));
    }

    // An operator or an indexer has no name, so only that of its type counts.
    static IEnumerable<string> NamesOf(MemberDeclarationSyntax member)
    {
        if (member is BaseFieldDeclarationSyntax field)
        {
            return field.Declaration.Variables.Select(variable => variable.Identifier.ValueText);
        }

        return [member.ChildTokens().FirstOrDefault(token => token.IsKind(SyntaxKind.IdentifierToken)).ValueText];
    }

    sealed record Header(string Name, string TypeName, string Text, string Scope);
}
