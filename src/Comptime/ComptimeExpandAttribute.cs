namespace Comptime;

/// <summary>
/// Replaces each call to this static method with the code that an expander returns. The arguments may be run-time
/// values.
/// </summary>
/// <param name="expander">The name of <c>static string E(MacroCall call)</c> in the same type.</param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class ComptimeExpandAttribute(string expander) : Attribute
{
    /// <summary>The name of the expander.</summary>
    public string Expander { get; } = expander;

    /// <summary>
    /// Keeps the method and its expander in this assembly, to expand in the build of each project that calls it.
    /// </summary>
    public bool Export { get; set; }
}
