namespace Comptime.Model;

/// <summary>
/// Links to the sections of <c>docs/diagnostics.md</c>, which the package carries beside this assembly's folder.
/// </summary>
static class HelpLinks
{
    /// <returns>The link for a code such as CT0001, or null if this assembly was not loaded from a file.</returns>
    public static string? LinkTo(string code)
    {
        var assemblyPath = typeof(HelpLinks).Assembly.Location;
        if (string.IsNullOrEmpty(assemblyPath))
        {
            return null;
        }

        var section = "../../docs/diagnostics.md#" + code.ToLowerInvariant();
        return new Uri(new Uri(assemblyPath), section).AbsoluteUri;
    }
}
