namespace Comptime;

/// <summary>
/// Marks <c>static string Write(T value)</c>, which returns the C# expression that rebuilds a <c>T</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class ComptimeLiteralAttribute : Attribute;
