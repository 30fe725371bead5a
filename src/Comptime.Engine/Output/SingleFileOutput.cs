using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Output;

/// <summary>
/// Joins a rewritten file and all that was written for it into one that compiles without Comptime. Its own lines keep their numbers.
/// </summary>
static class SingleFileOutput
{
    public static string Of(WorkingCompilation project, string path)
    {
        var main = project.TreeAt(path).GetCompilationUnitRoot();
        var added = project
            .Files.Where(file => file.File.Origin is FileOrigin.Macro or FileOrigin.Literals)
            .Select(file => file.Tree.GetCompilationUnitRoot())
            .ToList();
        List<CompilationUnitSyntax> units = [main, .. added];
        var edits = new SourceEdits();
        foreach (
            var directive in units
                .SelectMany(unit => unit.DescendantNodes())
                .OfType<UsingDirectiveSyntax>()
                .Where(directive => NamesComptime(directive, project))
        )
        {
            edits.Remove(directive);
        }

        // These must stand before any declaration.
        var usings = added
            .SelectMany(unit => unit.Usings)
            .Where(directive => !NamesComptime(directive, project))
            .ToList();
        var attributes = added.SelectMany(unit => unit.AttributeLists).ToList();
        var hoisted = usings
            .Select(directive => directive.ToString())
            .Except(main.Usings.Select(directive => directive.ToString()));
        usings.Concat<SyntaxNode>(attributes).ToList().ForEach(edits.Remove);
        edits.Insert(
            main.SyntaxTree,
            StartOfDeclarations(main),
            string.Concat(hoisted.Concat(attributes.Select(list => list.ToString())))
        );

        foreach (
            var space in units
                .SelectMany(unit => unit.Members)
                .OfType<FileScopedNamespaceDeclarationSyntax>()
                .Where(_ => added.Count > 0)
        )
        {
            edits.Overwrite(space.SyntaxTree, space.SemicolonToken.Span, " {");
            edits.Append(space.SyntaxTree, "}\n");
        }

        return string.Join('\n', units.Select(unit => edits.Apply(unit.SyntaxTree)));
    }

    static int StartOfDeclarations(CompilationUnitSyntax unit) =>
        unit.Usings.LastOrDefault()?.Span.End
        ?? unit.Externs.LastOrDefault()?.Span.End
        ?? unit.GetFirstToken(includeZeroWidth: true).SpanStart;

    static bool NamesComptime(UsingDirectiveSyntax directive, WorkingCompilation project) =>
        project.Model(directive).GetSymbolInfo(directive.NamespaceOrType).Symbol is { } target
        && target.ContainingAssembly?.Name == Markers.Assembly;
}
