using Comptime.Engine.Discover;
using Comptime.Engine.Evaluate;
using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>Puts the code that expanders return in the place of their calls, for one round.</summary>
sealed class ExpansionRewriter(
    WorkingCompilation project,
    LiteralFile literals,
    SourceEdits edits,
    MarkFiller marks,
    int roundNumber
)
{
    readonly List<Expansion> expansions = [];
    readonly Dictionary<SyntaxTree, int> expansionsPerFile = [];
    readonly HashSet<SyntaxTree> filesWithAddedLines = [];

    /// <returns>What is wrong with the code, if it does not parse.</returns>
    /// <exception cref="LiteralException">One of its literals cannot be written.</exception>
    public Problem? Replace(Site site, Evaluation evaluation)
    {
        if (evaluation.Outcome.Value is not { IsScalar: true } value || value.ReadScalar() is not string returnedCode)
        {
            return DoesNotParse(site, "null");
        }

        var isLeftOut = ConditionalCalls.IsLeftOut(site.Macro.Symbol, site.Node.SyntaxTree);
        var code = isLeftOut ? "" : FillInMarks(returnedCode, site, evaluation);
        if (new ExpansionFitter(site, project, literals.Support).Fit(code) is not { } change)
        {
            return DoesNotParse(site, code);
        }

        ReplaceKeepingLines(site.Node, change);
        expansions.Add(new(site, change.Span, code));
        return null;
    }

    /// <summary>Reports the expansions that do not compile, once the edits have been applied to the project.</summary>
    public IEnumerable<Problem> Verify()
    {
        foreach (var expansionsInFile in expansions.GroupBy(expansion => expansion.Site.Node.SyntaxTree))
        {
            var oldTree = expansionsInFile.Key;
            var errors = ErrorsAround(oldTree, [.. expansionsInFile.Select(expansion => expansion.ReplacedSpan)]);
            if (errors.Count == 0)
            {
                continue;
            }

            foreach (var expansion in expansionsInFile)
            {
                var newSpan = edits.NewSpanOf(oldTree, expansion.ReplacedSpan);
                if (errors.Find(found => newSpan.IntersectsWith(found.Location.SourceSpan)) is { } error)
                {
                    yield return InvalidCode(expansion.Site, expansion.Code, ProblemFactory.ReasonOf(error));
                }
            }
        }
    }

    // The compiler is asked once, since for each span that it is asked about, it compiles the whole member.
    List<Diagnostic> ErrorsAround(SyntaxTree oldTree, List<TextSpan> replacedSpans)
    {
        var first = edits.NewSpanOf(oldTree, replacedSpans.MinBy(span => span.Start));
        var last = edits.NewSpanOf(oldTree, replacedSpans.MaxBy(span => span.End));
        var newModel = project.Compilation.GetSemanticModel(project.TreeAt(oldTree.FilePath));
        return [.. ProblemFactory.ErrorsIn(newModel, TextSpan.FromBounds(first.Start, last.End))];
    }

    /// <summary>
    /// Replaces the marks that <c>MacroCall.Unique</c> and <c>MacroCall.Literal</c> left in some code.
    /// </summary>
    string FillInMarks(string code, Site site, Evaluation evaluation)
    {
        if (code.Contains(CallArguments.ConversionMark + "<"))
        {
            var method = literals.Support.Use(SupportMembers.NonConstant);
            code = code.Replace(CallArguments.ConversionMark + "<", method + "<");
        }

        return marks.FillIn(code, new SiteResult(site, evaluation), NextUniqueSuffix(site.Node.SyntaxTree));
    }

    string NextUniqueSuffix(SyntaxTree tree)
    {
        var numberInFile = expansionsPerFile.GetValueOrDefault(tree) + 1;
        expansionsPerFile[tree] = numberInFile;
        return $"__{roundNumber}_{numberInFile}{literals.Support.ClassName}";
    }

    // What follows keeps its line, even after an argument or a raw string that no single line can hold.
    void ReplaceKeepingLines(SyntaxNode call, TextChange change)
    {
        var tree = call.SyntaxTree;
        var text = change.NewText!;
        var addedLines = LineNumbering.CountLineBreaks(text);
        var holdsLineDefault = LineNumbering.PinDefaults(call).Any(pin => change.Span.Contains(pin.Span));
        if (addedLines == 0 && !holdsLineDefault)
        {
            edits.Replace(call.Parent!, change.Span, text);
            return;
        }

        PinDefaultLines(tree);
        var blanking = new SourceEdits();
        blanking.Replace(call.Parent!, change.Span, "");
        var blank = blanking.Apply(tree, change.Span);
        if (LineNumbering.StringAround(call) is not { } around)
        {
            blank = LineNumbering.WithDefaultsPinned(blank, call.Parent!, change.Span);
            edits.Overwrite(tree, change.Span, text + LineNumbering.ResumeAt(tree, change.Span.Start) + blank);
            return;
        }

        var spareLines = LineNumbering.CountLineBreaks(blank) - addedLines;
        edits.Overwrite(tree, change.Span, text + new string('\n', Math.Max(spareLines, 0)));
        if (spareLines < 0)
        {
            edits.Insert(tree, around.Span.End, LineNumbering.ResumeAt(tree, around.Span.End));
        }
    }

    void PinDefaultLines(SyntaxTree tree)
    {
        if (filesWithAddedLines.Add(tree))
        {
            edits.Overwrite(tree, LineNumbering.PinDefaults(tree.GetRoot()));
        }
    }

    static Problem DoesNotParse(Site site, string code)
    {
        var isStatement = site.Node.Parent is ExpressionStatementSyntax;
        var reason = isStatement ? "It is neither an expression nor statements." : "It is not one C# expression.";
        return InvalidCode(site, code, reason);
    }

    static Problem InvalidCode(Site site, string code, string reason)
    {
        var message =
            $"'{site.Macro.Symbol.Name}' expands to {ProblemFactory.Quote(code)}, which is not valid here. "
            + $"{reason} Fix its expander, '{site.Macro.Argument}'.";
        return site.Problem(DiagnosticCodes.BadExpansion, message);
    }

    /// <param name="Site">The call.</param>
    /// <param name="ReplacedSpan">The part of the old text that the code stands in for.</param>
    /// <param name="Code">The code as messages show it, before it was laid out.</param>
    sealed record Expansion(Site Site, TextSpan ReplacedSpan, string Code);
}
