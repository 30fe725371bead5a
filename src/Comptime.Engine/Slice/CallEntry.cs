using Comptime.Engine.Discover;
using Comptime.Engine.Load;

namespace Comptime.Engine.Slice;

/// <summary>The entry that makes a call as the user wrote it.</summary>
static class CallEntry
{
    public static SliceEntry Of(CallSite site, WorkingCompilation project, DependencyGraph graph)
    {
        var dependencies = graph.Of(site.Node);

        // The same tokens can mean something else inside 'checked' or 'unsafe'.
        string[] contextKeywords = [OverflowKeywordAround(site.Node), UnsafeKeywordAround(site.Node)];
        var identity = string.Join(' ', contextKeywords) + dependencies.Digest;

        var model = project.ModelOf(site.Node);
        var callerInfo = ImplicitCallerInfo.Of(site.Node, LocalsOf(site, project, dependencies), model);

        string WriteBody() => InBlocks(contextKeywords, Statements(site, project, graph.Memoizer));

        return new(site, identity + callerInfo?.Identity, [dependencies], WriteBody)
        {
            Meaning = callerInfo is null ? CallKey.Of(model.GetOperation(site.Node)) : null,
            CallerName = callerInfo?.MemberName,
        };
    }

    // Most calls use no local, and are spared the search.
    static IEnumerable<SyntaxNode> LocalsOf(CallSite site, WorkingCompilation project, UnitDependencies dependencies)
    {
        if (dependencies.Needs.All(unit => unit is MemberDeclarationSyntax or CompilationUnitSyntax))
        {
            return [];
        }

        return new CaptureAnalysis(site.Reference, project.Analysis.Catalog).Locals.OrderBy(local => local.SpanStart);
    }

    /// <summary>Declares the locals that the call uses, then makes the call and returns its result.</summary>
    static string Statements(CallSite site, WorkingCompilation project, CallMemoizer memoizer)
    {
        var model = project.ModelOf(site.Node);
        var captures = new CaptureAnalysis(site.Reference, project.Analysis.Catalog);
        var locals = captures
            .Locals.OrderBy(local => local.SpanStart)
            .Select(local => CodeExcerpt.Of(local, model, memoizer))
            .ToList();

        var call = CodeExcerpt.Of(site.Node, model, memoizer);
        if (Awaits(site.Node))
        {
            call = $"global::__Slice.Wait(async () => {call})";
        }

        var returnResult = SliceEntry.Return(call, site.TypeIn(model));
        if (locals.Count == 0)
        {
            return returnResult;
        }

        // The call gets a function of its own, since a variable that it declares may have the name of such a local.
        return $"{string.Concat(locals)} {SliceEntry.Result} __Call() {{ {returnResult} }} return __Call();";
    }

    /// <summary>Puts statements in one block for each keyword that is not empty, the first one innermost.</summary>
    static string InBlocks(string[] keywords, string statements)
    {
        foreach (var keyword in keywords.Where(keyword => keyword.Length > 0))
        {
            statements = $"{keyword} {{ {statements} }}";
        }

        return statements;
    }

    static bool Awaits(SyntaxNode call) =>
        call.DescendantNodes(node => node is not AnonymousFunctionExpressionSyntax)
            .Any(node => node is AwaitExpressionSyntax);

    /// <summary>The nearest <c>checked</c> or <c>unchecked</c> around a call, or "".</summary>
    static string OverflowKeywordAround(SyntaxNode call)
    {
        foreach (var ancestor in call.Ancestors())
        {
            switch (ancestor)
            {
                case CheckedStatementSyntax statement:
                    return statement.Keyword.Text;
                case CheckedExpressionSyntax expression:
                    return expression.Keyword.Text;
            }
        }

        return "";
    }

    static string UnsafeKeywordAround(SyntaxNode call) => call.Ancestors().Any(IsUnsafe) ? "unsafe" : "";

    static bool IsUnsafe(SyntaxNode node) =>
        node switch
        {
            UnsafeStatementSyntax => true,
            MemberDeclarationSyntax member => member.Modifiers.Any(SyntaxKind.UnsafeKeyword),
            LocalFunctionStatementSyntax function => function.Modifiers.Any(SyntaxKind.UnsafeKeyword),
            AccessorDeclarationSyntax accessor => accessor.Modifiers.Any(SyntaxKind.UnsafeKeyword),
            _ => false,
        };
}
