using Comptime.Engine.Load;

namespace Comptime.Engine.Rewrite;

/// <summary>Gathers the words by which the suppressor knows the warnings that only rewriting has caused.</summary>
sealed class SuppressionHints(WorkingCompilation project)
{
    public HashSet<string> Names { get; } = [];

    /// <summary>Notes the names and namespaces that some code was using. What is left of them may look unused.</summary>
    public void NoteRemoved(SyntaxNode code)
    {
        var names = code.DescendantNodesAndSelf().OfType<SimpleNameSyntax>().ToList();
        var symbols = names
            .Select(name => SymbolFacts.MeaningOf(name, project.Model(name)))
            .OfType<ISymbol>()
            .Distinct(SymbolEqualityComparer.Default);
        Names.UnionWith(names.Select(name => name.Identifier.ValueText));
        Names.UnionWith(
            symbols
                .SelectMany(symbol =>
                    new[] { symbol.ContainingNamespace?.ToDisplayString(), symbol.ContainingType?.Name }
                )
                .OfType<string>()
        );
        Names.UnionWith(code.DescendantNodes().Any(node => node is QueryExpressionSyntax) ? ["System.Linq"] : []);
    }

    /// <summary>Notes that some run-time code goes, whose member may then look static, synchronous, or careless of null.</summary>
    public void NoteRemovedFromMember(SyntaxNode code)
    {
        NoteRemoved(code.Parent as AssignmentExpressionSyntax ?? code);
        Names.UnionWith(
            code.Parent?.Parent is VariableDeclaratorSyntax variable ? [variable.Identifier.ValueText] : []
        );
        Names.UnionWith(
            code.Ancestors().OfType<MethodDeclarationSyntax>().Select(method => method.Identifier.ValueText)
        );

        var (model, key) = (project.Model(code), AnalyzerHints.NullKey(code));
        var member = code.FirstAncestorOrSelf<MemberDeclarationSyntax>() is { } own and not GlobalStatementSyntax
            ? own
            : code.SyntaxTree.GetRoot();
        if (
            !Names.Contains(key)
            && !model.GetDiagnostics(member.Span).Any(found => AnalyzerHints.NullWarnings.Contains(found.Id))
        )
        {
            Names.Add(key);
        }
    }
}
