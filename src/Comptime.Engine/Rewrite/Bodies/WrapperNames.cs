using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Bodies;

/// <summary>Renames what a wrapper declares, where the original body could see it in place of something else.</summary>
static class WrapperNames
{
    /// <param name="code">The wrapper.</param>
    /// <param name="body">The body that it goes around.</param>
    /// <param name="taken">The names that must keep their meaning at the marks.</param>
    /// <param name="layer">The wrapper's number.</param>
    /// <returns>The changes to the wrapper.</returns>
    public static List<TextChange> KeepApart(BodyCode code, MemberBody body, HashSet<string> taken, int layer)
    {
        var tokens = code
            .Block.DescendantTokens()
            .Where(token => token.IsKind(SyntaxKind.IdentifierToken) && taken.Contains(token.ValueText))
            .ToList();
        var declarations = tokens.FindAll(token => token.Parent is not SimpleNameSyntax && ReachesMark(token, code));
        if (declarations.Count == 0)
        {
            return [];
        }

        body.Model.TryGetSpeculativeSemanticModel(body.Code.SpanStart, code.Block, out var model);
        var renamed = declarations
            .Select(token => model!.GetDeclaredSymbol(token.Parent!))
            .Where(symbol => symbol is not (null or IFieldSymbol or IParameterSymbol { IsDiscard: true }))
            .ToHashSet(SymbolEqualityComparer.Default);

        var changes = new List<TextChange>();
        foreach (var token in tokens)
        {
            var node = token.Parent!;
            var symbol = node is SimpleNameSyntax ? SymbolOf(node, model!) : model!.GetDeclaredSymbol(node);
            if (renamed.Contains(symbol?.OriginalDefinition))
            {
                changes.Add(Rename(token, $"__{token.ValueText}_{layer}"));
            }
        }

        return changes;
    }

    static ISymbol? SymbolOf(SyntaxNode name, SemanticModel model)
    {
        var info = model.GetSymbolInfo(name);
        return info.Symbol ?? info.CandidateSymbols.FirstOrDefault();
    }

    /// <summary>Whether a mark may be in the scope of a declared name.</summary>
    static bool ReachesMark(SyntaxToken name, BodyCode code)
    {
        var scope = name.Parent!.Ancestors().First(node => node is BlockSyntax || FunctionSyntax.IsFunction(node));
        return code.BodyMarks.Exists(scope.Contains) || code.ResultMarks.Exists(scope.Contains);
    }

    // Where the name is itself a value or a member's name, it stays.
    static TextChange Rename(SyntaxToken token, string name)
    {
        var place = token.Parent!.Parent;
        if (
            place is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call }
            && $"{call.Expression}" == "nameof"
        )
        {
            return new TextChange(call.Span, ScalarLiteral.Of(token.ValueText));
        }

        var text = place switch
        {
            AnonymousObjectMemberDeclaratorSyntax { NameEquals: null } => $"{token.Text} = {name}",
            ArgumentSyntax { NameColon: null, Parent: TupleExpressionSyntax tuple } when NamesElement(token, tuple) =>
                $"{token.Text}: {name}",
            _ => name,
        };
        return new TextChange(token.Span, text);
    }

    static bool NamesElement(SyntaxToken name, TupleExpressionSyntax tuple)
    {
        var isAssignedTo = tuple.Ancestors().OfType<AssignmentExpressionSyntax>().Any(set => set.Left.Contains(tuple));
        return !isAssignedTo && tuple.Arguments.Count(element => element.ToString() == name.Text) == 1;
    }
}
