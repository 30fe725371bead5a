using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Slice;

/// <summary>The members that an operation uses, whether or not the source names them.</summary>
static class ImplicitCalls
{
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
            IRecursivePatternOperation pattern => [pattern.DeconstructSymbol],
            IForEachLoopOperation { Syntax: CommonForEachStatementSyntax loop } =>
            [
                model.GetForEachStatementInfo(loop).GetEnumeratorMethod,
                .. loop is ForEachVariableStatementSyntax parts ? Methods(model.GetDeconstructionInfo(parts)) : [],
            ],
            IDeconstructionAssignmentOperation { Syntax: AssignmentExpressionSyntax assignment } => Methods(model.GetDeconstructionInfo(assignment)),
            IAwaitOperation { Syntax: AwaitExpressionSyntax wait } => [model.GetAwaitExpressionInfo(wait).GetAwaiterMethod],
            _ => [],
        };

    static IEnumerable<ISymbol?> Methods(DeconstructionInfo deconstruction) =>
        deconstruction.Nested.SelectMany(Methods).Append(deconstruction.Method);
}
