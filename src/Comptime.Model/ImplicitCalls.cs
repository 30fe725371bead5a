using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Model;

/// <summary>The members that an operation uses, whether or not the source names them.</summary>
static class ImplicitCalls
{
    static readonly HashSet<string> Names =
    [
        .. "Add Deconstruct GetEnumerator GetAsyncEnumerator GetAwaiter".Split(' '),
        .. "Cast Select SelectMany Where Join GroupJoin GroupBy OrderBy OrderByDescending ThenBy ThenByDescending".Split(
            ' '
        ),
    ];

    /// <summary>Whether a member is an extension method that a loop, a query or the like can call without naming it.</summary>
    public static bool CanCall(ISymbol member) =>
        member is IMethodSymbol method
        && (method.IsExtensionMethod || method.ContainingType.IsExtension)
        && Names.Contains(member.Name);

    /// <summary>The operations in some code, at any depth.</summary>
    public static IEnumerable<IOperation> OperationsIn(SyntaxNode code, SemanticModel model) =>
        code is not (TypeSyntax and not SimpleNameSyntax) && model.GetOperation(code) is { } operation
            ? operation.DescendantsAndSelf()
            : code.ChildNodes()
                .Where(child => child is not SimpleNameSyntax)
                .SelectMany(child => OperationsIn(child, model));

    public static IEnumerable<ISymbol?> Of(IOperation operation, SemanticModel model) =>
        operation switch
        {
            IInvocationOperation call => [call.TargetMethod],
            IObjectCreationOperation creation => [creation.Constructor],
            IMemberReferenceOperation reference => [reference.Member],
            IConversionOperation conversion => [conversion.OperatorMethod],
            IBinaryOperation binary => [binary.OperatorMethod],
            IUnaryOperation unary => [unary.OperatorMethod],
            IIncrementOrDecrementOperation step => [step.OperatorMethod],
            ICompoundAssignmentOperation assignment => [assignment.OperatorMethod],
            ICollectionExpressionOperation collection => [collection.ConstructMethod],
            IWithOperation { Type: INamedTypeSymbol { IsRecord: true } record } => record.InstanceConstructors.Where(
                constructor =>
                    constructor.Parameters is [var original]
                    && SymbolEqualityComparer.Default.Equals(original.Type, record)
            ),
            IRecursivePatternOperation pattern => [pattern.DeconstructSymbol],
            IForEachLoopOperation { Syntax: CommonForEachStatementSyntax loop } =>
            [
                model.GetForEachStatementInfo(loop).GetEnumeratorMethod,
                .. loop is ForEachVariableStatementSyntax parts ? Methods(model.GetDeconstructionInfo(parts)) : [],
            ],
            IDeconstructionAssignmentOperation { Syntax: AssignmentExpressionSyntax assignment } => Methods(
                model.GetDeconstructionInfo(assignment)
            ),
            IAwaitOperation { Syntax: AwaitExpressionSyntax wait } =>
            [
                model.GetAwaitExpressionInfo(wait).GetAwaiterMethod,
            ],
            _ => [],
        };

    static IEnumerable<ISymbol?> Methods(DeconstructionInfo deconstruction) =>
        deconstruction.Nested.SelectMany(Methods).Append(deconstruction.Method);
}
