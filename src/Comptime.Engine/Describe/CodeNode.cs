using Comptime.Engine.Describe.Code;
using Comptime.Engine.Load;

namespace Comptime.Engine.Describe;

/// <summary>The facts of a <c>MacroSyntax</c>.</summary>
/// <param name="Syntax">The node.</param>
/// <param name="SpeculativeModel">The model of a node that is in no file, such as a part of a default value.</param>
sealed record CodeNode(SyntaxNode Syntax, SemanticModel? SpeculativeModel = null) : ModelNode
{
    const int MaxShortLength = 500;

    public override Location? Location => SpeculativeModel is null ? Syntax.GetLocation() : null;

    /// <returns>The block of a member or the expression after its arrow, or null if it has neither in source.</returns>
    public static CodeNode? BodyOf(ISymbol member)
    {
        var body = SymbolFacts.Declarations(member).Select(BodyIn).OfType<SyntaxNode>().FirstOrDefault();
        return body is null ? null : new(body);
    }

    public override Fact Read(Question question, WorkingCompilation project)
    {
        var model = SpeculativeModel ?? project.ModelOf(Syntax);
        return question.Fact switch
        {
            "Kind" => Fact.Constant(Syntax.Kind().ToString()),
            "Children" => ListOf(Syntax.ChildNodes()),
            "Descendants" => ListOf(Syntax.DescendantNodes()),
            "ShortText" or "ShortCode" when Syntax.Span.Length > MaxShortLength => Fact.None,
            "ShortText" or "Text" => Fact.Constant(Syntax.ToString()),
            "ShortCode" or "Code" => Fact.Constant(StandaloneCode.Of(Syntax, model)),
            "Type" => Fact.Node(TypeNode.Of(CodeMeaning.TypeOf(Syntax, model))),
            "IsConstant" => Fact.Constant(CodeMeaning.ConstantOf(Syntax, model).HasValue),
            "Value" => Fact.Constant(CodeMeaning.ConstantOf(Syntax, model).Value),
            "Declaration" => Fact.Node(DeclarationNode.Of(CodeMeaning.SymbolOf(Syntax, model))),
            "Declares" => Fact.Constant(CodeShapes.NameDeclaredBy(Syntax) is not null),
            ModelQuestion.Rewrite => Fact.Constant(CodeRewriter.Rewrite(Syntax, question.Argument)),
            _ => Fact.None,
        };
    }

    Fact ListOf(IEnumerable<SyntaxNode> nodes) => Fact.List(nodes.Select(node => new CodeNode(node, SpeculativeModel)));

    static SyntaxNode? BodyIn(SyntaxNode declaration) =>
        declaration switch
        {
            BaseMethodDeclarationSyntax method => (SyntaxNode?)method.Body ?? BodyAfter(method.ExpressionBody),
            AccessorDeclarationSyntax accessor => (SyntaxNode?)accessor.Body ?? BodyAfter(accessor.ExpressionBody),
            LocalFunctionStatementSyntax function => (SyntaxNode?)function.Body ?? BodyAfter(function.ExpressionBody),
            PropertyDeclarationSyntax property => BodyAfter(property.ExpressionBody),
            IndexerDeclarationSyntax indexer => BodyAfter(indexer.ExpressionBody),

            // This declares the getter of 'int Size => 1;'.
            ArrowExpressionClauseSyntax arrow => BodyAfter(arrow),
            _ => null,
        };

    static ExpressionSyntax? BodyAfter(ArrowExpressionClauseSyntax? arrow) => arrow?.Expression;
}
