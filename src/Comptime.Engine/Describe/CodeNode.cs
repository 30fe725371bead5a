using Comptime.Engine.Load;

namespace Comptime.Engine.Describe;

/// <summary>The facts of a <c>MacroSyntax</c>.</summary>
sealed record CodeNode(SyntaxNode Syntax) : ModelNode
{
    public override Location Location => Syntax.GetLocation();

    /// <returns>The body of a member, or null if it has none in source.</returns>
    public static CodeNode? BodyOf(ISymbol member) =>
        SymbolFacts.Declarations(member).LastOrDefault() is BaseMethodDeclarationSyntax { Body: { } body }
            ? new(body)
            : null;

    public override Fact Read(Question question, WorkingCompilation project) => Fact.Constant(Syntax.Kind().ToString());
}
