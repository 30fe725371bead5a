using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Slice;

/// <summary>Makes a slice remember the first result of a call that could give something else each time.</summary>
/// <remarks>
/// A call that the program gets as a value may also run on the way to another value: as an argument, or in ordinary
/// code that a macro reaches. If it makes a new GUID, say, both must get the same one.
/// </remarks>
sealed class CallMemoizer(WorkingCompilation project, DependencyGraph graph)
{
    readonly Dictionary<SyntaxNode, List<(SyntaxNode Call, string Name)>> callsByCode = [];

    /// <summary>The calls to remember in a unit or a site, each with a name that equal calls share.</summary>
    public List<(SyntaxNode Call, string Name)> In(SyntaxNode code)
    {
        if (!callsByCode.TryGetValue(code, out var calls))
        {
            calls = [.. FindCalls(code).Select(call => (call, NameOf(call)))];
            callsByCode[code] = calls;
        }

        return calls;
    }

    /// <summary>Wraps each call to remember in <c>__Slice.Once</c>.</summary>
    public void Wrap(SyntaxNode code, SourceEdits edits)
    {
        foreach (var (call, name) in In(code))
        {
            var before = $"global::__Slice.Once(\"{name}\", () => ";
            var after = ")";
            if (TypeText.IsInHole(call))
            {
                before = "(" + before;
                after += ")";
            }

            edits.Insert(call.SyntaxTree, call.SpanStart, before);
            edits.Insert(call.SyntaxTree, call.Span.End, after);
        }
    }

    /// <summary>Keeps what <c>[CallerArgumentExpression]</c> parameters were given before <see cref="Wrap"/>.</summary>
    public void PinArgumentTexts(SyntaxNode code, SourceEdits edits)
    {
        var callers = In(code).SelectMany(wrapped => wrapped.Call.Ancestors().TakeWhile(node => node != code));
        foreach (var caller in callers.Distinct())
        {
            CallerInfo.Pin(caller, [CallerInfo.ArgumentExpression], project.ModelOf(caller), edits);
        }
    }

    IEnumerable<SyntaxNode> FindCalls(SyntaxNode code)
    {
        // The calls inside a type or a file belong to its members, which are units of their own.
        if (code is TypeDeclarationSyntax or CompilationUnitSyntax)
        {
            return [];
        }

        return project
            .Analysis.References.Inside(code)
            .Where(reference => reference.IsValueCall && ShouldRemember(reference))
            .Select(reference => reference.Node);
    }

    bool ShouldRemember(MacroReference reference) =>
        CanBeWrapped(reference.Node)
        && CanVary(reference.Node)
        && BecomesValue(reference.Node)
        && HasImmutableResult(reference.Node)
        && new CaptureAnalysis(reference, project.Analysis.Catalog).Error is null;

    static bool CanBeWrapped(SyntaxNode call) =>
        !ConstantPosition.RequiresConstant(call)
        && !call.DescendantNodes().Any(node => node is AwaitExpressionSyntax)
        && !LendsItsName(call);

    // In 'new { Build.Id }' or '(Build.Id, 1)', the member takes its name from the property.
    static bool LendsItsName(SyntaxNode call) =>
        call is not InvocationExpressionSyntax
        && call.Parent is AnonymousObjectMemberDeclaratorSyntax or ArgumentSyntax { Parent: TupleExpressionSyntax };

    bool CanVary(SyntaxNode call)
    {
        var reachable = graph.From([graph.Of(call)]);
        return reachable.Varies || reachable.Units.Exists(graph.IsChangeable);
    }

    // Inside a macro or a lambda for the build, a call is an ordinary one.
    bool BecomesValue(SyntaxNode call)
    {
        var enclosing = call.Ancestors().TakeWhile(node => !EndsExpression(node)).Prepend(call);
        return enclosing.Any(node => node is ExpressionSyntax && !project.Analysis.BuildOnly.Contains(node));
    }

    static bool EndsExpression(SyntaxNode node) =>
        node is AnonymousFunctionExpressionSyntax or QueryExpressionSyntax or StatementSyntax;

    bool HasImmutableResult(SyntaxNode call) => OperationOf(call)?.Type is { } type && ImmutableTypes.Contains(type);

    string NameOf(SyntaxNode call)
    {
        var point = graph.Initialization.PointOf(call, [graph.Of(call)]);
        return ContentHash.Of((CallKey.Of(OperationOf(call)) ?? graph.Of(call).Digest) + point?.Identity);
    }

    IOperation? OperationOf(SyntaxNode call) => project.ModelOf(call).GetOperation(call);
}
