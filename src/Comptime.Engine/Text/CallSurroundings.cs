using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Text;

/// <summary>What the code around a call demands of the code that takes its place.</summary>
sealed class CallSurroundings(SyntaxNode call, SemanticModel model)
{
    readonly IOperation? operation = model.GetOperation(call);
    readonly NullableContext nullableContext = model.GetNullableContext(call.SpanStart);

    public SemanticModel Model => model;

    public bool WarnsOfNull => nullableContext.WarningsEnabled();

    /// <summary>Whether the call is a statement, a part of a <c>for</c>, or the body of something void.</summary>
    public bool DropsResult => operation?.Parent is IExpressionStatementOperation;

    /// <summary>Whether the call becomes data. The clauses of a query count too, though they show no lambda.</summary>
    public bool IsInExpressionTree
    {
        get
        {
            for (var inner = operation; inner?.Parent is { } outer; inner = outer)
            {
                var space = outer.Type?.ContainingNamespace;
                if (inner is IAnonymousFunctionOperation && space?.ToDisplayString() == "System.Linq.Expressions")
                {
                    return true;
                }
            }

            return false;
        }
    }

    /// <summary>Whether arithmetic that overflows throws here.</summary>
    public bool ChecksOverflow => OverflowKeywordAround(call) ?? model.Compilation.Options.CheckOverflow;

    /// <returns>True inside <c>checked</c>, false inside <c>unchecked</c>, and null outside both.</returns>
    public static bool? OverflowKeywordAround(SyntaxNode node) =>
        node.Ancestors()
            .FirstOrDefault(ancestor => ancestor is CheckedExpressionSyntax or CheckedStatementSyntax)
            ?.GetFirstToken()
            .IsKind(SyntaxKind.CheckedKeyword);

    /// <summary>The name of a type, with its <c>?</c> marks if they are allowed here.</summary>
    public string NameOf(ITypeSymbol type) => TypeText.Of(type, nullableContext.AnnotationsEnabled());

    public static bool CanBeTypeArgument(ITypeSymbol type) =>
        type is { IsRefLikeType: false, TypeKind: not (TypeKind.Pointer or TypeKind.FunctionPointer) }
        && type is not ITypeParameterSymbol { AllowsRefLikeType: true };

    /// <summary>Whether two types differ at most in a <c>?</c> at the end of a reference type.</summary>
    public static bool IsSameType(ITypeSymbol? one, ITypeSymbol other) =>
        SymbolEqualityComparer.IncludeNullability.Equals(
            one?.WithNullableAnnotation(NullableAnnotation.None),
            other.WithNullableAnnotation(NullableAnnotation.None)
        );
}
