namespace Comptime.Engine.Editor;

/// <summary>Takes out of older code what newer code declares too, as it does after a macro was renamed.</summary>
sealed class RepeatedMembers(CSharpParseOptions options)
{
    readonly HashSet<string> declared = [];

    /// <summary>Notes what a file declares.</summary>
    public void Add(SyntaxNode root) => declared.UnionWith(MembersOf(root).Select(KeyOf));

    /// <summary>A file without the members that were noted. Its others are noted in turn.</summary>
    public string RemoveFrom(string code)
    {
        var root = SyntaxFactory.ParseCompilationUnit(code, options: options);
        var repeated = MembersOf(root).Where(member => declared.Contains(KeyOf(member))).ToList();
        Add(root);
        return root.RemoveNodes(repeated, SyntaxRemoveOptions.KeepDirectives)!.ToFullString();
    }

    static IEnumerable<MemberDeclarationSyntax> MembersOf(SyntaxNode root) =>
        root.DescendantNodes(IsContainer).OfType<MemberDeclarationSyntax>().Where(member => !IsContainer(member));

    static bool IsContainer(SyntaxNode node) =>
        node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax
        || (node is TypeDeclarationSyntax type && type.Modifiers.Any(SyntaxKind.PartialKeyword));

    static string KeyOf(MemberDeclarationSyntax member) =>
        string.Join('.', member.AncestorsAndSelf().OfType<MemberDeclarationSyntax>().Reverse().Select(NameOf));

    static string NameOf(MemberDeclarationSyntax member) =>
        member switch
        {
            BaseNamespaceDeclarationSyntax space => space.Name.ToString(),
            TypeDeclarationSyntax type => $"{type.Identifier.ValueText}`{type.Arity}",
            BaseFieldDeclarationSyntax field => field.Declaration.Variables[0].Identifier.ValueText,
            _ => string.Concat(member.ChildNodesAndTokens().Select(PartOfSignature)),
        };

    static string PartOfSignature(SyntaxNodeOrToken child)
    {
        switch (child.AsNode())
        {
            case BaseParameterListSyntax list:
                var types = list.Parameters.Select(parameter => $"{parameter.Modifiers}{parameter.Type}");
                return $"({string.Join(',', types)})";
            case TypeParameterListSyntax or ExplicitInterfaceSpecifierSyntax:
            case TypeSyntax when child.Parent is ConversionOperatorDeclarationSyntax:
                return child.ToString();
        }

        var token = child.AsToken();
        var isName =
            token.IsKind(SyntaxKind.IdentifierToken)
            || token == (child.Parent as OperatorDeclarationSyntax)?.OperatorToken;
        return isName ? token.ValueText : "";
    }
}
