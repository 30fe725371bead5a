namespace Comptime;

/// <summary>
/// Adds a <c>public const</c>, holding the result of this static method, to the partial type that declares it.
/// </summary>
/// <param name="name">The name of the constant.</param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class ComptimeConstAttribute(string name) : Attribute
{
    /// <summary>The name of the constant.</summary>
    public string Name { get; } = name;
}
