using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Slice;

/// <summary>Says what a call computes, in words that are the same however it is spelled. They hold for one build only.</summary>
static class CallKey
{
    /// <returns>The words, or null for code such as a lambda, where only the same tokens make an equal call.</returns>
    public static string? Of(IOperation? operation) =>
        operation switch
        {
            { ConstantValue: { HasValue: true, Value: var value } } =>
                $"{Name(operation.Type)} {ScalarLiteral.Of(value)}",
            IConversionOperation { Operand: ICollectionExpressionOperation or IObjectCreationOperation } conversion
                when SymbolEqualityComparer.Default.Equals(conversion.Type, conversion.Operand.Type) => Of(
                conversion.Operand
            ),
            IConversionOperation conversion => Node(
                $"to {Name(conversion.Type)} {conversion.IsChecked} {conversion.IsTryCast}",
                [conversion.Operand]
            ),
            IInvocationOperation call => Node(
                Name(call.TargetMethod),
                [.. Receiver(call.Instance), .. InOrder(call.Arguments)]
            ),
            IPropertyReferenceOperation property => Node(
                Name(property.Property),
                [.. Receiver(property.Instance), .. InOrder(property.Arguments)]
            ),
            IFieldReferenceOperation field => Node(Name(field.Field), Receiver(field.Instance)),
            IObjectCreationOperation { Initializer: null } creation => Node(
                Name(creation.Constructor),
                InOrder(creation.Arguments)
            ),
            IArrayCreationOperation { Initializer: { } items } => Node(Name(operation.Type), items.ElementValues),
            ICollectionExpressionOperation collection => Node(Name(collection.Type), collection.Elements),
            ITupleOperation tuple => Node("tuple", tuple.Elements),
            ITypeOfOperation type => $"typeof {Name(type.TypeOperand)}",
            IDefaultValueOperation => $"default {Name(operation.Type)}",
            _ => null,
        };

    static string? Node(string name, IEnumerable<IOperation> operands) =>
        operands.Select(Of).ToList() is var parts && parts.Contains(null)
            ? null
            : $"{name}({string.Join(", ", parts)})";

    static IOperation[] Receiver(IOperation? instance) => instance is null ? [] : [instance];

    static IEnumerable<IOperation> InOrder(IEnumerable<IArgumentOperation> arguments) =>
        arguments.OrderBy(argument => argument.Parameter!.Ordinal).Select(argument => argument.Value);

    // Local functions and file-local types are not told apart by their names.
    static string Name(ISymbol? symbol)
    {
        var local = (symbol?.ToDisplayParts() ?? [])
            .Select(part => part.Symbol)
            .Where(part =>
                part is INamedTypeSymbol { IsFileLocal: true } or IMethodSymbol { MethodKind: MethodKind.LocalFunction }
            );
        return symbol
            + string.Concat(
                local.Select(part => $" {part!.Locations[0].SourceTree!.FilePath}:{part.Locations[0].SourceSpan.Start}")
            );
    }
}
