namespace Comptime.Protocol;

/// <summary>The named values of a build. They travel over pipes only, since the environment may hold secrets.</summary>
/// <param name="Environment">The build's environment variables.</param>
/// <param name="Properties">The MSBuild properties that macros may see.</param>
/// <param name="ItemTypes">The MSBuild item types that macros may see.</param>
/// <param name="Items">The items of those types, each under its type.</param>
sealed record BuildValues(NamedValue[] Environment, NamedValue[] Properties, string[] ItemTypes, NamedValue[] Items)
{
    public string? Variable(string name)
    {
        var isWindows = Path.DirectorySeparatorChar == '\\';
        return Find(Environment, name, isWindows ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
    }

    /// <summary>The variables that change what the runtime computes, without any macro reading them.</summary>
    public IEnumerable<string> AmbientVariables() =>
        Environment
            .Where(variable => IsAmbient(variable.Name))
            .Select(variable => $"{variable.Name}={variable.Value}")
            .OrderBy(setting => setting, StringComparer.Ordinal);

    public string? Property(string name) => Find(Properties, name, StringComparison.OrdinalIgnoreCase);

    /// <returns>The items of a type, or null if macros may not see that type.</returns>
    public string[]? ItemsOf(string type)
    {
        if (!ItemTypes.Contains(type, StringComparer.OrdinalIgnoreCase))
        {
            return null;
        }

        var items = Items.Where(item => item.Name.Equals(type, StringComparison.OrdinalIgnoreCase));
        return [.. items.Select(item => item.Value)];
    }

    static bool IsAmbient(string name) =>
        name is "TZ" or "TZDIR"
        || name.StartsWith("DOTNET_SYSTEM_", StringComparison.OrdinalIgnoreCase)
        || ProcessorVariables.Contains(name);

    static string? Find(NamedValue[] pairs, string name, StringComparison comparison) =>
        Array.Find(pairs, pair => pair.Name.Equals(name, comparison))?.Value;
}
