using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Bodies;

/// <summary>Puts the code of one <c>SetBody</c> in the place of a body, with that body at its marks.</summary>
/// <param name="layer">The code and its member.</param>
/// <param name="directives">Writes the directives of the member's file.</param>
/// <param name="finished">The attributes in the body that have run.</param>
sealed class LayerWriter(BodyLayer layer, DirectiveWriter directives, List<AttributeSyntax> finished)
{
    readonly MemberBody body = layer.Body;
    readonly BodyCode code = layer.Code;
    readonly WrapPlan plan = new(layer.Body, layer.Code);
    readonly OriginalFunction function = new(layer.Body, layer.Number);
    readonly BodyCopier copier = new(layer.Body, directives, layer.Number, finished);

    public string? Objection => plan.Objection(function);

    string StartWritten
    {
        get
        {
            var attribute = layer.Write.Site.Location;
            var isHere = attribute.SourceTree!.FilePath == body.Tree.FilePath;
            var place = isHere ? attribute.GetMappedLineSpan() : directives.PlaceOf(body.Span.Start);
            return directives.StartWritten(place);
        }
    }

    public void Write(SourceEdits edits)
    {
        var statements = Statements();
        if (plan.IsAsync && !body.CanBeAsync)
        {
            var name = $"__async{layer.Number}";
            statements = $"return {name}(); async {function.ReturnType} {name}() {statements}";
        }

        if (plan.NeedsFunction)
        {
            var header = StartWritten + function.Header();
            var declaration = header + copier.CopyForFunction(function.IsMember);
            if (function.IsMember)
            {
                var end = body.Member.Span.End;
                edits.Insert(body.Tree, end, declaration + directives.Resume(end));
            }
            else
            {
                statements += declaration;
            }
        }

        // The braces keep their lines, so that breakpoints on them are hit, and a wrapper's exception has a line.
        var closing = copier.PairedDirectives() + ClosingBrace();
        var block = LayerMark.OpenWritten(layer.Number) + StartWritten + statements + closing;
        if (body.Owner is BasePropertyDeclarationSyntax)
        {
            block = $"{{ get {block} }}";
        }

        edits.Overwrite(body.Tree, body.Span, block);
        EditHeader(edits);
    }

    // What a member owes its callers, as with [NotNull], is checked at this brace. That is the user's concern only if
    // the original runs on to it.
    string ClosingBrace()
    {
        var end = body.Span.End;
        if (plan.Steps.Count > 0 && !body.OnlyThrows)
        {
            return directives.Resume(end - 1) + "}";
        }

        return directives.StartWrittenAt(end - 1) + "}" + directives.Resume(end);
    }

    /// <summary>The macro's code as a block, with its marks filled in.</summary>
    string Statements()
    {
        var changes = WrapperNames.KeepApart(code, body, NamesAtMarks(), layer.Number);
        foreach (var exit in plan.Exits)
        {
            changes.Add(new(exit.Span, plan.ExitsInPlace ? InPlace(exit, copier.CopyThatLeaves()) : CallAndLeave()));
        }

        changes.AddRange(plan.Steps.Select(step => new TextChange(step.Span, InPlace(step, copier.CopyThatGoesOn()))));
        changes.AddRange(plan.Calls.Select(call => new TextChange(call.Span, CallAt(call))));

        // The code's own numbering would count the lines of the copy.
        var lineDirectives = SourceEdits
            .Directives(code.Block)
            .Where(trivia => trivia.GetStructure() is LineOrSpanDirectiveTriviaSyntax);
        changes.AddRange(lineDirectives.Select(trivia => new TextChange(trivia.FullSpan, "\n")));

        var edits = new SourceEdits();
        var tree = code.Block.SyntaxTree;
        edits.Overwrite(tree, changes);

        var inner = TextSpan.FromBounds(code.Block.OpenBraceToken.FullSpan.End, code.Block.CloseBraceToken.SpanStart);
        var start = KeepsLines() ? directives.StartWrittenAt(body.Code.SpanStart) : StartWritten;
        return $"{{{start}{edits.Apply(tree, inner)}{StartWritten}}}";
    }

    // A body from BodySyntax.Rewrite has as many lines as the original, and a user still wants to step through it.
    bool KeepsLines() =>
        !code.Wraps
        && LineNumbering.CountLineBreaks(layer.Write.Code) == LineNumbering.CountLineBreaks(body.Code.ToString());

    HashSet<string> NamesAtMarks()
    {
        var names = function.Parameters.Select(parameter => parameter.Name).ToHashSet();
        if (plan.CopiesInPlace)
        {
            var identifiers = body.Code.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken));
            names.UnionWith(identifiers.Select(token => token.ValueText));
        }

        return names;
    }

    string InPlace(SyntaxNode mark, string copy) =>
        $"\n{{ {FlowReset.Before(body, code)}{OverflowKeywordAt(mark)}{copy} }}{StartWritten}";

    // A wrapper's own 'checked' or 'unchecked' must not reach into the original.
    string OverflowKeywordAt(SyntaxNode mark)
    {
        if (CallSurroundings.OverflowKeywordAround(mark) is null)
        {
            return "";
        }

        var checks = CallSurroundings.OverflowKeywordAround(body.Owner) ?? body.Model.Compilation.Options.CheckOverflow;
        return checks ? "checked" : "unchecked";
    }

    string CallAndLeave()
    {
        if (!body.IsAwaited)
        {
            return $"{{ return {function.Call}; }}";
        }

        var call = $"await {function.Call}";
        return body.ReturnsValue(isAsync: true) ? $"{{ return {call}; }}" : $"{{ {call}; return; }}";
    }

    string CallAt(SyntaxNode mark)
    {
        if (!body.IsAwaited)
        {
            return function.Call;
        }

        // In parentheses, it could not stand as a statement.
        var standsAlone = mark.Parent is StatementSyntax or LambdaExpressionSyntax or ArrowExpressionClauseSyntax;
        return standsAlone ? $"await {function.Call}" : $"(await {function.Call})";
    }

    void EditHeader(SourceEdits edits)
    {
        var owner = body.Owner;
        if (plan.IsAsync && !body.Method.IsAsync && body.CanBeAsync)
        {
            var afterAttributes = owner.ChildNodesAndTokens().First(part => !part.IsKind(SyntaxKind.AttributeList));
            edits.Insert(body.Tree, afterAttributes.SpanStart, "async ");
        }

        if (plan.IsAsync || !body.Method.IsAsync)
        {
            return;
        }

        // An async iterator has become a method that returns one.
        edits.Remove(FunctionSyntax.ModifiersOf(owner).First(modifier => modifier.IsKind(SyntaxKind.AsyncKeyword)));
        var tokenAttributes = body
            .Method.Parameters.SelectMany(parameter => parameter.GetAttributes())
            .Where(attribute => attribute.AttributeClass?.Name == OriginalFunction.EnumeratorCancellation)
            .Select(attribute => (AttributeSyntax)attribute.ApplicationSyntaxReference!.GetSyntax());
        BodyCopier.RemoveAttributes([.. tokenAttributes], edits);
    }
}
