namespace Comptime.Engine.Calls;

/// <summary>What the compiler's names in metadata tell.</summary>
static class CompilerNames
{
    /// <summary>Whether the compiler made a type up, as it does for lambdas and state machines.</summary>
    public static bool IsMadeUpType(string name) => name.StartsWith('<') && !IsFileLocal(name);

    /// <summary>Turns <c>List`1</c> into <c>List</c>.</summary>
    public static string WithoutArity(string typeName) => typeName.Split('`')[0];

    // The compiler calls 'file class Item' in Shop.cs '<Shop>F…__Item'.
    static bool IsFileLocal(string name) =>
        name.Contains(">F", StringComparison.Ordinal) && !name.StartsWith("<>F{", StringComparison.Ordinal);
}
