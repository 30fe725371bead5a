namespace Comptime.Engine.Rewrite.Attach;

/// <summary>
/// Indents code by its syntax, since a macro that joins pieces of text cannot. It changes nothing but the white space
/// at the ends of lines, and none inside a string or a comment.
/// </summary>
sealed class CodeIndenter
{
    public const string Step = "    ";

    readonly SyntaxNode root;
    readonly SourceText text;
    readonly Dictionary<int, int> depthsByLine = [];

    CodeIndenter(SyntaxNode root, SourceText text)
    {
        this.root = root;
        this.text = text;
    }

    /// <summary>The lines of some code. One that starts inside a string is joined to the line before it.</summary>
    /// <param name="root">The code, and what was put around it to parse it.</param>
    /// <param name="text">The text of all that.</param>
    /// <param name="code">The lines that hold the code.</param>
    public static List<string> LinesOf(SyntaxNode root, SourceText text, TextSpan code)
    {
        var lines = new CodeIndenter(root, text).Indent(code);
        var end = lines.FindLastIndex(line => line.Length > 0) + 1;
        return [.. lines.Take(end).SkipWhile(line => line.Length == 0)];
    }

    List<string> Indent(TextSpan code)
    {
        var lines = new List<string>();
        var lastLine = LineOf(code.End);
        for (var number = LineOf(code.Start); number <= lastLine; number++)
        {
            var line = text.Lines[number];
            var end = line.End;
            while (number < lastLine && ContinuesText(text.Lines[number + 1].Start))
            {
                number++;
                end = text.Lines[number].End;
            }

            var content = text.ToString(TextSpan.FromBounds(line.Start, end));
            var trimmed = content.TrimStart();
            var depth = trimmed.Length == 0 ? 0 : DepthAt(end - trimmed.Length);
            for (var joined = line.LineNumber; joined <= number; joined++)
            {
                depthsByLine[joined] = depth;
            }

            lines.Add(new string(' ', depth * Step.Length) + trimmed.TrimEnd());
        }

        return lines;
    }

    bool ContinuesText(int lineStart)
    {
        var token = root.FindToken(lineStart);
        var around = token.Parent!.AncestorsAndSelf().OfType<InterpolatedStringExpressionSyntax>().LastOrDefault();
        if (IsInside(around?.Span ?? token.Span))
        {
            return true;
        }

        var trivia = root.FindTrivia(lineStart);
        return trivia.IsKind(SyntaxKind.MultiLineCommentTrivia) && IsInside(trivia.Span);

        bool IsInside(TextSpan span) => span.Start < lineStart && lineStart < span.End;
    }

    /// <param name="position">The first character on a line. A comment goes with the token after it.</param>
    int DepthAt(int position)
    {
        var token = root.FindToken(position);
        var lineStart = text.Lines.GetLineFromPosition(position).Start;
        var owner = token.Parent!.AncestorsAndSelf().FirstOrDefault(node => node.SpanStart < lineStart);
        if (owner is null or CompilationUnitSyntax or FileScopedNamespaceDeclarationSyntax)
        {
            return 0;
        }

        if (!depthsByLine.TryGetValue(LineOf(owner.SpanStart), out var ownerDepth))
        {
            return 0;
        }

        var isCommentAtEnd = position < token.SpanStart && token.IsKind(SyntaxKind.CloseBraceToken);
        return LinesUpWith(owner, token) && !isCommentAtEnd ? ownerDepth : ownerDepth + 1;
    }

    static bool LinesUpWith(SyntaxNode owner, SyntaxToken token) =>
        token.Kind() switch
        {
            SyntaxKind.OpenBraceToken => owner is not (BlockSyntax or InitializerExpressionSyntax),
            SyntaxKind.CloseBraceToken or SyntaxKind.CloseParenToken or SyntaxKind.CloseBracketToken => true,
            SyntaxKind.ElseKeyword or SyntaxKind.CatchKeyword or SyntaxKind.FinallyKeyword => true,
            SyntaxKind.WhileKeyword => token.Parent is DoStatementSyntax,
            _ when token.Parent is SwitchLabelSyntax => owner is SwitchSectionSyntax,
            _ => token.GetPreviousToken() is { Text: "]", Parent: AttributeListSyntax },
        };

    int LineOf(int position) => text.Lines.IndexOf(position);
}
