namespace Comptime.Engine.Text;

/// <summary>Adds members to types, by declaring one more part of them at the end of their file.</summary>
/// <remarks>There, no line of the user's moves.</remarks>
sealed class AppendedDeclarations(SourceEdits edits)
{
    readonly HashSet<TypeDeclarationSyntax> madePartial = [];

    /// <summary>The types around a node, innermost first.</summary>
    public static IEnumerable<TypeDeclarationSyntax> TypesAround(SyntaxNode node) =>
        node.Ancestors().OfType<TypeDeclarationSyntax>().Where(type => type is not ExtensionBlockDeclarationSyntax);

    /// <summary>Wraps members in one more part of a type, and makes the type partial if it is not yet.</summary>
    public string PartOf(TypeDeclarationSyntax type, string members)
    {
        MakePartial(type);
        var modifiers = type.Modifiers.Any(SyntaxKind.FileKeyword) ? "file partial" : "partial";
        var keywords = $"{type.Keyword} {(type as RecordDeclarationSyntax)?.ClassOrStructKeyword}";
        return $"{modifiers} {keywords} {type.Identifier}{TypeParametersOf(type)}\n{{\n{members}\n}}";
    }

    /// <summary>Wraps members in one more part of a type, and of each type around that.</summary>
    public string Around(TypeDeclarationSyntax type, string members)
    {
        var part = PartOf(type, members);
        foreach (var outer in TypesAround(type))
        {
            part = PartOf(outer, part);
        }

        return part;
    }

    /// <summary>Adds declarations in the namespace that holds a node, where names mean what they do there.</summary>
    public void Add(SyntaxNode node, string declarations, Func<UsingDirectiveSyntax, bool> keepsUsing)
    {
        // A file-scoped namespace needs nothing, since it goes on to the end of the file.
        foreach (var space in node.Ancestors().OfType<NamespaceDeclarationSyntax>())
        {
            var directives = space.Externs.Concat<SyntaxNode>(space.Usings.Where(keepsUsing));
            declarations = $"namespace {space.Name} {{ {string.Concat(directives)}\n{declarations}\n}}";
        }

        edits.Append(node.SyntaxTree, declarations);
    }

    void MakePartial(TypeDeclarationSyntax type)
    {
        if (type.Modifiers.Any(SyntaxKind.PartialKeyword) || madePartial.Contains(type))
        {
            return;
        }

        edits.Insert(type.SyntaxTree, type.Keyword.SpanStart, "partial ");
        madePartial.Add(type);
    }

    // Every part must repeat the variance, but none may repeat the attributes.
    static string TypeParametersOf(TypeDeclarationSyntax type)
    {
        if (type.TypeParameterList is not { } list)
        {
            return "";
        }

        var parameters = list.Parameters.Select(parameter => $"{parameter.VarianceKeyword} {parameter.Identifier}");
        return $"<{string.Join(", ", parameters)}>";
    }
}
