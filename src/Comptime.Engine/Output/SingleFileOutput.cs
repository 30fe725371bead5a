using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Output;

/// <summary>
/// Joins a rewritten file and all that was added for it into one file that compiles without Comptime. Its own lines
/// keep their numbers.
/// </summary>
static class SingleFileOutput
{
    public static string Of(WorkingCompilation project, string path)
    {
        var mainFile = project.TreeAt(path).GetCompilationUnitRoot();
        var addedFiles = project
            .Files.Where(entry => entry.File.Origin is FileOrigin.Macro or FileOrigin.Literals)
            .Select(entry => entry.Tree.GetCompilationUnitRoot())
            .ToList();
        List<CompilationUnitSyntax> allFiles = [mainFile, .. addedFiles];

        var edits = new SourceEdits();
        RemoveUsingsOfComptime(allFiles, project, edits);
        MoveUsingsAndAttributes(addedFiles, mainFile, project, edits);
        if (addedFiles.Count > 0)
        {
            PutNamespacesInBraces(allFiles, edits);
        }

        return string.Join('\n', allFiles.Select(file => edits.Apply(file.SyntaxTree)));
    }

    static void RemoveUsingsOfComptime(List<CompilationUnitSyntax> files, WorkingCompilation project, SourceEdits edits)
    {
        foreach (var directive in files.SelectMany(file => file.DescendantNodes()).OfType<UsingDirectiveSyntax>())
        {
            if (NamesComptime(directive, project))
            {
                edits.Remove(directive);
            }
        }
    }

    // Using directives and the assembly's attributes must stand before any declaration.
    static void MoveUsingsAndAttributes(
        List<CompilationUnitSyntax> addedFiles,
        CompilationUnitSyntax mainFile,
        WorkingCompilation project,
        SourceEdits edits
    )
    {
        var usings = addedFiles
            .SelectMany(file => file.Usings)
            .Where(directive => !NamesComptime(directive, project))
            .ToList();
        var attributes = addedFiles.SelectMany(file => file.AttributeLists).ToList();
        foreach (var node in usings.Concat<SyntaxNode>(attributes))
        {
            edits.Remove(node);
        }

        var newUsings = TextsOf(usings).Except(TextsOf(mainFile.Usings));
        var movedText = string.Concat(newUsings.Concat(TextsOf(attributes)));
        edits.Insert(mainFile.SyntaxTree, StartOfDeclarations(mainFile), movedText);
    }

    // A file-scoped namespace would take in the files that follow it.
    static void PutNamespacesInBraces(List<CompilationUnitSyntax> files, SourceEdits edits)
    {
        var namespaces = files.SelectMany(file => file.Members).OfType<FileScopedNamespaceDeclarationSyntax>();
        foreach (var declaration in namespaces)
        {
            edits.Overwrite(declaration.SyntaxTree, declaration.SemicolonToken.Span, " {");
            edits.Append(declaration.SyntaxTree, "}\n");
        }
    }

    static int StartOfDeclarations(CompilationUnitSyntax file) =>
        file.Usings.LastOrDefault()?.Span.End
        ?? file.Externs.LastOrDefault()?.Span.End
        ?? file.GetFirstToken(includeZeroWidth: true).SpanStart;

    static bool NamesComptime(UsingDirectiveSyntax directive, WorkingCompilation project)
    {
        var target = project.ModelOf(directive).GetSymbolInfo(directive.NamespaceOrType).Symbol;
        return target?.ContainingAssembly?.Name == Markers.AssemblyName;
    }

    static IEnumerable<string> TextsOf(IEnumerable<SyntaxNode> nodes) => nodes.Select(node => node.ToString());
}
