using System.Text;

namespace Comptime;

/// <summary>A node of the syntax of an argument or a body, with what it means.</summary>
public sealed class MacroSyntax
{
    readonly ModelNode node;

    internal MacroSyntax(ModelNode node) => this.node = node;

    /// <summary>The name of Roslyn's <c>SyntaxKind</c>, such as <c>AddExpression</c>.</summary>
    public string Kind => node.Text();

    /// <summary>The nodes directly inside it, as Roslyn has them. Tokens are no nodes.</summary>
    public IReadOnlyList<MacroSyntax> Children => ReadNodes(nameof(Children));

    /// <summary>All the nodes inside it, in the order of the text, and each before its children.</summary>
    public IReadOnlyList<MacroSyntax> Descendants => ReadNodes(nameof(Descendants));

    /// <summary>The node as it was typed, without the comments before and after it.</summary>
    public string Text => ReadText(nameof(Text));

    /// <summary>The node as code. That of an expression is safe beside any operator.</summary>
    public string Code => ReadText(nameof(Code));

    /// <summary>The type that it has or names, or null if there is none, as for a statement.</summary>
    public MacroType? Type => node.Type();

    /// <summary>Whether it is a constant expression.</summary>
    public bool IsConstant => node.Flag();

    /// <summary>The constant's value, or null if it is none. An enum's value is its number.</summary>
    public object? Value => node.ReadValue(nameof(Value));

    /// <summary>What it refers to or declares, or null.</summary>
    public MacroDeclaration? Declaration => node.Declaration();

    /// <summary>Gives its text, with the outermost nodes that got code replaced.</summary>
    /// <param name="replace">
    /// Gives the code for a node, or null to keep the node and go on to its children. It gets this node first.
    /// </param>
    /// <remarks>
    /// Code gets the parentheses or braces that its place needs. Where only a name can stand, as in <c>name:</c>, any
    /// other expression leaves the name as it is.
    /// </remarks>
    public string Rewrite(Func<MacroSyntax, string?> replace)
    {
        if (replace is null)
        {
            throw new ArgumentNullException(nameof(replace));
        }

        var places = new Dictionary<MacroSyntax, int> { [this] = 0 };
        foreach (var descendant in Descendants)
        {
            places.Add(descendant, places.Count);
        }

        // The engine has the parser, so it puts the code in. Its CodeRewriter reads this list.
        var replacements = new StringBuilder();
        var pending = new Stack<MacroSyntax>([this]);
        while (pending.Count > 0)
        {
            var current = pending.Pop();
            var code = replace(current);
            if (code is not null)
            {
                replacements.Append(FormattableString.Invariant($"{places[current]}:{code.Length}:{code}"));
            }

            // The code for a variable's declaration may be only its new name, and then its initializer stays.
            if (code is null || current.node.Flag("Declares"))
            {
                foreach (var child in current.Children.Reverse())
                {
                    pending.Push(child);
                }
            }
        }

        return node.Rewrite(replacements.ToString());
    }

    /// <summary>Reports the error CT0009 at this node. The macro goes on, so that one build shows all errors.</summary>
    public void Error(string message) => node.Write(nameof(Error), message);

    /// <summary>Reports the warning CT0010 at this node.</summary>
    public void Warn(string message) => node.Write(nameof(Warn), message);

    /// <summary>Gives <see cref="Code"/>, so that a node can stand in an interpolated string.</summary>
    public override string ToString() => Code;

    IReadOnlyList<MacroSyntax> ReadNodes(string fact) => [.. node.ReadNodes(fact).Select(found => found.AsSyntax())];

    // The engine answers a question for the neighbouring nodes too. In a long sum, each of those holds most of the
    // sum's text. So the first question gives only short texts, and null for a long one.
    string ReadText(string fact) => (string?)node.ReadValue("Short" + fact) ?? node.Text(fact);
}
