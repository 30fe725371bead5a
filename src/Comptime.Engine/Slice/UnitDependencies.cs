namespace Comptime.Engine.Slice;

/// <summary>
/// What one piece of code needs and does. A piece is a member, the header of a type with what no instance can do without,
/// a local declaration, or a call.
/// </summary>
sealed class UnitDependencies
{
    /// <summary>The pieces that it uses.</summary>
    public HashSet<SyntaxNode> Needs { get; } = [];

    /// <summary>The names of the assemblies that it uses, other than the framework and Comptime.</summary>
    public HashSet<string> Libraries { get; } = [];

    /// <summary>Changes when its tokens do, or what they mean. Comments and positions do not count.</summary>
    public string Digest { get; set; } = "";

    /// <summary>Whether it makes a call that is not pure.</summary>
    public bool NeedsGuard { get; set; }

    /// <summary>Whether it uses the clock, randomness or something unknown.</summary>
    public bool Varies { get; set; }

    /// <summary>Whether it calls a built-in macro, which records its own inputs.</summary>
    public bool CallsBuiltIn { get; set; }

    public ReflectionScope Reflection { get; set; }
}

/// <summary>How much of the project a macro can see, beyond what it names.</summary>
[Flags]
enum ReflectionScope
{
    Named = 0,

    /// <summary>Outside code gets its objects, and may use any member of them.</summary>
    Members = 1,

    /// <summary>It looks at declarations through reflection.</summary>
    Declarations = 2,

    /// <summary>It may run any code through reflection.</summary>
    Everything = Members | Declarations,
}
