using Comptime.Engine.Text;

namespace Comptime.Engine.Slice;

/// <summary>Copies code so that it means the same in another member, and still names its own file and line.</summary>
static class CodeExcerpt
{
    public static string Of(SyntaxNode code, SemanticModel model, CallMemoizer memoizer)
    {
        var edits = new SourceEdits();
        memoizer.Wrap(code, edits);
        foreach (var node in code.DescendantNodesAndSelf())
        {
            CallerInfo.Pin(node, [CallerInfo.MemberName, CallerInfo.ArgumentExpression], model, edits);

            // What nameof names, such as a parameter, may not be in scope in the other member.
            if (IsNameOf(node) && model.GetConstantValue(node) is { HasValue: true } name)
            {
                edits.Replace(node, ScalarLiteral.Of(name.Value));
            }
            else if (Markers.IsBareDirective(node))
            {
                edits.Remove(node);
            }
        }

        RemoveDirectives(code, edits);
        return $"\n{LineDirective(code)}\n{edits.Apply(code.SyntaxTree, code.Span)}";
    }

    static bool IsNameOf(SyntaxNode node) =>
        node is InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } };

    // An #if in the code may end outside it, where the copy does not go.
    static void RemoveDirectives(SyntaxNode code, SourceEdits edits)
    {
        foreach (var directive in SourceEdits.Directives(code))
        {
            var lineCount = directive.ToFullString().Count('\n');
            edits.Overwrite(code.SyntaxTree, directive.FullSpan, new string('\n', lineCount));
        }
    }

    static string LineDirective(SyntaxNode code)
    {
        var place = code.GetLocation().GetMappedLineSpan();
        var line = place.StartLinePosition.Line + 1;

        // A #line directive has no way to escape a quote.
        return place.Path.Contains('"') ? $"#line {line}" : $"#line {line} \"{place.Path}\"";
    }
}
