using Comptime.Engine.Text;

namespace Comptime.Engine.Rewrite.Bodies;

/// <summary>The body of a member, an accessor or a local function, before a layer goes around it.</summary>
/// <param name="owner">The declaration. For the getter in <c>int Size => 1;</c> it is the property.</param>
/// <param name="model">The model of its file.</param>
sealed class MemberBody(SyntaxNode owner, SemanticModel model)
{
    public SyntaxNode Owner => owner;

    public SemanticModel Model => model;

    public SyntaxTree Tree => owner.SyntaxTree;

    public LanguageVersion Language => ((CSharpParseOptions)Tree.Options).LanguageVersion;

    public IMethodSymbol Method { get; } = MethodOf(owner, model)!;

    public BlockSyntax? Block { get; } = FunctionSyntax.BlockOf(owner);

    public ArrowExpressionClauseSyntax? Arrow { get; } = ArrowOf(owner);

    public bool Exists => Block is not null || Arrow is not null;

    /// <summary>The block, or the expression after the arrow.</summary>
    public SyntaxNode Code => Block ?? (SyntaxNode)Arrow!.Expression;

    /// <summary>From brace to brace, or from the arrow to the semicolon.</summary>
    public TextSpan Span => Block?.Span ?? TextSpan.FromBounds(Arrow!.SpanStart, owner.Span.End);

    /// <summary>The declaration that stands in the type. For an accessor it is the property or event.</summary>
    public SyntaxNode Member => owner is AccessorDeclarationSyntax ? owner.Parent!.Parent! : owner;

    public bool IsIterator { get; } = FunctionSyntax.BlockOf(owner) is { } block && FunctionSyntax.Yields(block);

    /// <summary>Whether callers get a task, or the member is <c>async void</c>.</summary>
    public bool IsAwaited => Method.IsAsync ? !IsIterator : IsTask(Method.ReturnType) && Method.RefKind == RefKind.None;

    public bool CanBeAsync => owner is MethodDeclarationSyntax or LocalFunctionStatementSyntax;

    public bool EndIsReachable
    {
        get
        {
            // Most blocks show the answer, and need not be bound for it.
            if (Block is null || Block.Statements.LastOrDefault() is ReturnStatementSyntax or ThrowStatementSyntax)
            {
                return false;
            }

            return Block.Statements.All(statement => statement is ExpressionStatementSyntax)
                || model.AnalyzeControlFlow(Block)!.EndPointIsReachable;
        }
    }

    public bool OnlyThrows => Code is ThrowExpressionSyntax || (Block is not null && !EndIsReachable && !HasReturn);

    bool HasReturn => FunctionSyntax.OwnNodes(Code).OfType<ReturnStatementSyntax>().Any();

    /// <summary>Whether a <c>return</c> takes a value here, in async code or in other code.</summary>
    public bool ReturnsValue(bool isAsync)
    {
        if (isAsync)
        {
            return Method.ReturnType is INamedTypeSymbol { Arity: 1 };
        }

        return !Method.ReturnsVoid;
    }

    static IMethodSymbol? MethodOf(SyntaxNode owner, SemanticModel model)
    {
        var symbol = model.GetDeclaredSymbol(owner);
        return symbol is IPropertySymbol property ? property.GetMethod : symbol as IMethodSymbol;
    }

    static ArrowExpressionClauseSyntax? ArrowOf(SyntaxNode owner) =>
        owner.ChildNodes().OfType<ArrowExpressionClauseSyntax>().FirstOrDefault();

    static bool IsTask(ITypeSymbol type)
    {
        if (type.Name is "Task" or "ValueTask" && type.ContainingNamespace?.ToString() == "System.Threading.Tasks")
        {
            return true;
        }

        return type.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "AsyncMethodBuilderAttribute");
    }
}
