using System.Diagnostics.CodeAnalysis;
using Comptime.Engine.Load;

namespace Comptime.Engine.Describe;

/// <summary>The facts of a <c>MacroType</c>.</summary>
sealed record TypeNode(ITypeSymbol Symbol) : ModelNode
{
    [return: NotNullIfNotNull(nameof(symbol))]
    public static TypeNode? Of(ITypeSymbol? symbol) => symbol is null ? null : new(symbol);

    public override Fact Read(Question question, WorkingCompilation project) =>
        question.Fact switch
        {
            "Name" => Fact.Constant(Symbol.Name),
            "ToString" => Fact.Constant(Symbol.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)),
            "Declaration" => Fact.Node(DeclarationNode.Of(Symbol)),
            _ => Fact.None,
        };

    public bool Equals(TypeNode? other) => SymbolEqualityComparer.IncludeNullability.Equals(Symbol, other?.Symbol);

    public override int GetHashCode() => SymbolEqualityComparer.IncludeNullability.GetHashCode(Symbol);
}
