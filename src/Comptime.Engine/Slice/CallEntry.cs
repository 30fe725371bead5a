using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Slice;

/// <summary>The entry that makes a call as the user wrote it.</summary>
static class CallEntry
{
    public static SliceEntry Of(CallSite site, WorkingCompilation project, DependencyGraph graph)
    {
        var model = project.Model(site.Node);
        var dependencies = graph.Of(site.Node);
        var context = ContextOf(site.Node);
        return new(site, context + dependencies.Digest, [dependencies], () =>
        {
            var locals = new CaptureAnalysis(site.Reference, project.Analysis.Catalog)
                .Locals.OrderBy(local => local.SpanStart)
                .Select(local => Excerpt(local, model, graph))
                .ToList();
            var call = Excerpt(site.Node, model, graph);
            var awaits = site
                .Node.DescendantNodes(node => node is not AnonymousFunctionExpressionSyntax)
                .Any(node => node is AwaitExpressionSyntax);
            var result = SliceEntry.Return(
                awaits ? $"global::__Slice.Wait(async () => {call})" : call,
                site.TypeIn(model)
            );

            // A variable that the call declares may have the name of one of those locals.
            var statements =
                locals.Count == 0
                    ? result
                    : $"{string.Concat(locals)} {SliceEntry.Result} __Call() {{ {result} }} return __Call();";
            return context
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Aggregate(statements, (inner, keyword) => $"{keyword} {{ {inner} }}");
        }) { Meaning = CallKey.Of(model.GetOperation(site.Node)) };
    }

    static string ContextOf(SyntaxNode call)
    {
        var overflow = call.Ancestors()
            .Select(node => (node as CheckedStatementSyntax)?.Keyword ?? (node as CheckedExpressionSyntax)?.Keyword)
            .FirstOrDefault(keyword => keyword is not null);
        var isUnsafe = call.Ancestors()
            .Any(node =>
                node is UnsafeStatementSyntax || node.ChildTokens().Any(token => token.IsKind(SyntaxKind.UnsafeKeyword))
            );
        return $"{overflow} {(isUnsafe ? "unsafe" : "")}";
    }

    /// <summary>A copy of code that means the same in another member, and still names its own line.</summary>
    static string Excerpt(SyntaxNode node, SemanticModel model, DependencyGraph graph)
    {
        var edits = new SourceEdits();
        graph.Memoizer.Wrap(node, edits);
        foreach (var part in node.DescendantNodesAndSelf())
        {
            CallerInfo.Pin(part, CallerInfo.MemberName, model, edits);
            if (
                part is InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } }
                && model.GetConstantValue(part) is { HasValue: true, Value: var name }
            )
            {
                edits.Replace(part, ScalarLiteral.Of(name));
            }
            else if (Markers.IsBareDirective(part))
            {
                edits.Remove(part);
            }
        }

        foreach (var directive in SourceEdits.Directives(node))
        {
            edits.Overwrite(node.SyntaxTree, directive.FullSpan, new('\n', directive.ToFullString().Count('\n')));
        }

        var place = node.GetLocation().GetMappedLineSpan();
        var file = place.Path.Contains('"') ? "" : $" \"{place.Path}\"";
        return $"\n#line {place.StartLinePosition.Line + 1}{file}\n{edits.Apply(node.SyntaxTree, node.Span)}";
    }
}
