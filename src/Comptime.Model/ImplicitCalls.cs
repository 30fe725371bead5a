using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Model;

/// <summary>The members that an operation uses, whether or not the source names them.</summary>
static class ImplicitCalls
{
    static readonly HashSet<string> NamesThatTheCompilerCalls =
    [
        // Collection initializers, deconstruction, loops and 'await'.
        "Add",
        "Deconstruct",
        "GetEnumerator",
        "GetAsyncEnumerator",
        "GetAwaiter",
        // The clauses of a query.
        "Cast",
        "Select",
        "SelectMany",
        "Where",
        "Join",
        "GroupJoin",
        "GroupBy",
        "OrderBy",
        "OrderByDescending",
        "ThenBy",
        "ThenByDescending",
    ];

    /// <summary>Whether a member is a static method that a loop, a query or the like can call unnamed.</summary>
    public static bool CanCall(ISymbol member)
    {
        if (member is not IMethodSymbol method)
        {
            return false;
        }

        var isPatternExtension = IsExtension(method) && NamesThatTheCompilerCalls.Contains(method.Name);
        return isPatternExtension || CollectionCalls.IsBuilder(method);
    }

    public static bool IsExtension(IMethodSymbol method) =>
        method.IsExtensionMethod || method.ContainingType.IsExtension;

    /// <summary>The operations in some code, at any depth.</summary>
    public static IEnumerable<IOperation> OperationsIn(SyntaxNode code, SemanticModel model)
    {
        var isOnlyAType = code is TypeSyntax and not SimpleNameSyntax;
        if (!isOnlyAType && model.GetOperation(code) is { } operation)
        {
            return operation.DescendantsAndSelf();
        }

        // A declaration, say, is no operation itself, but its body and its initializers are.
        return code.ChildNodes()
            .Where(child => child is not SimpleNameSyntax)
            .SelectMany(child => OperationsIn(child, model));
    }

    /// <summary>The members that one operation uses. A null stands for a built-in, such as '+' on numbers.</summary>
    public static IEnumerable<ISymbol?> MembersUsedBy(IOperation operation, SemanticModel model) =>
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
            ICollectionExpressionOperation collection => CalledBy(collection, model),
            ISpreadOperation spread => [CollectionCalls.GetEnumeratorOf(spread, model)],
            IWithOperation { Type: INamedTypeSymbol { IsRecord: true } record } => CopyConstructorsOf(record),
            IRecursivePatternOperation pattern => [pattern.DeconstructSymbol],
            IForEachLoopOperation { Syntax: CommonForEachStatementSyntax loop } => CalledBy(loop, model),
            IDeconstructionAssignmentOperation { Syntax: AssignmentExpressionSyntax syntax } => CalledBy(syntax, model),
            IAwaitOperation { Syntax: AwaitExpressionSyntax syntax } => CalledBy(syntax, model),
            _ => [],
        };

    static IEnumerable<ISymbol?> CopyConstructorsOf(INamedTypeSymbol record) =>
        record.InstanceConstructors.Where(constructor =>
            constructor.Parameters.Length == 1
            && SymbolEqualityComparer.Default.Equals(constructor.Parameters[0].Type, record)
        );

    static IEnumerable<ISymbol?> CalledBy(ICollectionExpressionOperation collection, SemanticModel model) =>
        [collection.ConstructMethod, .. CollectionCalls.AddMethodsOf(collection, model)];

    static IEnumerable<ISymbol?> CalledBy(CommonForEachStatementSyntax loop, SemanticModel model)
    {
        var getEnumerator = model.GetForEachStatementInfo(loop).GetEnumeratorMethod;
        if (loop is ForEachVariableStatementSyntax deconstructingLoop)
        {
            return [getEnumerator, .. DeconstructMethods(model.GetDeconstructionInfo(deconstructingLoop))];
        }

        return [getEnumerator];
    }

    static IEnumerable<ISymbol?> CalledBy(AssignmentExpressionSyntax deconstruction, SemanticModel model) =>
        DeconstructMethods(model.GetDeconstructionInfo(deconstruction));

    static IEnumerable<ISymbol?> CalledBy(AwaitExpressionSyntax awaitExpression, SemanticModel model) =>
        [model.GetAwaitExpressionInfo(awaitExpression).GetAwaiterMethod];

    static IEnumerable<ISymbol?> DeconstructMethods(DeconstructionInfo deconstruction) =>
        deconstruction.Nested.SelectMany(DeconstructMethods).Append(deconstruction.Method);
}
