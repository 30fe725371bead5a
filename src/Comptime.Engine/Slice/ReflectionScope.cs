namespace Comptime.Engine.Slice;

/// <summary>How much of the project a macro can see, beyond what it names. Scopes add up with <c>|</c>.</summary>
[Flags]
enum ReflectionScope
{
    /// <summary>It sees only what it names.</summary>
    Named = 0,

    /// <summary>Outside code gets its objects, and may use any member of them.</summary>
    Members = 1,

    /// <summary>It looks at declarations through reflection.</summary>
    Declarations = 2,

    /// <summary>It may run any code through reflection.</summary>
    Everything = Members | Declarations,
}

/// <summary>What follows from a <see cref="ReflectionScope"/>.</summary>
static class ReflectionScopes
{
    /// <summary>Whether a macro can see every declaration of the project.</summary>
    public static bool SeesDeclarations(this ReflectionScope scope) =>
        scope is ReflectionScope.Declarations or ReflectionScope.Everything;
}
