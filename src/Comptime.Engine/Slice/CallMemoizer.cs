using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Slice;

/// <summary>
/// A call that the program gets as a value may also run on the way to another: as its argument, or in ordinary code that it reaches.
/// Where it could give something else each time, as a new GUID would, the slice remembers its first result.
/// </summary>
sealed class CallMemoizer(WorkingCompilation project, DependencyGraph graph)
{
    readonly Dictionary<SyntaxNode, List<(SyntaxNode, string)>> found = [];

    /// <summary>Such calls in a piece or a site, each with a name that equal calls share.</summary>
    public List<(SyntaxNode Call, string Name)> In(SyntaxNode code) =>
        found.TryGetValue(code, out var known)
            ? known
            : found[code] = [
                .. from mention in code is TypeDeclarationSyntax or CompilationUnitSyntax
                    ? []
                    : project.Analysis.References.In(code.SyntaxTree)
                where
                    mention.IsValueCall
                    && code.Contains(mention.Node)
                    && CanBeWrapped(mention.Node)
                    && Varies(mention.Node)
                    && IsAValue(mention.Node)
                let operation = project.Model(code).GetOperation(mention.Node)
                where
                    operation?.Type is { } type
                    && ImmutableTypes.Contains(type)
                    && new CaptureAnalysis(mention, project.Analysis.Catalog).Error is null
                select (mention.Node, ContentHash.Of(CallKey.Of(operation) ?? graph.Of(mention.Node).Digest)),
            ];

    public void Wrap(SyntaxNode code, SourceEdits edits)
    {
        foreach (var (call, name) in In(code))
        {
            var (open, close) = TypeText.IsInHole(call) ? ("(", ")") : ("", "");
            edits.Insert(call.SyntaxTree, call.SpanStart, $"{open}global::__Slice.Once(\"{name}\", () => ");
            edits.Insert(call.SyntaxTree, call.Span.End, ")" + close);
        }
    }

    bool Varies(SyntaxNode call) =>
        graph.From([graph.Of(call)]) is var reach && (reach.Varies || reach.Units.Exists(graph.IsChangeable));

    // Inside a macro or a lambda for the build, a call is an ordinary one.
    bool IsAValue(SyntaxNode call) =>
        call.Ancestors()
            .TakeWhile(node =>
                node is not (AnonymousFunctionExpressionSyntax or QueryExpressionSyntax or StatementSyntax)
            )
            .Prepend(call)
            .Any(node => node is ExpressionSyntax && !project.Analysis.BuildOnly.Contains(node));

    static bool CanBeWrapped(SyntaxNode call) =>
        !ConstantPosition.Contains(call)
        && !call.DescendantNodes().Any(node => node is AwaitExpressionSyntax)
        && (
            call is InvocationExpressionSyntax
            || call.Parent
                is not (AnonymousObjectMemberDeclaratorSyntax or ArgumentSyntax { Parent: TupleExpressionSyntax })
        );
}
