namespace Comptime.Analyzers.Rules;

/// <summary>Links to the sections of <c>docs/diagnostics.md</c>, which the package carries beside this assembly's folder.</summary>
static class Manual
{
    public static string? LinkTo(string code) =>
        typeof(Manual).Assembly.Location is { Length: > 0 } assembly
            ? new Uri(new Uri(assembly), "../../docs/diagnostics.md#" + code.ToLowerInvariant()).AbsoluteUri
            : null;
}
