using System.Diagnostics.CodeAnalysis;
using Comptime.Engine.Load;

namespace Comptime.Engine.Describe;

/// <summary>The facts of a <c>MacroDeclaration</c>.</summary>
sealed record DeclarationNode(ISymbol Symbol) : ModelNode
{
    public override Location? Location => Symbol.Locations.FirstOrDefault(location => location.IsInSource);

    [return: NotNullIfNotNull(nameof(symbol))]
    public static DeclarationNode? Of(ISymbol? symbol) => symbol is null ? null : new(symbol);

    public override Fact Read(Question question, WorkingCompilation project) =>
        question.Fact switch
        {
            "Name" or "Code" => Fact.Constant(Symbol.Name),
            "Parent" => Fact.Node(Of(Symbol.ContainingType)),
            "Attributes" => Fact.List(AttributeNode.AllOf(Symbol, question.Argument)),
            "BodySyntax" => Fact.Node(CodeNode.BodyOf(Symbol)),
            _ => Fact.None,
        };

    public bool Equals(DeclarationNode? other) =>
        SymbolEqualityComparer.IncludeNullability.Equals(Symbol, other?.Symbol);

    public override int GetHashCode() => SymbolEqualityComparer.IncludeNullability.GetHashCode(Symbol);
}
