using Comptime.Engine.Load;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Slice;

/// <summary>Finds the static state that some code may change in the program, where its macro calls are mere values.</summary>
static class Writes
{
    public static HashSet<SyntaxNode> Of(SyntaxNode code, Draft draft) =>
        [
            .. from piece in Closure.Grow([code], user => UsesIn(user, draft).Select(use => use.Piece))
            from use in UsesIn(piece, draft)
            where Pieces.IsStaticState(use.Piece) && !OnlyReads(draft.Model(piece).GetOperation(Whole(use.Place)))
            select use.Piece,
        ];

    static IEnumerable<(SyntaxNode Place, SyntaxNode Piece)> UsesIn(SyntaxNode code, Draft draft)
    {
        var calls = draft.Survey.Mentions.CallsIn(code.SyntaxTree);
        return from place in code.DescendantNodes(node => !calls.Contains(node))
               where place is SimpleNameSyntax or BaseObjectCreationExpressionSyntax or ConstructorInitializerSyntax && !calls.Contains(place)
               from piece in PiecesOf(Symbols.MeaningOf(place, draft.Model(code)))
               select (place, piece);
    }

    // Making an object runs initializers and base constructors too.
    static IEnumerable<SyntaxNode> PiecesOf(ISymbol? symbol) =>
        symbol switch
        {
            IMethodSymbol { MethodKind: MethodKind.Constructor, ContainingType: var type } => type.GetMembers()
                .Where(member => member is IFieldSymbol or IPropertySymbol && !member.IsStatic)
                .Append(symbol)
                .SelectMany(Symbols.Declarations)
                .Where(declaration => declaration is MemberDeclarationSyntax and not TypeDeclarationSyntax)
                .Concat(type.BaseType?.InstanceConstructors.SelectMany(PiecesOf) ?? []),
            IMethodSymbol or IPropertySymbol or IFieldSymbol or IEventSymbol => Symbols.Declarations(symbol).OfType<MemberDeclarationSyntax>(),
            _ => [],
        };

    static SyntaxNode Whole(SyntaxNode name) => name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : name;

    static bool OnlyReads(IOperation? use) =>
        use?.Type is { } type
        && use.Parent switch
        {
            IAssignmentOperation assignment when assignment.Target == use => false,
            IIncrementOrDecrementOperation or ITupleOperation or IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } => false,
            _ when Immutables.Holds(type) => true,
            IConversionOperation or IArrayElementReferenceOperation => OnlyReads(use.Parent),
            IPropertyReferenceOperation { Property.DeclaringSyntaxReferences.IsEmpty: true } => OnlyReads(use.Parent),
            _ when !Symbols.Parts(type).Skip(1).All(Immutables.Holds) => false,
            IForEachLoopOperation or ISpreadOperation => true,
            IArgumentOperation argument => argument.Parameter!.Type.Name
                is "IEnumerable"
                    or "IReadOnlyList"
                    or "IReadOnlyCollection"
                    or "ReadOnlySpan"
                || argument.Parameter.ContainingType.SpecialType == SpecialType.System_String,
            IInvocationOperation { TargetMethod: { DeclaringSyntaxReferences.IsEmpty: true } method } => method.Name
                is "Contains"
                    or "ContainsKey"
                    or "TryGetValue"
                    or "IndexOf"
                    or "ToArray",
            _ => false,
        };
}
