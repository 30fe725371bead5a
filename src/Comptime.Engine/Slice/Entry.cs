using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Text;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Slice;

/// <summary>The code that runs one site, in that site's own scope.</summary>
/// <param name="Site">The site.</param>
/// <param name="Identity">The same for equal calls.</param>
/// <param name="Roots">What the code needs.</param>
/// <param name="Body">Gives statements that return a delegate. They are written only if the entry has to run.</param>
/// <param name="Expansion">For a call that has an expander, what that is told.</param>
sealed record Entry(Site Site, string Identity, IReadOnlyList<Facts> Roots, Func<string> Body, Expansion? Expansion = null)
{
    /// <summary>What entries call, to keep the static type of a result.</summary>
    public const string Support = """
        internal static class __Slice
        {
            internal static global::System.Delegate Of<T>(global::System.Func<T> call) { return call; }
            internal static global::System.Delegate Of(global::System.Action call) { return call; }
            internal static T Wait<T>(global::System.Func<global::System.Threading.Tasks.Task<T>> call) { return call().GetAwaiter().GetResult(); }
            internal static void Wait(global::System.Func<global::System.Threading.Tasks.Task> call) { call().GetAwaiter().GetResult(); }
        }
        """;

    public static Entry Of(Site site, Draft draft, Graph graph)
    {
        var (symbol, model) = (site.Macro.Symbol, draft.Model(site.Node));
        if (site.Call is null)
        {
            var name = $"@{symbol.Name}";
            return new(site, symbol.ToDisplayString(), [new Scanner(draft, site.Node).Scan([symbol])], () => site.Macro.Role == Role.Literal
                ? $"return new global::System.Func<{TypeText.Of(site.Macro.Parameters[0].Type)}, string>({name});"
                : Return(symbol is IMethodSymbol ? name + "()" : name, site.Macro.ResultType));
        }

        if (site.Macro.Role == Role.Expand)
        {
            return ExpansionEntry.Of(site, draft);
        }

        var facts = graph.Of(site.Node);
        var context = ContextOf(site.Node);
        return new(site, ConstantCall(site.Call, model) ?? context + facts.Digest, [facts], () =>
        {
            var locals = new Captures(site.Call, draft.Survey.Catalog).Locals.OrderBy(local => local.SpanStart).Select(local => Excerpt(local, model));
            var call = Excerpt(site.Node, model);
            var awaits = site.Node.DescendantNodes(node => node is not AnonymousFunctionExpressionSyntax).Any(node => node is AwaitExpressionSyntax);
            var statements = string.Concat(locals) + Return(awaits ? $"global::__Slice.Wait(async () => {call})" : call, site.TypeIn(model));
            return context.Split(' ', StringSplitOptions.RemoveEmptyEntries).Aggregate(statements, (inner, keyword) => $"{keyword} {{ {inner} }}");
        });
    }

    public static bool IsSpan(ITypeSymbol type) => type is { IsRefLikeType: true, Name: "Span" or "ReadOnlySpan" };

    public static string Return(string expression, ITypeSymbol? type = null) =>
        $"return global::__Slice.Of(() => {expression}{(type is not null && IsSpan(type) ? ".ToArray()" : "")});";

    // However they are spelled, calls with the same constant arguments are equal.
    static string? ConstantCall(Mention call, SemanticModel model)
    {
        var arguments = model.GetOperation(call.Node) switch { IInvocationOperation invocation => invocation.Arguments, IPropertyReferenceOperation => [], _ => default };
        return arguments.IsDefault || !arguments.All(argument => argument.Value.ConstantValue.HasValue) ? null : string.Concat(
            arguments.OrderBy(argument => argument.Parameter!.Ordinal).Select(argument => $" {argument.Value.Type} {ScalarLiteral.Of(argument.Value.ConstantValue.Value)}")
                .Prepend(((call.Symbol as IMethodSymbol)?.GetConstructedReducedFrom() ?? call.Symbol).ToDisplayString()));
    }

    static string ContextOf(SyntaxNode call)
    {
        var overflow = call.Ancestors().Select(node => (node as CheckedStatementSyntax)?.Keyword ?? (node as CheckedExpressionSyntax)?.Keyword).FirstOrDefault(keyword => keyword is not null);
        var isUnsafe = call.Ancestors().Any(node => node is UnsafeStatementSyntax || node.ChildTokens().Any(token => token.IsKind(SyntaxKind.UnsafeKeyword)));
        return $"{overflow} {(isUnsafe ? "unsafe" : "")}";
    }

    /// <summary>A copy of code that means the same in another member, and still names its own line.</summary>
    static string Excerpt(SyntaxNode node, SemanticModel model)
    {
        var edits = new Edits();
        foreach (var part in node.DescendantNodes())
        {
            if (part is BaseArgumentListSyntax arguments)
            {
                CallerInfo.Pin(arguments, CallerInfo.MemberName, model, edits);
            }
            else if (Markers.IsBareDirective(part))
            {
                edits.Remove(part);
            }
        }

        foreach (var directive in Edits.Directives(node))
        {
            edits.Overwrite(node.SyntaxTree, directive.FullSpan, new('\n', directive.ToFullString().Count('\n')));
        }

        var place = node.GetLocation().GetMappedLineSpan();
        return $"\n#line {place.StartLinePosition.Line + 1}{(place.Path.Contains('"') ? "" : $" \"{place.Path}\"")}\n{edits.Apply(node.SyntaxTree, node.Span)}";
    }
}
