using Comptime.Engine.Load;

namespace Comptime.Engine.Rewrite;

/// <summary>Gathers the names by which the suppressor knows the warnings that only rewriting has caused.</summary>
sealed class SuppressionHints(WorkingCompilation project)
{
    readonly HashSet<SyntaxNode> membersWithNullWarnings = [];

    public HashSet<string> Names { get; } = [];

    /// <summary>
    /// Notes the names, types and namespaces that some code was using. Without it, they may look unused.
    /// </summary>
    public void NoteRemoved(SyntaxNode code)
    {
        var names = code.DescendantNodesAndSelf().OfType<SimpleNameSyntax>().ToList();
        Names.UnionWith(names.Select(name => name.Identifier.ValueText));

        var symbols = names
            .Select(name => SymbolFacts.MeaningOf(name, project.ModelOf(name)))
            .OfType<ISymbol>()
            .Distinct(SymbolEqualityComparer.Default);
        foreach (var symbol in symbols)
        {
            NoteContainersOf(symbol);
        }

        // A query calls LINQ's methods without naming them.
        if (code.DescendantNodes().Any(node => node is QueryExpressionSyntax))
        {
            Names.Add("System.Linq");
        }
    }

    /// <summary>
    /// Notes that some run-time code goes from a member that stays. That member may then look static, synchronous, or
    /// careless of null.
    /// </summary>
    public void NoteRemovedFromMember(SyntaxNode code)
    {
        // What the code was assigned to may look unused as well.
        NoteRemoved(code.Parent as AssignmentExpressionSyntax ?? code);
        if (code.Parent?.Parent is VariableDeclaratorSyntax variable)
        {
            Names.Add(variable.Identifier.ValueText);
        }

        foreach (var method in code.Ancestors().OfType<MethodDeclarationSyntax>())
        {
            Names.Add(method.Identifier.ValueText);
        }

        var noNullWarningsKey = AnalyzerHints.NullWarningKey(code);
        if (!Names.Contains(noNullWarningsKey) && !HasNullWarnings(MemberAround(code)))
        {
            Names.Add(noNullWarningsKey);
        }
    }

    void NoteContainersOf(ISymbol symbol)
    {
        if (symbol.ContainingNamespace is { } containingNamespace)
        {
            Names.Add(containingNamespace.ToDisplayString());
        }

        if (symbol.ContainingType is { } containingType)
        {
            Names.Add(containingType.Name);
        }
    }

    bool HasNullWarnings(SyntaxNode member)
    {
        // To get its diagnostics compiles the member, and it may hold many calls.
        if (membersWithNullWarnings.Contains(member))
        {
            return true;
        }

        var diagnostics = project.ModelOf(member).GetDiagnostics(member.Span);
        if (!diagnostics.Any(diagnostic => AnalyzerHints.NullWarnings.Contains(diagnostic.Id)))
        {
            return false;
        }

        membersWithNullWarnings.Add(member);
        return true;
    }

    // All top-level statements of a file are one method.
    static SyntaxNode MemberAround(SyntaxNode code)
    {
        var member = code.FirstAncestorOrSelf<MemberDeclarationSyntax>();
        return member is null or GlobalStatementSyntax ? code.SyntaxTree.GetRoot() : member;
    }
}
