namespace Comptime;

/// <summary>Marks <c>static string M()</c>, which returns a C# file that joins the project.</summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class ComptimeSourceAttribute : Attribute;
