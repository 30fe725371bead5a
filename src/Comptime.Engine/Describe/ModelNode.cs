using Comptime.Engine.Load;

namespace Comptime.Engine.Describe;

/// <summary>
/// A part of the project that macros can ask about. Nodes are equal if they stand for the same thing. A fact depends on
/// nothing but the project, and never on a position in a file, so that a later build can check it by asking again.
/// </summary>
abstract record ModelNode
{
    /// <summary>Where a macro's error or warning about it stands, or null if it is not in the project.</summary>
    public virtual Location? Location => null;

    /// <returns>The answer. For a fact that this node does not have, it is <see cref="Fact.None"/>.</returns>
    public abstract Fact Read(Question question, WorkingCompilation project);
}

/// <summary>A <see cref="ModelQuestion"/> without its node, and with the second node looked up.</summary>
readonly record struct Question(string Fact, string Argument, ModelNode Other);

/// <summary>The answer to a question: a constant, or other nodes.</summary>
readonly record struct Fact(object? Value, IReadOnlyList<ModelNode> Nodes)
{
    public static Fact None => new(Value: null, []);

    /// <param name="value">A string, a number, a bool, a char or null.</param>
    public static Fact Constant(object? value) => new(value, []);

    public static Fact Node(ModelNode? node) => node is null ? None : new(Value: null, [node]);

    public static Fact List(IEnumerable<ModelNode> nodes) => new(Value: null, [.. nodes]);
}
