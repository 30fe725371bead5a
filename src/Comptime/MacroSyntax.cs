namespace Comptime;

/// <summary>A node of the syntax of an argument or a body, with what it means.</summary>
public sealed class MacroSyntax
{
    readonly ModelNode node;

    internal MacroSyntax(ModelNode node) => this.node = node;

    /// <summary>The name of Roslyn's <c>SyntaxKind</c>, such as <c>AddExpression</c>.</summary>
    public string Kind => node.Text();
}
