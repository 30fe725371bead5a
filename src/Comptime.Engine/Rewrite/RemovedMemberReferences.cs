using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>
/// Replaces each <c>nameof</c> and <c>cref</c> that names a removed member with the text that it stood for.
/// </summary>
sealed class RemovedMemberReferences
{
    readonly WorkingCompilation project;
    readonly HashSet<ISymbol> removedMembers = new(SymbolEqualityComparer.Default);

    /// <summary>The names to look for in documentation. There are none if the compiler does not read it.</summary>
    readonly HashSet<string> namesInDocumentation = [];

    public RemovedMemberReferences(WorkingCompilation project, IEnumerable<SyntaxNode> removedDeclarations)
    {
        this.project = project;
        foreach (var declaration in removedDeclarations)
        {
            var members = SymbolFacts.DeclaredBy(declaration, project.ModelOf(declaration));
            removedMembers.UnionWith(members.Select(SymbolFacts.Definition));
        }

        if (project.ParseOptions.DocumentationMode != DocumentationMode.None)
        {
            namesInDocumentation.UnionWith(removedMembers.Select(member => member.Name));
        }
    }

    public void ReplaceIn(SyntaxTree tree, SourceEdits edits)
    {
        ReplaceNameOfs(tree, edits);
        ReplaceCrefs(tree, edits);
    }

    void ReplaceNameOfs(SyntaxTree tree, SourceEdits edits)
    {
        foreach (var reference in project.Analysis.References.In(tree))
        {
            if (reference.Kind == ReferenceKind.NameOf && IsMissingAtRunTime(reference))
            {
                var name = project.ModelOf(reference.Node).GetConstantValue(reference.Node).Value;
                edits.Replace(reference.Node, ScalarLiteral.Of(name));
            }
        }
    }

    bool IsMissingAtRunTime(MacroReference reference) =>
        removedMembers.Contains(reference.Macro.Symbol) || Markers.IsBuiltIn(reference.Symbol);

    // The compiler takes a documentation id as it is, and writes the same XML for it.
    void ReplaceCrefs(SyntaxTree tree, SourceEdits edits)
    {
        var crefs = IdentifierIndex
            .FindNames(tree, namesInDocumentation)
            .Select(name => name.FirstAncestorOrSelf<XmlCrefAttributeSyntax>()?.Cref)
            .OfType<CrefSyntax>()
            .Distinct();
        foreach (var cref in crefs)
        {
            if (SymbolFacts.MeaningOf(cref, project.ModelOf(cref)) is not { } target)
            {
                continue;
            }

            var definition = SymbolFacts.Definition(target);
            if (removedMembers.Contains(definition))
            {
                edits.Replace(cref, definition.GetDocumentationCommentId()!);
            }
        }
    }
}
