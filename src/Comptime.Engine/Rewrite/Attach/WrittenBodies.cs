using Comptime.Engine.Load;
using Comptime.Engine.Rewrite.Bodies;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Attach;

/// <summary>Replaces and wraps the bodies that members already have.</summary>
/// <remarks>
/// It works from the inside out: local functions before the code around them, and on each body the innermost layer
/// first. One step gives every body its next layer, so that each layer meets ordinary code with a semantic model.
/// </remarks>
sealed class WrittenBodies(WorkingCompilation project, SuppressionHints hints)
{
    const string NoBody = "It has no body. Give it one, or make it partial.";

    readonly List<BodyLayer> layers = [];
    readonly HashSet<(string File, int Line, string Text)> finishedOnLocalFunctions = [];

    public List<Problem> Write(IReadOnlyList<DeclarationWrite> writes)
    {
        if (writes.Count == 0)
        {
            return [];
        }

        var problems = new List<Problem>();
        var stacks = StacksOf(writes, problems);
        GiveAutoAccessorsBodies(stacks, problems);
        foreach (var atDepth in stacks.GroupBy(stack => stack.Key.Depth).OrderByDescending(group => group.Key))
        {
            while (atDepth.Any(stack => stack.Value.Count > 0))
            {
                WriteNextLayers(atDepth.Where(stack => stack.Value.Count > 0), problems);
            }
        }

        return problems;
    }

    /// <summary>Notes the attributes on local functions that have run, so that a moved body loses them.</summary>
    public void NoteFinished(IEnumerable<DeclarationWrite> writes)
    {
        var attributes = writes.Select(write => write.Site.Use.Node);
        finishedOnLocalFunctions.UnionWith(attributes.Where(IsOnLocalFunction).Select(KeyOf));
    }

    public List<Problem> Verify(UnwrittenCode unwritten, FileBinder binder) =>
        layers.Count == 0 ? [] : new BodyErrors(layers, unwritten).Find(binder);

    /// <summary>The writes to each body, with the innermost on top.</summary>
    OrderedDictionary<BodyAddress, Stack<DeclarationWrite>> StacksOf(
        IReadOnlyList<DeclarationWrite> writes,
        List<Problem> problems
    )
    {
        var finder = new BodyFinder(project);
        var stacks = new OrderedDictionary<BodyAddress, Stack<DeclarationWrite>>();

        // Wrappers are pushed first, and those from a type before those from its members, so they end up outermost.
        foreach (var write in writes.OrderBy(write => !write.Wraps).ThenBy(write => DepthOf(write.Site.Use.Target)))
        {
            if (finder.AddressOf(write.Declaration) is not { } address)
            {
                problems.Add(write.Refusal(NoBody));
                continue;
            }

            stacks.TryAdd(address, new Stack<DeclarationWrite>());
            stacks[address].Push(write);
        }

        return stacks;
    }

    void GiveAutoAccessorsBodies(OrderedDictionary<BodyAddress, Stack<DeclarationWrite>> stacks, List<Problem> problems)
    {
        var finder = new BodyFinder(project);
        var edits = new SourceEdits();
        foreach (var (address, stack) in stacks)
        {
            var body = finder.Find(address);
            if (body.Exists)
            {
                continue;
            }

            var objection = AutoAccessors.IsAutomatic(body) ? AutoAccessors.ObjectionTo(body) : NoBody;
            if (objection is null)
            {
                AutoAccessors.SpellOut(body, edits);
                continue;
            }

            problems.AddRange(stack.Select(write => write.Refusal(objection)));
            stack.Clear();
        }

        if (!edits.IsEmpty)
        {
            project.Apply(edits);
        }
    }

    void WriteNextLayers(IEnumerable<KeyValuePair<BodyAddress, Stack<DeclarationWrite>>> stacks, List<Problem> problems)
    {
        var finder = new BodyFinder(project);
        var edits = new SourceEdits();
        var directivesByTree = new Dictionary<SyntaxTree, DirectiveWriter>();
        var pinned = new HashSet<SyntaxNode>();
        foreach (var (address, stack) in stacks)
        {
            var body = finder.Find(address);

            // A local function may stand in a lambda whose text a call takes for an argument.
            foreach (var around in body.Owner.Ancestors().OfType<ExpressionSyntax>().Where(pinned.Add))
            {
                CallerInfo.Pin(around, [CallerInfo.ArgumentExpression], body.Model, edits);
            }

            if (!directivesByTree.TryGetValue(body.Tree, out var directives))
            {
                directives = new DirectiveWriter(body.Model);
                directivesByTree[body.Tree] = directives;
                edits.Overwrite(body.Tree, directives.PinnedDefaults);
            }

            var write = stack.Pop();
            var layer = new BodyLayer(layers.Count, write, BodyCode.Parse(write.Code, body), body);
            if (WriteLayer(layer, directives, edits) is { } problem)
            {
                problems.Add(problem);
            }
        }

        project.Apply(edits);
    }

    Problem? WriteLayer(BodyLayer layer, DirectiveWriter directives, SourceEdits edits)
    {
        var (_, write, code, body) = layer;
        if (code.SyntaxError is { } error)
        {
            return layer.Invalid(code.LineOf(error), error);
        }

        if (project.OriginOf(body.Tree) == FileOrigin.Generator)
        {
            var message =
                $"{write.AttributeName} cannot set the body of '{body.Method.Name}', which a source generator writes. "
                + "Wrap a member of your own that calls it.";
            return write.Site.Problem(DiagnosticCodes.CannotRewrite, message);
        }

        var inner = LayerMark.Of(body.Owner) is { } mark ? layers.ElementAtOrDefault(mark.Layer) : null;
        if (!code.Wraps && inner is not null)
        {
            var other = inner.Write.AttributeName;
            return write.Refusal($"{other} has set its body too. Use Body or Result, or remove one of the attributes.");
        }

        // The body stays as it is, so that its error is reported like any other.
        if (code.Wraps && LacksReturn(body))
        {
            return null;
        }

        var finished = body
            .Code.DescendantNodes()
            .OfType<AttributeSyntax>()
            .Where(attribute => finishedOnLocalFunctions.Contains(KeyOf(attribute)))
            .ToList();
        var writer = new LayerWriter(layer, directives, finished);
        if (writer.Objection is { } objection)
        {
            return write.Refusal(objection);
        }

        IEnumerable<SyntaxNode> removed = code.Wraps ? finished : [body.Code];
        foreach (var node in removed)
        {
            hints.NoteRemoved(node);
        }

        writer.Write(edits);
        layers.Add(layer);
        return null;
    }

    // A wrapper's own code would follow such a body, and hide the mistake from the compiler.
    static bool LacksReturn(MemberBody body) =>
        !body.IsIterator && body.ReturnsValue(body.Method.IsAsync) && body.EndIsReachable;

    /// <summary>How far inside its types a target is. An accessor is inside its property.</summary>
    static int DepthOf(ISymbol target)
    {
        var around = (target as IMethodSymbol)?.AssociatedSymbol ?? target.ContainingSymbol;
        return around is null or INamespaceSymbol ? 0 : DepthOf(around) + 1;
    }

    static bool IsOnLocalFunction(AttributeSyntax attribute) =>
        attribute.Parent?.Parent is LocalFunctionStatementSyntax;

    static (string File, int Line, string Text) KeyOf(AttributeSyntax attribute)
    {
        var position = SourcePosition.Of(attribute.GetLocation());
        return (position.File, position.Line, attribute.ToString());
    }
}
