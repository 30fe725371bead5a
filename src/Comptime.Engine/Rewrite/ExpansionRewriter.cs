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
    AppendedDeclarations appended,
    int roundNumber
)
{
    readonly List<Expansion> expansions = [];
    readonly Dictionary<SyntaxTree, int> expansionsPerFile = [];

    /// <returns>What is wrong with the code, if it does not parse.</returns>
    /// <exception cref="LiteralException">One of its literals cannot be written.</exception>
    public Problem? Replace(Site site, Evaluation evaluation)
    {
        if (evaluation.Outcome.Value is not { IsScalar: true } value || value.ReadScalar() is not string returnedCode)
        {
            return DoesNotParse(site, "null");
        }

        var code = FillInMarks(returnedCode, site, evaluation);
        if (new ExpansionFitter(site, project, literals.Support).Fit(code) is not { } change)
        {
            return DoesNotParse(site, code);
        }

        edits.Replace(site.Node.Parent!, change.Span, KeepLineNumbers(change, site.Node.SyntaxTree));
        expansions.Add(new(site, change.Span, code));
        return null;
    }

    /// <summary>Reports the expansions that do not compile, once the edits have been applied to the project.</summary>
    public IEnumerable<Problem> Verify()
    {
        foreach (var expansionsInFile in expansions.GroupBy(expansion => expansion.Site.Node.SyntaxTree))
        {
            var oldTree = expansionsInFile.Key;
            var newModel = project.Compilation.GetSemanticModel(project.TreeAt(oldTree.FilePath));
            foreach (var expansion in expansionsInFile)
            {
                var newSpan = edits.After(oldTree, expansion.ReplacedSpan);
                if (ProblemFactory.ErrorsIn(newModel, newSpan).FirstOrDefault() is { } error)
                {
                    yield return InvalidCode(expansion.Site, expansion.Code, $"{error.Id}: {error.GetMessage(null)}.");
                }
            }
        }
    }

    /// <summary>
    /// Replaces the marks that <c>MacroCall.Unique</c> and <c>MacroCall.Literal</c> left in some code.
    /// </summary>
    string FillInMarks(string code, Site site, Evaluation evaluation)
    {
        code = code.Replace(ExpanderCall.UniqueMark, NextUniqueSuffix(site.Node.SyntaxTree));
        foreach (var (index, value) in evaluation.Outcome.Literals.Index())
        {
            var expression = literals.ExpressionFor($"{evaluation.Key} {index}", value, type: null, site, appended);
            code = code.Replace(ExpanderCall.LiteralMark(index), expression);
        }

        return code;
    }

    string NextUniqueSuffix(SyntaxTree tree)
    {
        var numberInFile = expansionsPerFile.GetValueOrDefault(tree) + 1;
        expansionsPerFile[tree] = numberInFile;
        return $"__{roundNumber}_{numberInFile}{literals.Support.ClassName}";
    }

    // What follows keeps its line, even after a raw string that no single line can hold.
    static string KeepLineNumbers(TextChange change, SyntaxTree tree)
    {
        var text = change.NewText!;
        if (!text.Contains('\n'))
        {
            return text;
        }

        var line = tree.GetMappedLineSpan(change.Span).StartLinePosition.Line + 1;
        return $"{text}\n#line {line}\n";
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
