using System.Globalization;
using Comptime;

static class Routes
{
    /// <summary>The URL of a route in <c>routes.json</c>, with one value for each placeholder.</summary>
    [ComptimeExpand(nameof(Expand))]
    public static string Url(string name, params object[] values) => throw new NotSupportedException();

    public static string Escape(object value) =>
        Uri.EscapeDataString(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");

    static string Expand(MacroCall call)
    {
        var routes = Embed.Json<Dictionary<string, string>>("routes.json");
        var name = call.Arguments[0].Value as string;
        ThisBuild.Assert(
            name is not null && routes.ContainsKey(name),
            $"{call.Arguments[0].Text} is no route. Use one of: {string.Join(", ", routes.Keys)}."
        );

        // Splitting at the braces puts plain text at the even indexes, and placeholders at the odd ones.
        var parts = routes[name].Split('{', '}');
        var placeholderCount = parts.Length / 2;
        var values = call.Arguments.Skip(1).ToList();
        ThisBuild.Assert(
            values.Count == placeholderCount,
            $"The route {routes[name]} takes {placeholderCount} values."
        );

        var operands = new List<string>();
        for (var index = 0; index < parts.Length; index++)
        {
            if (index % 2 == 0)
            {
                operands.Add(call.Literal(parts[index]));
            }
            else
            {
                operands.Add($"global::Routes.Escape({values[index / 2].Code})");
            }
        }

        return string.Join(" + ", operands);
    }
}
