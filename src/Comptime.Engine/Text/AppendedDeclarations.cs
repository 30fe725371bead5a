namespace Comptime.Engine.Text;

/// <summary>Adds members to types by declaring one more part of them at the end of their file, where no line of the user's moves.</summary>
sealed class AppendedDeclarations(SourceEdits edits)
{
    readonly HashSet<TypeDeclarationSyntax> opened = [];

    /// <summary>The types around a node, innermost first.</summary>
    public static IEnumerable<TypeDeclarationSyntax> TypesAround(SyntaxNode node) =>
        node.Ancestors().OfType<TypeDeclarationSyntax>().Where(type => type is not ExtensionBlockDeclarationSyntax);

    /// <summary>Wraps members in one more part of a type.</summary>
    public string PartOf(TypeDeclarationSyntax type, string members)
    {
        if (!type.Modifiers.Any(SyntaxKind.PartialKeyword) && opened.Add(type))
        {
            edits.Insert(type.SyntaxTree, type.Keyword.SpanStart, "partial ");
        }

        var isFileLocal = type.Modifiers.Any(SyntaxKind.FileKeyword);
        var parameters = type.TypeParameterList?.Parameters.Select(parameter =>
            $"{parameter.VarianceKeyword} {parameter.Identifier}"
        );
        return $"{(isFileLocal ? "file " : "")}partial {type.Keyword} {(type as RecordDeclarationSyntax)?.ClassOrStructKeyword} {type.Identifier}"
            + $"{(parameters is null ? "" : $"<{string.Join(", ", parameters)}>")}\n{{\n{members}\n}}";
    }

    /// <summary>Wraps members in one more part of a type, and of each type around that.</summary>
    public string Around(TypeDeclarationSyntax type, string members) =>
        TypesAround(type).Prepend(type).Aggregate(members, (inner, outer) => PartOf(outer, inner));

    /// <summary>Adds declarations in the namespace that holds a node, where names mean what they do at that node.</summary>
    public void Add(SyntaxNode node, string declarations, Func<UsingDirectiveSyntax, bool> keepsUsing)
    {
        foreach (var space in node.Ancestors().OfType<NamespaceDeclarationSyntax>())
        {
            var directives = space.Externs.Concat<SyntaxNode>(space.Usings.Where(keepsUsing));
            declarations = $"namespace {space.Name} {{ {string.Concat(directives)}\n{declarations}\n}}";
        }

        edits.Append(node.SyntaxTree, declarations);
    }
}
