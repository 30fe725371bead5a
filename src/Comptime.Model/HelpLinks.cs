namespace Comptime.Model;

/// <summary>Links to the sections of <c>docs/diagnostics.md</c>, which the package carries beside this assembly's folder.</summary>
static class HelpLinks
{
    public static string? LinkTo(string code) =>
        typeof(HelpLinks).Assembly.Location is { Length: > 0 } assembly
            ? new Uri(new Uri(assembly), "../../docs/diagnostics.md#" + code.ToLowerInvariant()).AbsoluteUri
            : null;
}
