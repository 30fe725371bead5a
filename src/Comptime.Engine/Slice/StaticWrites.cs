using Comptime.Engine.Load;
using Microsoft.CodeAnalysis.Operations;

namespace Comptime.Engine.Slice;

/// <summary>Finds the static state that some code may change in the program, where its macro calls are mere values.</summary>
static class StaticWrites
{
    public static HashSet<SyntaxNode> Of(SyntaxNode code, WorkingCompilation project)
    {
        var written = new HashSet<SyntaxNode>();
        TransitiveClosure.Grow([code], Visit);
        return written;

        IEnumerable<SyntaxNode> Visit(SyntaxNode user)
        {
            var uses = UsesIn(user, project).ToList();
            written.UnionWith(
                from use in uses
                where
                    SliceUnits.IsStaticState(use.Piece)
                    && !OnlyReads(project.Model(user).GetOperation(Whole(use.Place)))
                select use.Piece
            );
            return uses.Select(use => use.Piece);
        }
    }

    static IEnumerable<(SyntaxNode Place, SyntaxNode Piece)> UsesIn(SyntaxNode code, WorkingCompilation project)
    {
        var (model, calls) = (project.Model(code), project.Analysis.References.CallsIn(code.SyntaxTree));
        var named = code.DescendantNodes(node => !calls.Contains(node))
            .OfType<SimpleNameSyntax>()
            .Select(name => (Place: (SyntaxNode)name, Symbol: SymbolFacts.MeaningOf(name, model)));
        var unnamed =
            from operation in ImplicitCalls.OperationsIn(code, model)
            where operation is not IMemberReferenceOperation && !calls.Overlaps(operation.Syntax.AncestorsAndSelf())
            from symbol in ImplicitCalls.Of(operation, model)
            select (Place: operation.Syntax, Symbol: symbol);
        return named.Concat(unnamed).SelectMany(use => PiecesOf(use.Symbol), (use, piece) => (use.Place, piece));
    }

    // Making an object runs initializers and base constructors too, and from then on any of its overrides may be called.
    static IEnumerable<SyntaxNode> PiecesOf(ISymbol? symbol) =>
        symbol switch
        {
            IMethodSymbol { MethodKind: MethodKind.Constructor, ContainingType: var type } => type.GetMembers()
                .Where(member => (member is IFieldSymbol or IPropertySymbol && !member.IsStatic) || member.IsOverride)
                .Concat(SymbolFacts.Implementations(type))
                .Append(symbol)
                .SelectMany(SymbolFacts.Declarations)
                .Where(declaration => declaration is MemberDeclarationSyntax and not TypeDeclarationSyntax)
                .Concat(type.BaseType?.InstanceConstructors.SelectMany(PiecesOf) ?? []),
            IMethodSymbol or IPropertySymbol or IFieldSymbol or IEventSymbol => SymbolFacts
                .Declarations(symbol)
                .OfType<MemberDeclarationSyntax>()
                .Concat(MadeBy(symbol).SelectMany(PiecesOf)),
            _ => [],
        };

    /// <summary>The constructors that a generic method may call through <c>new()</c>.</summary>
    static IEnumerable<IMethodSymbol> MadeBy(ISymbol member) =>
        member is IMethodSymbol method
            ? method
                .TypeArguments.Where((_, index) => method.TypeParameters[index].HasConstructorConstraint)
                .OfType<INamedTypeSymbol>()
                .SelectMany(type => type.InstanceConstructors)
            : [];

    static SyntaxNode Whole(SyntaxNode name) =>
        name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : name;

    static bool OnlyReads(IOperation? use) =>
        use?.Type is { } type
        && use.Parent switch
        {
            _ when use.Syntax.Parent is RefExpressionSyntax => false,
            IAssignmentOperation assignment when assignment.Target == use => false,
            IIncrementOrDecrementOperation
            or ITupleOperation
            or IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } => false,
            _ when ImmutableTypes.Contains(type) => true,
            IArrayElementReferenceOperation => OnlyReads(use.Parent),
            IPropertyReferenceOperation { Property.DeclaringSyntaxReferences.IsEmpty: true } => OnlyReads(use.Parent),
            _ when !SymbolFacts.Parts(type).Skip(1).All(ImmutableTypes.Contains) => false,
            IConversionOperation => OnlyReads(use.Parent),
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
