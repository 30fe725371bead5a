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
    AppendedDeclarations appendix,
    int round
)
{
    readonly List<(Site Site, TextSpan Span, string Code)> placed = [];
    readonly Dictionary<SyntaxTree, int> counts = [];

    /// <returns>What is wrong with the code, if it does not parse.</returns>
    /// <exception cref="LiteralException">One of its literals cannot be written.</exception>
    public Problem? Replace(Site site, Evaluation evaluation)
    {
        var tree = site.Node.SyntaxTree;
        var code = (
            evaluation.Outcome.Value is { IsScalar: true } value ? value.ReadScalar() as string : null
        )?.Replace(
            ExpanderCall.UniqueMark,
            $"__{round}_{counts[tree] = counts.GetValueOrDefault(tree) + 1}{literals.Support.ClassName}"
        );
        foreach (var (index, literal) in evaluation.Outcome.Literals.Index())
        {
            code = code?.Replace(
                ExpanderCall.LiteralMark(index),
                literals.Refer($"{evaluation.Key} {index}", literal, null, site, appendix)
            );
        }

        if (code is null || Fit(site, code) is not var (span, text))
        {
            return Fault(
                site,
                code ?? "null",
                site.Node.Parent is ExpressionStatementSyntax
                    ? "It is neither an expression nor statements."
                    : "It is not one C# expression."
            );
        }

        // What follows keeps its line, even after a raw string that no single line can hold.
        var line = tree.GetMappedLineSpan(span).StartLinePosition.Line + 1;
        edits.Replace(site.Node.Parent!, span, text.Contains('\n') ? $"{text}\n#line {line}\n" : text);
        placed.Add((site, span, code));
        return null;
    }

    /// <summary>Reports the expansions that do not compile, once the edits are in the draft.</summary>
    public IEnumerable<Problem> Verify() =>
        placed
            .GroupBy(expansion => expansion.Site.Node.SyntaxTree)
            .SelectMany(file =>
            {
                var model = project.Compilation.GetSemanticModel(project.TreeAt(file.Key.FilePath));
                return from expansion in file
                    from error in ProblemFactory.ErrorsIn(model, edits.After(file.Key, expansion.Span)).Take(1)
                    select Fault(expansion.Site, expansion.Code, $"{error.Id}: {error.GetMessage(null)}.");
            });

    static Problem Fault(Site site, string code, string reason) =>
        site.Problem(
            DiagnosticCodes.BadExpansion,
            $"'{site.Macro.Symbol.Name}' expands to {ProblemFactory.Quote(code)}, which is not valid here. "
                + $"{reason} Mend its expander, '{site.Macro.Argument}'."
        );

    (TextSpan Span, string Text)? Fit(Site site, string code)
    {
        var (call, type) = (site.Node, site.TypeIn(project.Model(site.Node)));
        var (isVoid, layout) = (type.SpecialType == SpecialType.System_Void, new ExpansionLayout(call));
        if (
            SyntaxFactory.ParseExpression(code, options: project.ParseOptions) is var expression
            && layout.Admits(expression)
            && !(expression is ThrowExpressionSyntax && call.Parent is ExpressionStatementSyntax)
        )
        {
            return (
                call.Span,
                isVoid || expression is ThrowExpressionSyntax
                    ? layout.Text(expression)
                    : TypeText.For(call, Typed(layout.Text(expression), type, call))
            );
        }

        if (
            SyntaxFactory.ParseStatement($"{{ {code}\n;}}", options: project.ParseOptions) is not BlockSyntax block
            || !layout.Admits(block)
        )
        {
            return null;
        }

        block =
            block.Statements[^1] is EmptyStatementSyntax
                ? block.WithStatements(block.Statements.RemoveAt(block.Statements.Count - 1))
                : block;
        var statements = layout.Text(block);
        return call.Parent switch
        {
            ExpressionStatementSyntax statement => (
                statement.Span,
                NeedsBraces(statement, block) ? statements : string.Join(' ', block.Statements.Select(layout.Text))
            ),
            LambdaExpressionSyntax when isVoid => (call.Span, statements),
            ArrowExpressionClauseSyntax arrow when isVoid => (
                TextSpan.FromBounds(arrow.SpanStart, arrow.Parent!.Span.End),
                statements
            ),
            _ => null,
        };
    }

    // Braces would hide a variable that an argument declares from the statements that follow.
    static bool NeedsBraces(ExpressionStatementSyntax call, BlockSyntax expansion) =>
        call.Parent is not (BlockSyntax or SwitchSectionSyntax or GlobalStatementSyntax or LabeledStatementSyntax)
        || !call.DescendantNodes(node => node is not AnonymousFunctionExpressionSyntax)
            .Any(node => node is SingleVariableDesignationSyntax)
        || expansion.Statements.Any(statement =>
            statement is LocalDeclarationStatementSyntax { UsingKeyword.RawKind: not 0 }
        );

    // The expansion has the type that the signature promised the editor, and like the call, it is no constant.
    string Typed(string expression, ITypeSymbol type, SyntaxNode call)
    {
        var showsNullability = project.Model(call).GetNullableContext(call.SpanStart).AnnotationsEnabled();
        return TypeText.HasName(type) && type is { IsRefLikeType: false, TypeKind: not TypeKind.Pointer }
            ? $"{literals.Support.Use(SupportMembers.Of)}<{TypeText.Of(type, showsNullability)}>({expression})"
            : $"({expression})";
    }
}
