using Comptime.Engine.Load;
using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite;

/// <summary>A part of a dead branch that has to leave the source in order to leave the program.</summary>
/// <param name="Code">The part.</param>
/// <param name="Replacement">What stands in its place.</param>
sealed record Remnant(SyntaxNode Code, string Replacement);

/// <summary>
/// The compiler's back end keeps lambdas, and what follows an <c>await</c>, even where nothing leads to them. This
/// finds those that can go without the code around them meaning something else.
/// </summary>
static class DeadBranchRemnants
{
    public static List<Remnant> Find(SyntaxNode branch, WorkingCompilation project)
    {
        var model = project.ModelOf(branch);
        var remnants = FindLambdas(branch, model, project.Compilation.LanguageVersion);
        if (branch is StatementSyntax statement)
        {
            remnants.AddRange(FindStatements(statement, model).Select(code => new Remnant(code, Replacement: "")));
        }

        // The compiler must still get to report the errors of a dead branch.
        if (remnants.Count > 0 && ProblemFactory.ErrorsIn(model, branch.Span).Any())
        {
            return [];
        }

        return remnants;
    }

    /// <summary>The outermost lambdas, each with a null of its delegate type to stand in its place.</summary>
    static List<Remnant> FindLambdas(SyntaxNode branch, SemanticModel model, LanguageVersion language)
    {
        var nullForgiving = language >= LanguageVersion.CSharp8 ? "!" : "";
        var lambdas = branch
            .DescendantNodesAndSelf(descendIntoChildren: node => node is not AnonymousFunctionExpressionSyntax)
            .OfType<AnonymousFunctionExpressionSyntax>();

        var remnants = new List<Remnant>();
        foreach (var lambda in lambdas)
        {
            var type = model.GetTypeInfo(lambda).ConvertedType;
            if (type is { TypeKind: TypeKind.Delegate } && TypeText.HasName(type))
            {
                var showsNullability = model.GetNullableContext(lambda.SpanStart).AnnotationsEnabled();
                remnants.Add(new(lambda, $"default({TypeText.Of(type, showsNullability)}){nullForgiving}"));
            }
        }

        return remnants;
    }

    /// <summary>The statements up to the branch's first jump, if they have to go and can. Otherwise none.</summary>
    static List<StatementSyntax> FindStatements(StatementSyntax branch, SemanticModel model)
    {
        var statements = StatementsOf(branch).TakeWhile(statement => !IsJump(statement)).ToList();
        var nodes = statements.SelectMany(statement => statement.DescendantNodesAndSelf()).ToList();
        if (!nodes.Exists(IsKeptByBackEnd) || !IsSelfContained(statements[0], statements[^1], model))
        {
            return [];
        }

        // Without its 'yield', a method may no longer be an iterator.
        if (nodes.Exists(node => node is YieldStatementSyntax))
        {
            return [];
        }

        // A statement that stays may call a local function.
        var isWholeBlock = statements[^1] == branch.ChildNodes().LastOrDefault();
        if (!isWholeBlock && nodes.Exists(node => node is LocalFunctionStatementSyntax))
        {
            return [];
        }

        return statements;
    }

    static List<StatementSyntax> StatementsOf(StatementSyntax branch)
    {
        if (branch is BlockSyntax block)
        {
            return [.. block.Statements];
        }

        return [branch];
    }

    static bool IsJump(StatementSyntax statement) =>
        statement is ReturnStatementSyntax or ThrowStatementSyntax or BreakStatementSyntax or ContinueStatementSyntax;

    static bool IsKeptByBackEnd(SyntaxNode node) =>
        node is LocalFunctionStatementSyntax or QueryExpressionSyntax or AwaitExpressionSyntax;

    /// <summary>Whether some statements run from first to last, and set no variable that other code can see.</summary>
    static bool IsSelfContained(StatementSyntax first, StatementSyntax last, SemanticModel model)
    {
        var control = model.AnalyzeControlFlow(first, last)!;
        var data = model.AnalyzeDataFlow(first, last)!;
        return control is { EndPointIsReachable: true, ExitPoints.IsEmpty: true, EntryPoints.IsEmpty: true }
            && data.WrittenInside.All(data.VariablesDeclared.Contains)
            && !data.VariablesDeclared.Any(data.ReadOutside.Contains);
    }
}
