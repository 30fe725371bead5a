namespace Comptime;

/// <summary>
/// Marks a static method, property or local function as a macro: each call runs during the build and becomes its
/// result.
/// </summary>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Property, Inherited = false)]
public sealed class ComptimeAttribute : Attribute
{
    /// <summary>Keeps the macro in this assembly, to run in the build of each project that calls it.</summary>
    public bool Export { get; set; }
}
