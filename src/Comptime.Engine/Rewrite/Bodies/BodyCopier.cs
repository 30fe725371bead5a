using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Bodies;

/// <summary>Writes an original body at other places in its file, with its own lines, columns and warnings.</summary>
/// <param name="body">The body.</param>
/// <param name="directives">Writes the directives of its file.</param>
/// <param name="layer">The number of the layer that moves it.</param>
/// <param name="finished">The attributes in it that have run, and must not run again for a copy.</param>
sealed class BodyCopier(MemberBody body, DirectiveWriter directives, int layer, List<AttributeSyntax> finished)
{
    int copyCount;

    bool ReturnsValue => body.ReturnsValue(body.Method.IsAsync);

    /// <summary>A block that runs the body and then leaves the member.</summary>
    public string CopyThatLeaves()
    {
        var goesOn = body.Block is null ? !ReturnsValue : body.EndIsReachable;
        var exit = body.IsIterator ? " yield break;" : " return;";
        return Copy(new SourceEdits(), goesOn ? exit : "");
    }

    /// <summary>A block that runs a body without a value, and then goes on with the next statement.</summary>
    public string CopyThatGoesOn()
    {
        var label = $"__end{layer}_{copyCount}";
        var edits = new SourceEdits();
        foreach (var exit in FunctionSyntax.OwnNodes(body.Code).OfType<ReturnStatementSyntax>())
        {
            // With a value it is the user's mistake, which the compiler must still see.
            if (exit.Expression is null)
            {
                edits.Overwrite(body.Tree, exit.ReturnKeyword.Span, "goto " + label);
            }
        }

        return Copy(edits, ending: "", afterwards: $"{label}: ; ");
    }

    /// <summary>The block of a function that holds the body.</summary>
    /// <param name="isOtherMember">Whether the compiler would take the caller's name from that function.</param>
    public string CopyForFunction(bool isOtherMember) =>
        Copy(new SourceEdits(), ending: "", isOtherMember: isOtherMember);

    /// <summary>
    /// The <c>#if</c> and <c>#region</c> lines of the body. They stay in its place, and out of the copies, since their
    /// other ends may be outside it.
    /// </summary>
    public string PairedDirectives()
    {
        var paired = SourceEdits
            .Directives(body.Owner)
            .Where(trivia => body.Span.Contains(trivia.Span) && IsPaired(trivia.GetStructure()));
        return string.Concat(paired.Select(trivia => "\n" + trivia.ToString().TrimEnd()));
    }

    string Copy(SourceEdits edits, string ending, string afterwards = "", bool isOtherMember = false)
    {
        var isFirst = copyCount++ == 0;
        PinCallerInfo(edits, isOtherMember);
        EditDirectives(edits, isFirst);
        RemoveAttributes(finished, edits);

        var code = body.Code;
        var needsReturn = body.Block is null && ReturnsValue && code is not ThrowExpressionSyntax;
        var start = directives.Resume(code.SpanStart, needsReturn ? "return " : "", warns: isFirst);
        var semicolon = body.Block is null ? ";" : "";
        if (code is ThrowExpressionSyntax)
        {
            ending = "";
        }

        var hidden = directives.StartWritten(directives.PlaceOf(code.Span.End));
        var text = edits.Apply(body.Tree, code.Span);
        return $"{hidden}{LayerMark.OpenOriginal(layer)}{start}{text}{semicolon}{ending}{hidden}{afterwards}}}";
    }

    void PinCallerInfo(SourceEdits edits, bool isOtherMember)
    {
        foreach (var node in body.Code.DescendantNodesAndSelf())
        {
            if (isOtherMember)
            {
                CallerInfo.Pin(node, [CallerInfo.MemberName, CallerInfo.ArgumentExpression], body.Model, edits);
            }
            else if (node.ContainsDirectives || finished.Exists(node.Contains))
            {
                CallerInfo.Pin(node, [CallerInfo.ArgumentExpression], body.Model, edits);
            }
        }
    }

    void EditDirectives(SourceEdits edits, bool isFirst)
    {
        foreach (var trivia in SourceEdits.Directives(body.Code).Where(trivia => body.Code.Span.Contains(trivia.Span)))
        {
            var directive = trivia.GetStructure() as DirectiveTriviaSyntax;
            var isRepeated = !isFirst && directive is PragmaWarningDirectiveTriviaSyntax;
            if (directive is not { IsActive: true } || IsPaired(directive) || isRepeated)
            {
                var lineBreaks = LineNumbering.CountLineBreaks(trivia.ToFullString());
                edits.Overwrite(body.Tree, trivia.FullSpan, new string('\n', lineBreaks));
            }
        }

        edits.Overwrite(body.Tree, directives.PinnedDefaults);
    }

    public static void RemoveAttributes(List<AttributeSyntax> attributes, SourceEdits edits)
    {
        foreach (var attribute in attributes)
        {
            var list = (AttributeListSyntax)attribute.Parent!;
            if (list.Attributes.All(attributes.Contains))
            {
                edits.Replace(list, "");
                continue;
            }

            // A list may end with a comma.
            edits.Replace(attribute, "");
            var next = attribute.GetLastToken().GetNextToken();
            if (next.IsKind(SyntaxKind.CommaToken))
            {
                edits.Remove(next);
            }
        }
    }

    static bool IsPaired(SyntaxNode? directive) =>
        directive
            is BranchingDirectiveTriviaSyntax
                or EndIfDirectiveTriviaSyntax
                or RegionDirectiveTriviaSyntax
                or EndRegionDirectiveTriviaSyntax;
}
