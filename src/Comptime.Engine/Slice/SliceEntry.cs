using Comptime.Engine.Discover;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Slice;

/// <summary>The code that runs one site, in that site's own scope.</summary>
/// <param name="Site">The site.</param>
/// <param name="Identity">Changes when the call does.</param>
/// <param name="Roots">What the code needs.</param>
/// <param name="Body">Gives statements that return a <see cref="Result"/>. They are written only if the entry has to run.</param>
/// <param name="Expansion">For a call that has an expander, what that is told.</param>
sealed record SliceEntry(
    Site Site,
    string Identity,
    IReadOnlyList<UnitDependencies> Roots,
    Func<string> Body,
    ExpanderCall? Expansion = null
)
{
    /// <summary>What an entry returns: a value with its static type, or null after a void call.</summary>
    public const string Result = "global::System.Tuple<object, global::System.Type>";

    /// <summary>What entries call.</summary>
    public const string Support = $$"""
        internal static class __Slice
        {
            static readonly global::System.Collections.Hashtable Known =
                global::System.Collections.Hashtable.Synchronized(new global::System.Collections.Hashtable());

            internal static {{Result}} Of<T>(T value) => new {{Result}}(value, typeof(T));
            internal static T Once<T>(string name, global::System.Func<T> call) => (T)(Known.Contains(name) ? Known[name] : Known[name] = call());
            internal static T Wait<T>(global::System.Func<global::System.Threading.Tasks.Task<T>> call) => call().GetAwaiter().GetResult();
            internal static void Wait(global::System.Func<global::System.Threading.Tasks.Task> call) => call().GetAwaiter().GetResult();
        }
        """;

    /// <summary>The same for equal calls, where that can be told without comparing their tokens.</summary>
    public string? Meaning { get; init; }

    public static SliceEntry Of(Site site, WorkingCompilation project, DependencyGraph graph)
    {
        var (symbol, model) = (site.Macro.Symbol, project.Model(site.Node));
        if (site.Call is null)
        {
            var name =
                $"{(symbol.ContainingType.ExtensionParameter is { } extended ? TypeText.Of(extended.Type) + "." : "")}@{symbol.Name}";
            return new(site, symbol.ToDisplayString(), [new DependencyScanner(project, site.Node).Scan([symbol])], () =>
                site.Macro.Role == Role.Literal
                    ? Return($"new global::System.Func<{TypeText.Of(site.Macro.Parameters[0].Type)}, string>({name})")
                    : Return(symbol is IMethodSymbol ? name + "()" : name, site.Macro.ResultType)
            );
        }

        if (site.Macro.Role == Role.Expand)
        {
            return ExpansionEntry.Of(site, project);
        }

        var dependencies = graph.Of(site.Node);
        var context = ContextOf(site.Node);
        return new(site, context + dependencies.Digest, [dependencies], () =>
        {
            var locals = new CaptureAnalysis(site.Call, project.Analysis.Catalog)
                .Locals.OrderBy(local => local.SpanStart)
                .Select(local => Excerpt(local, model, graph))
                .ToList();
            var call = Excerpt(site.Node, model, graph);
            var awaits = site
                .Node.DescendantNodes(node => node is not AnonymousFunctionExpressionSyntax)
                .Any(node => node is AwaitExpressionSyntax);
            var result = Return(awaits ? $"global::__Slice.Wait(async () => {call})" : call, site.TypeIn(model));

            // A variable that the call declares may have the name of one of those locals.
            var statements =
                locals.Count == 0
                    ? result
                    : $"{string.Concat(locals)} {Result} __Call() {{ {result} }} return __Call();";
            return context
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Aggregate(statements, (inner, keyword) => $"{keyword} {{ {inner} }}");
        }) { Meaning = CallKey.Of(model.GetOperation(site.Node)) };
    }

    public static bool IsSpan(ITypeSymbol type) => type is { IsRefLikeType: true, Name: "Span" or "ReadOnlySpan" };

    public static string Return(string expression, ITypeSymbol? type = null) =>
        type switch
        {
            { SpecialType: SpecialType.System_Void } => $"{expression}; return null;",
            { TypeKind: TypeKind.Dynamic } => $"return global::__Slice.Of((object){expression});",
            _ => $"return global::__Slice.Of({expression}{(type is not null && IsSpan(type) ? ".ToArray()" : "")});",
        };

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
