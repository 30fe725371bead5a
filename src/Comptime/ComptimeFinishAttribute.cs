namespace Comptime;

/// <summary>
/// Marks <c>static void M()</c>, which runs after all macro calls and may read <see cref="ThisBuild.Collected"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class ComptimeFinishAttribute : Attribute;
