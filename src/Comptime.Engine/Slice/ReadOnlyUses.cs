using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Slice;

/// <summary>The uses of a field or property that are sure to change neither it nor anything that it holds.</summary>
static class ReadOnlyUses
{
    public static bool Contains(IOperation? use)
    {
        if (use?.Type is not { } type || MayBeAssigned(use))
        {
            return false;
        }

        if (ImmutableTypes.Contains(type))
        {
            return true;
        }

        // For 'Table[0]' or 'Items.Count', it depends on what is done with that part.
        if (ReadsPart(use.Parent))
        {
            return Contains(use.Parent);
        }

        // Whatever gets a whole collection can change its elements, unless they are immutable.
        var elementTypes = SymbolFacts.SelfAndComponentTypes(type).Skip(1);
        if (!elementTypes.All(ImmutableTypes.Contains))
        {
            return false;
        }

        return use.Parent switch
        {
            IConversionOperation conversion => Contains(conversion),
            IForEachLoopOperation or ISpreadOperation => true,
            IArgumentOperation argument => OnlyReads(argument.Parameter!),
            IInvocationOperation call => OnlyReadsItsReceiver(call.TargetMethod),
            _ => false,
        };
    }

    // A tuple may be the left side of a deconstruction.
    static bool MayBeAssigned(IOperation use) =>
        use.Parent switch
        {
            _ when use.Syntax.Parent is RefExpressionSyntax => true,
            IAssignmentOperation assignment => assignment.Target == use,
            IIncrementOrDecrementOperation or ITupleOperation => true,
            IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } => true,
            _ => false,
        };

    static bool ReadsPart(IOperation? operation) =>
        operation switch
        {
            IArrayElementReferenceOperation => true,
            IPropertyReferenceOperation read => !IsInSource(read.Property),
            _ => false,
        };

    static bool OnlyReads(IParameterSymbol parameter) =>
        parameter.Type.Name is "IEnumerable" or "IReadOnlyList" or "IReadOnlyCollection" or "ReadOnlySpan"
        || parameter.ContainingType.SpecialType == SpecialType.System_String;

    static bool OnlyReadsItsReceiver(IMethodSymbol method) =>
        !IsInSource(method) && method.Name is "Contains" or "ContainsKey" or "TryGetValue" or "IndexOf" or "ToArray";

    // A member of the project's own may do anything, whatever it is called.
    static bool IsInSource(ISymbol member) => !member.DeclaringSyntaxReferences.IsEmpty;
}
