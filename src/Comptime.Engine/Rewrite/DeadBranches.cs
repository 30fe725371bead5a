using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>
/// Finds the code that <c>bool</c> results switch off, and has the compiler leave it out. The code stays in the source behind a condition
/// that only the compiler's back end knows to be false, so types, definite assignment and warnings are all as they were.
/// </summary>
sealed class DeadBranches
{
    const string Never = "default(int?) != null",
        Always = "default(int?) == null";

    readonly WorkingCompilation project;
    readonly Dictionary<SyntaxNode, bool> results;
    readonly HashSet<SyntaxNode> dead = [];
    readonly Dictionary<ExpressionSyntax, bool> conditions = [];

    /// <param name="project">The project.</param>
    /// <param name="results">The calls that gave a <c>bool</c>.</param>
    public DeadBranches(WorkingCompilation project, Dictionary<SyntaxNode, bool> results)
    {
        (this.project, this.results) = (project, results);
        foreach (var condition in results.Keys.Select(Outermost).Distinct())
        {
            if (Decide(condition) is { } value && Branch(condition, !value) is { } branch)
            {
                dead.Add(branch);
                conditions.Add(condition, value);
            }
        }
    }

    /// <summary>Whether a node can never run.</summary>
    public bool Contains(SyntaxNode node) => dead.Count > 0 && dead.Overlaps(node.AncestorsAndSelf());

    public void Remove(SourceEdits edits, SupportMembers support, SuppressionHints hints)
    {
        foreach (
            var (condition, value) in conditions.Where(pair => !Contains(pair.Key) && !IsInExpressionTree(pair.Key))
        )
        {
            // A debug build keeps the condition of an 'if' in a variable, unless all of it is constant.
            var (node, before, after) = Branch(condition, !value) is StatementSyntax statement
                ? (
                    (SyntaxNode)statement,
                    $"{{ if ({Never}) {{ ",
                    $" }} else {{ throw {support.Use(SupportMembers.Cut)}(); }} }}"
                )
                : (condition, "(", value ? $") || {Always}" : $") && {Never}");
            var isBlock = node is BlockSyntax;
            edits.Insert(
                node.SyntaxTree,
                isBlock ? node.SpanStart + 1 : node.SpanStart,
                isBlock ? before[1..] : before
            );
            edits.Insert(node.SyntaxTree, isBlock ? node.Span.End - 1 : node.Span.End, isBlock ? after[..^1] : after);
            foreach (var (code, text) in Remnants(Branch(condition, !value)!))
            {
                hints.NoteRemovedFromMember(code);
                edits.Replace(code, text);
            }
        }
    }

    // The back end keeps lambdas, and what follows an 'await', even where nothing leads to them. Those go if the code around cannot tell.
    List<(SyntaxNode Code, string Text)> Remnants(SyntaxNode branch)
    {
        var (model, forgiving) = (
            project.Model(branch),
            project.Compilation.LanguageVersion >= LanguageVersion.CSharp8 ? "!" : ""
        );
        var lambdas =
            from lambda in branch
                .DescendantNodesAndSelf(node => node is not AnonymousFunctionExpressionSyntax)
                .OfType<AnonymousFunctionExpressionSyntax>()
            let type = model.GetTypeInfo(lambda).ConvertedType
            where type is { TypeKind: TypeKind.Delegate } && TypeText.HasName(type)
            let spelled = TypeText.Of(type, model.GetNullableContext(lambda.SpanStart).AnnotationsEnabled())
            select ((SyntaxNode)lambda, $"default({spelled}){forgiving}");
        List<(SyntaxNode, string)> remnants =
        [
            .. lambdas,
            .. (branch is StatementSyntax statement ? Blankable(statement) : []).Select(code => (code, "")),
        ];
        return remnants.Count > 0 && ProblemFactory.ErrorsIn(model, branch.Span).Any() ? [] : remnants;
    }

    List<StatementSyntax> Blankable(StatementSyntax branch)
    {
        var run = (branch is BlockSyntax block ? block.Statements.ToList() : [branch])
            .TakeWhile(statement =>
                statement
                    is not (
                        ReturnStatementSyntax
                        or ThrowStatementSyntax
                        or BreakStatementSyntax
                        or ContinueStatementSyntax
                    )
            )
            .ToList();
        var parts = run.SelectMany(statement => statement.DescendantNodesAndSelf()).ToList();
        if (
            !parts.Exists(part =>
                part is LocalFunctionStatementSyntax or QueryExpressionSyntax or AwaitExpressionSyntax
            )
        )
        {
            return [];
        }

        var model = project.Model(branch);
        var (flow, data) = (model.AnalyzeControlFlow(run[0], run[^1])!, model.AnalyzeDataFlow(run[0], run[^1])!);
        var isSelfContained =
            flow is { EndPointIsReachable: true, ExitPoints.IsEmpty: true, EntryPoints.IsEmpty: true }
            && data.WrittenInside.All(data.VariablesDeclared.Contains)
            && !data.VariablesDeclared.Any(data.ReadOutside.Contains)
            && !parts.Exists(part =>
                part is YieldStatementSyntax
                || (part is LocalFunctionStatementSyntax && run[^1] != branch.ChildNodes().Last())
            );
        return isSelfContained ? run : [];
    }

    static SyntaxNode? Branch(ExpressionSyntax condition, bool value) =>
        condition.Parent switch
        {
            IfStatementSyntax choice => value ? choice.Statement : choice.Else?.Statement,
            ConditionalExpressionSyntax choice when choice.Condition == condition => value
                ? choice.WhenTrue
                : choice.WhenFalse,
            _ => null,
        };

    ExpressionSyntax Outermost(SyntaxNode part) =>
        part.Parent is ExpressionSyntax whole
        && whole.Kind()
            is SyntaxKind.ParenthesizedExpression
                or SyntaxKind.LogicalNotExpression
                or SyntaxKind.LogicalAndExpression
                or SyntaxKind.LogicalOrExpression
        && project.Model(whole).GetTypeInfo(whole).Type?.SpecialType == SpecialType.System_Boolean
            ? Outermost(whole)
            : (ExpressionSyntax)part;

    bool? Decide(ExpressionSyntax condition)
    {
        if (
            condition
            is not BinaryExpressionSyntax
            {
                RawKind: (int)SyntaxKind.LogicalAndExpression or (int)SyntaxKind.LogicalOrExpression
            } binary
        )
        {
            return condition switch
            {
                ParenthesizedExpressionSyntax group => Decide(group.Expression),
                PrefixUnaryExpressionSyntax negation when negation.IsKind(SyntaxKind.LogicalNotExpression) => !Decide(
                    negation.Operand
                ),
                _ => results.TryGetValue(condition, out var result) ? result : null,
            };
        }

        var (left, decisive) = (Decide(binary.Left), binary.IsKind(SyntaxKind.LogicalOrExpression));
        if (left == decisive)
        {
            dead.Add(binary.Right);
            return left;
        }

        return decisive ? left | Decide(binary.Right) : left & Decide(binary.Right);
    }

    bool IsInExpressionTree(SyntaxNode node) =>
        node.Ancestors()
            .OfType<LambdaExpressionSyntax>()
            .Any(lambda =>
                project.Model(lambda).GetTypeInfo(lambda).ConvertedType?.Name is "Expression" or "LambdaExpression"
            );
}
