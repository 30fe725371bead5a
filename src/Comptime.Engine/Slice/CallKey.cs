using System.Text;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Slice;

/// <summary>
/// Says what a call computes, in a key that is the same however the call is spelled. A key holds for one build only.
/// </summary>
static class CallKey
{
    /// <returns>The key, or null for code such as a lambda, where only the same tokens make an equal call.</returns>
    public static string? Of(IOperation? operation) =>
        operation switch
        {
            { ConstantValue.HasValue: true } => OfConstant(operation),
            IConversionOperation conversion => OfConversion(conversion),
            IInvocationOperation call => OfMember(call.TargetMethod, call.Instance, call.Arguments),
            IPropertyReferenceOperation read => OfMember(read.Property, read.Instance, read.Arguments),
            IFieldReferenceOperation read => OfMember(read.Field, read.Instance, arguments: []),
            IObjectCreationOperation { Initializer: null } creation => OfCreation(creation),
            IArrayCreationOperation { Initializer: { } items } => Combine(NameOf(operation.Type), items.ElementValues),
            ICollectionExpressionOperation collection => Combine(NameOf(collection.Type), collection.Elements),
            ITupleOperation tuple => Combine("tuple", tuple.Elements),
            ITypeOfOperation typeOf => $"typeof {NameOf(typeOf.TypeOperand)}",
            IDefaultValueOperation => $"default {NameOf(operation.Type)}",
            _ => null,
        };

    static string OfConstant(IOperation constant) =>
        $"{NameOf(constant.Type)} {ScalarLiteral.Of(constant.ConstantValue.Value)}";

    static string? OfConversion(IConversionOperation conversion)
    {
        // The compiler puts a conversion around '[1, 2]' and 'new(1, 2)' only to give them their type.
        var operand = conversion.Operand;
        var isCreation = operand is ICollectionExpressionOperation or IObjectCreationOperation;
        if (isCreation && SymbolEqualityComparer.Default.Equals(conversion.Type, operand.Type))
        {
            return Of(operand);
        }

        return Combine($"to {NameOf(conversion.Type)} {conversion.IsChecked} {conversion.IsTryCast}", [operand]);
    }

    static string? OfCreation(IObjectCreationOperation creation) =>
        OfMember(creation.Constructor, receiver: null, creation.Arguments);

    static string? OfMember(ISymbol? member, IOperation? receiver, IEnumerable<IArgumentOperation> arguments)
    {
        var operands = arguments.OrderBy(argument => argument.Parameter!.Ordinal).Select(argument => argument.Value);
        if (receiver is not null)
        {
            operands = operands.Prepend(receiver);
        }

        return Combine(NameOf(member), operands);
    }

    /// <summary>Writes <c>name(key, key)</c>, or gives null if an operand has no key.</summary>
    static string? Combine(string name, IEnumerable<IOperation> operands)
    {
        var keys = operands.Select(Of).ToList();
        if (keys.Contains(null))
        {
            return null;
        }

        return $"{name}({string.Join(", ", keys)})";
    }

    static string NameOf(ISymbol? symbol)
    {
        if (symbol is null)
        {
            return "";
        }

        var name = new StringBuilder(symbol.ToString());
        foreach (var part in symbol.ToDisplayParts().Where(part => MayShareItsName(part.Symbol)))
        {
            var place = part.Symbol!.Locations[0];
            name.Append(' ').Append(place.SourceTree!.FilePath).Append(':').Append(place.SourceSpan.Start);
        }

        return name.ToString();
    }

    static bool MayShareItsName(ISymbol? symbol) =>
        symbol is INamedTypeSymbol { IsFileLocal: true } or IMethodSymbol { MethodKind: MethodKind.LocalFunction };
}
