namespace Comptime;

/// <summary>
/// Marks an instance method of an attribute class, <c>void Apply(MacroDeclaration target)</c>. The build calls it for
/// each use of that attribute, and it may write code for its target.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class ComptimeAttachAttribute : Attribute
{
    /// <summary>Keeps the method in this assembly, to run in the build of each project that uses it.</summary>
    public bool Export { get; set; }
}
