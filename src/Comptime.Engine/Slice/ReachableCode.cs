namespace Comptime.Engine.Slice;

/// <summary>All of the project that one entry can run or see.</summary>
/// <param name="Required">The units that it uses.</param>
/// <param name="Units">Those, and the units that outside code might use, in source order.</param>
/// <param name="Libraries">The names of the assemblies that it uses, other than the framework and Comptime.</param>
/// <param name="Reflection">How much more it can see.</param>
/// <param name="NeedsGuard">Whether it makes a call that is not pure.</param>
/// <param name="Varies">Whether it could give something else each time that it runs.</param>
/// <param name="Digest">Changes when any of it does.</param>
sealed record ReachableCode(
    HashSet<SyntaxNode> Required,
    List<SyntaxNode> Units,
    HashSet<string> Libraries,
    ReflectionScope Reflection,
    bool NeedsGuard,
    bool Varies,
    string Digest
)
{
    /// <summary>The declarations of the types that it only names. They may stay without bases and members.</summary>
    public List<SyntaxNode> EmptyTypes { get; init; } = [];

    /// <summary>If it makes attributes, the project's types that a <c>typeof</c> argument gives as they are.</summary>
    public string[] RealTypes { get; init; } = [];
}
