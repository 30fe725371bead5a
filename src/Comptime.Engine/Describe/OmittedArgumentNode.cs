using System.Runtime.CompilerServices;
using Comptime.Engine.Load;

namespace Comptime.Engine.Describe;

/// <summary>The syntax of an argument that a call leaves out: that of its value, as if it had been typed.</summary>
/// <param name="Call">The call.</param>
/// <param name="Argument">What the expander is told of the argument.</param>
/// <param name="Type">The argument's type.</param>
sealed record OmittedArgumentNode(SyntaxNode Call, ExpanderArgument Argument, ITypeSymbol? Type) : ModelNode
{
    CodeNode? parsed;

    public override Fact Read(Question question, WorkingCompilation project) =>
        question.Fact switch
        {
            // The text 'null' or 'default' does not tell these.
            "ShortCode" or "Code" => Fact.Constant(Argument.Code),
            "Type" => Fact.Node(TypeNode.Of(Type)),
            "IsConstant" => Fact.Constant(Argument.IsConstant),
            _ => (parsed ??= Parse(project)).Read(question, project),
        };

    public bool Equals(OmittedArgumentNode? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    // Roslyn binds new code only in the form that its place has: a statement in a body, or else an initializer.
    CodeNode Parse(WorkingCompilation project)
    {
        var model = project.ModelOf(Call);
        var value = SyntaxFactory.ParseExpression(Argument.Text, options: project.ParseOptions);

        var statement = SyntaxFactory.ExpressionStatement(value);
        if (model.TryGetSpeculativeSemanticModel(Call.SpanStart, statement, out var inBody))
        {
            return new CodeNode(statement.Expression, inBody);
        }

        var initializer = SyntaxFactory.EqualsValueClause(value);
        if (model.TryGetSpeculativeSemanticModel(Call.SpanStart, initializer, out var inInitializer))
        {
            return new CodeNode(initializer.Value, inInitializer);
        }

        // Some places take neither. The text is fully qualified, so any scope will do.
        var file = CSharpSyntaxTree.ParseText($"class __Omitted {{ object value = {value}; }}", project.ParseOptions);
        var clause = file.GetRoot().DescendantNodes().OfType<EqualsValueClauseSyntax>().First();
        return new CodeNode(clause.Value, project.Compilation.AddSyntaxTrees(file).GetSemanticModel(file));
    }
}
