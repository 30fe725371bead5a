namespace Comptime.Engine.Rewrite.Attach;

/// <summary>
/// Roslyn skips the accessors of a partial member when it binds only the file that implements them. This binds a copy
/// in which those members are ordinary ones.
/// </summary>
static class PartialAccessorProbe
{
    /// <summary>Whether a body in some files may be wrong. Only binding the whole project tells for sure.</summary>
    public static bool FindsErrors(CSharpCompilation compilation, List<SyntaxTree> trees)
    {
        var copies = trees.Where(tree => ChangesIn(tree).Any()).ToDictionary(tree => tree, CopyOf);
        var probe = compilation.RemoveSyntaxTrees(copies.Keys).AddSyntaxTrees(copies.Values);
        return copies
            .Values.AsParallel()
            .SelectMany(copy => probe.GetSemanticModel(copy).GetMethodBodyDiagnostics())
            .Any(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error);
    }

    static SyntaxTree CopyOf(SyntaxTree tree) => tree.WithChangedText(tree.GetText().WithChanges(ChangesIn(tree)));

    static IEnumerable<TextChange> ChangesIn(SyntaxTree tree)
    {
        var members = tree.GetRoot().DescendantNodes(node => node is not BlockSyntax);
        foreach (var member in members.OfType<BasePropertyDeclarationSyntax>())
        {
            foreach (var modifier in member.Modifiers.Where(modifier => modifier.IsKind(SyntaxKind.PartialKeyword)))
            {
                yield return new TextChange(modifier.Span, "");
                if (member is PropertyDeclarationSyntax property)
                {
                    // Under its own name it would make each use of the declaring half ambiguous.
                    yield return new TextChange(new TextSpan(property.Identifier.Span.End, 0), "__probe");
                }
            }
        }
    }
}
