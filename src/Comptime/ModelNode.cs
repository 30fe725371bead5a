using System.Runtime.CompilerServices;

namespace Comptime;

/// <summary>
/// A part of the project that a macro looks at. The public classes of the model hold no data: they ask their node for
/// each fact, by the name of their own member, so that the build learns exactly what a macro has read. The sandbox
/// implements it.
/// </summary>
abstract class ModelNode
{
    MacroDeclaration? declaration;
    MacroType? type;
    MacroSyntax? syntax;

    // A node has one public object, so that macros can compare those with == and keep them in sets.
    public MacroDeclaration AsDeclaration() => LazyInitializer.EnsureInitialized(ref declaration, () => new(this))!;

    public MacroType AsType() => LazyInitializer.EnsureInitialized(ref type, () => new(this))!;

    public MacroSyntax AsSyntax() => LazyInitializer.EnsureInitialized(ref syntax, () => new(this))!;

    /// <summary>Reads a fact that is a constant, such as a name, a flag or a number.</summary>
    /// <param name="fact">The fact's name.</param>
    /// <param name="other">A second node, for a fact about two.</param>
    public abstract object? ReadValue(string fact, ModelNode? other = null);

    /// <summary>Reads a fact that leads to other nodes.</summary>
    public abstract IReadOnlyList<ModelNode> ReadNodes(string fact);

    /// <summary>Gives the text of this syntax with some of its nodes replaced.</summary>
    public abstract string Rewrite(string replacements);

    /// <summary>Makes the attributes of this declaration that are of a type, from their arguments.</summary>
    public abstract IReadOnlyList<Attribute> CreateAttributes(Type attributeType);

    /// <summary>Asks the build to do something at this node.</summary>
    /// <param name="action">The name of the public method, such as <c>AddMembers</c> or <c>Error</c>.</param>
    /// <param name="text">The code or the message.</param>
    public abstract void Write(string action, string text);

    /// <summary>The code that stands for this member's original statements, until the engine puts them there.</summary>
    public abstract string BodyMark();

    /// <summary>The code that stands for a run of this member's original body.</summary>
    public abstract string ResultMark();

    /// <summary>A new name, for the code that the running job writes.</summary>
    public abstract string Unique(string hint);

    /// <summary>An expression for a value, for the code that the running job writes.</summary>
    public abstract string Literal(object? value, Type declaredType);

    public string Text([CallerMemberName] string fact = "") => (string)ReadValue(fact)!;

    public bool Flag([CallerMemberName] string fact = "") => (bool)ReadValue(fact)!;

    public MacroDeclaration? Declaration([CallerMemberName] string fact = "") => SingleOrNone(fact)?.AsDeclaration();

    public MacroType? Type([CallerMemberName] string fact = "") => SingleOrNone(fact)?.AsType();

    public MacroSyntax? Syntax([CallerMemberName] string fact = "") => SingleOrNone(fact)?.AsSyntax();

    public IReadOnlyList<MacroDeclaration> Declarations([CallerMemberName] string fact = "") =>
        [.. ReadNodes(fact).Select(node => node.AsDeclaration())];

    public IReadOnlyList<MacroType> Types([CallerMemberName] string fact = "") =>
        [.. ReadNodes(fact).Select(node => node.AsType())];

    ModelNode? SingleOrNone(string fact)
    {
        var nodes = ReadNodes(fact);
        return nodes.Count == 0 ? null : nodes[0];
    }
}
