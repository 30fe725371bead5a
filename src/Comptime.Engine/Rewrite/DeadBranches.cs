using Comptime.Engine.Literals;
using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>Finds the code that <c>bool</c> results switch off, and has the compiler leave it out.</summary>
/// <remarks>
/// The code stays in the source, behind a condition that only the compiler's back end knows to be false. So types,
/// definite assignment and warnings are all as they were.
/// </remarks>
sealed class DeadBranches
{
    const string FalseToBackEnd = "default(int?) != null";
    const string TrueToBackEnd = "default(int?) == null";

    readonly WorkingCompilation project;
    readonly Dictionary<SyntaxNode, bool> results;
    readonly List<DeadBranch> branches = [];

    /// <summary>The branches, and the operands of <c>&amp;&amp;</c> and <c>||</c> that are never evaluated.</summary>
    readonly HashSet<SyntaxNode> deadCode = [];

    /// <param name="project">The project.</param>
    /// <param name="results">The calls that gave a <c>bool</c>.</param>
    public DeadBranches(WorkingCompilation project, Dictionary<SyntaxNode, bool> results)
    {
        this.project = project;
        this.results = results;
        foreach (var condition in results.Keys.Select(WholeConditionAround).Distinct())
        {
            FindDeadCode(condition);
        }
    }

    /// <summary>Whether a node can never run.</summary>
    public bool Contains(SyntaxNode node) => deadCode.Count > 0 && deadCode.Overlaps(node.AncestorsAndSelf());

    /// <summary>Makes the edits that have the compiler leave the dead branches out.</summary>
    public void Remove(SourceEdits edits, SupportMembers support, SuppressionHints hints)
    {
        foreach (var branch in branches)
        {
            if (Contains(branch.Condition) || IsInExpressionTree(branch.Condition))
            {
                continue;
            }

            if (branch.Code is StatementSyntax statement)
            {
                SwitchOffStatement(statement, edits, support);
            }
            else
            {
                SwitchOffExpression(branch, edits);
            }

            foreach (var (code, replacement) in DeadBranchRemnants.Find(branch.Code, project))
            {
                hints.NoteRemovedFromMember(code);
                edits.Replace(code, replacement);
            }
        }
    }

    /// <summary>A call, with all the <c>!</c>, <c>&amp;&amp;</c>, <c>||</c> and parentheses around it.</summary>
    ExpressionSyntax WholeConditionAround(SyntaxNode call)
    {
        var condition = (ExpressionSyntax)call;
        while (condition.Parent is ExpressionSyntax parent && IsLogicalOperation(parent) && IsBoolean(parent))
        {
            condition = parent;
        }

        return condition;
    }

    static bool IsLogicalOperation(ExpressionSyntax expression) =>
        expression.Kind()
            is SyntaxKind.ParenthesizedExpression
                or SyntaxKind.LogicalNotExpression
                or SyntaxKind.LogicalAndExpression
                or SyntaxKind.LogicalOrExpression;

    bool IsBoolean(ExpressionSyntax expression) =>
        project.ModelOf(expression).GetTypeInfo(expression).Type?.SpecialType == SpecialType.System_Boolean;

    void FindDeadCode(ExpressionSyntax condition)
    {
        var skippedOperands = new List<SyntaxNode>();
        var knownValue = Evaluate(condition, skippedOperands);
        deadCode.UnionWith(skippedOperands);
        if (knownValue is { } value && BranchNotTaken(condition, value) is { } branch)
        {
            deadCode.Add(branch);
            branches.Add(new(condition, value, branch));
        }
    }

    /// <param name="condition">A condition, or a part of one.</param>
    /// <param name="skippedOperands">Takes the right operands that a known left one keeps from being evaluated.</param>
    /// <returns>Its value, or null if that is known only at run time.</returns>
    bool? Evaluate(ExpressionSyntax condition, List<SyntaxNode> skippedOperands)
    {
        switch (condition.Kind())
        {
            case SyntaxKind.ParenthesizedExpression:
                return Evaluate(((ParenthesizedExpressionSyntax)condition).Expression, skippedOperands);
            case SyntaxKind.LogicalNotExpression:
                return !Evaluate(((PrefixUnaryExpressionSyntax)condition).Operand, skippedOperands);
            case SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression:
                return EvaluateAndOr((BinaryExpressionSyntax)condition, skippedOperands);
            default:
                return results.TryGetValue(condition, out var result) ? result : null;
        }
    }

    bool? EvaluateAndOr(BinaryExpressionSyntax operation, List<SyntaxNode> skippedOperands)
    {
        var isOr = operation.IsKind(SyntaxKind.LogicalOrExpression);
        var left = Evaluate(operation.Left, skippedOperands);
        var skipsRight = isOr ? left is true : left is false;
        if (skipsRight)
        {
            skippedOperands.Add(operation.Right);
            return left;
        }

        // The operators of 'bool?' take null for unknown: 'null | true' is true, and 'null & true' is null.
        var right = Evaluate(operation.Right, skippedOperands);
        return isOr ? left | right : left & right;
    }

    static SyntaxNode? BranchNotTaken(ExpressionSyntax condition, bool value)
    {
        if (condition.Parent is IfStatementSyntax statement)
        {
            return value ? statement.Else?.Statement : statement.Statement;
        }

        if (condition.Parent is ConditionalExpressionSyntax expression && expression.Condition == condition)
        {
            return value ? expression.WhenFalse : expression.WhenTrue;
        }

        return null;
    }

    // A debug build keeps the condition of an 'if' in a variable, unless all of it is constant. So the branch gets an
    // 'if' of its own, and the user's condition is left alone.
    static void SwitchOffStatement(StatementSyntax branch, SourceEdits edits, SupportMembers support)
    {
        var before = $" if ({FalseToBackEnd}) {{ ";
        var after = $" }} else {{ throw {support.Use(SupportMembers.UnreachableException)}(); }} ";
        if (branch is BlockSyntax)
        {
            var insideBraces = TextSpan.FromBounds(branch.SpanStart + 1, branch.Span.End - 1);
            Surround(branch.SyntaxTree, insideBraces, before, after, edits);
        }
        else
        {
            Surround(branch.SyntaxTree, branch.Span, "{" + before, after + "}", edits);
        }
    }

    static void SwitchOffExpression(DeadBranch branch, SourceEdits edits)
    {
        var after = branch.ConditionValue ? $") || {TrueToBackEnd}" : $") && {FalseToBackEnd}";
        Surround(branch.Condition.SyntaxTree, branch.Condition.Span, "(", after, edits);
    }

    static void Surround(SyntaxTree tree, TextSpan span, string before, string after, SourceEdits edits)
    {
        edits.Insert(tree, span.Start, before);
        edits.Insert(tree, span.End, after);
    }

    // Parentheses have no operation of their own.
    bool IsInExpressionTree(ExpressionSyntax condition)
    {
        var inner = CallArguments.WithoutParentheses(condition);
        return new CallSurroundings(inner, project.ModelOf(inner)).IsInExpressionTree;
    }

    /// <param name="Condition">The condition of an <c>if</c> or a <c>?:</c>.</param>
    /// <param name="ConditionValue">The value that it always has.</param>
    /// <param name="Code">The branch that is never taken.</param>
    sealed record DeadBranch(ExpressionSyntax Condition, bool ConditionValue, SyntaxNode Code);
}
